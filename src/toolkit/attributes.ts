import { badArgument } from '../core/arguments.js';
import { attributeRefusal } from '../core/attribute-search.js';
import { fail } from '../core/error.js';
import { isText } from '../core/guards.js';
import { readMember } from '../core/read-member.js';
import type { AttributeValues, Member, Table } from '../core/table.js';

/** An attribute, and never something that every object inherits. */
export const attributeOf = (member: AttributeValues, name: string): unknown =>
  Object.hasOwn(member, name) ? member[name] : undefined;

/** Refuses a name that no member has, since a query for it would silently find nothing. */
export const checkAttribute = (table: Table, name: unknown): void => {
  if (!isText(name)) badArgument(name, 'attribute name', 'a string');
  if (table.members.some((member) => Object.hasOwn(member, name))) return;
  fail({ ...attributeRefusal(table, name, name), code: 'INVALID_ARGUMENT' });
};

/** What `defineEnum` would take from a record, the getters and methods of its class included. */
export const readAttributes = (record: object): AttributeValues =>
  readMember({}, {} as Member, record as AttributeValues);

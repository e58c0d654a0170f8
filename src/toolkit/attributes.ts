import { notFound } from '../core/lookup-errors.js';
import type { Member, Table } from '../core/table.js';
import { listOf, printable } from '../core/wording.js';

/** An attribute, and never something that every object inherits. */
export const attributeOf = (member: Member, name: string): unknown =>
  Object.hasOwn(member, name) ? member[name] : undefined;

/** Refuses a name that no member has, since a query for it would silently find nothing. */
export const checkAttribute = (table: Table, name: unknown): void => {
  if (typeof name === 'string' && table.members.some((member) => Object.hasOwn(member, name)))
    return;
  const known = [...new Set(table.members.flatMap(Object.keys))];
  notFound(table, name, 'INVALID_ARGUMENT', 'member attribute', listOf(known, printable), []);
};

import { assemble } from '../core/assemble.js';
import { createHelpers } from '../core/helpers.js';
import { readDefinition } from '../core/read-definition.js';
import type { Member, Table } from '../core/table.js';

export type NameOption = {
  /** The name of the new enum. It is not inherited, since the members differ. */
  readonly name?: string | undefined;
};

/** A frozen copy of a member with changes. A getter is copied unread, and so stays a getter. */
export const amended = (member: Member, ...changes: object[]): Member => {
  const properties = [member, ...changes].flatMap((part) =>
    Object.entries(Object.getOwnPropertyDescriptors(part)),
  );
  return Object.freeze(Object.defineProperties({}, Object.fromEntries(properties)) as Member);
};

export const enumOfTable = (table: Table, methods?: object): never => {
  const helpers = Object.freeze(createHelpers(table));
  return assemble(table, { ...helpers, ...methods, '~enum': { table, helpers } }) as never;
};

/** An enum of other enums' members, checked as `defineEnum` checks, with ordinals counted afresh. */
export const enumOfMembers = (members: readonly Member[], options: object): never => {
  const byKey = new Map(members.map((member) => [member.key, member]));
  const table = readDefinition(
    Object.fromEntries(members.map(({ key, value }) => [key, { value }])),
    options,
  );
  const renumbered = table.keys.map((key, ordinal) =>
    amended(byKey.get(key) as Member, { ordinal }),
  );
  return enumOfTable({ ...table, members: Object.freeze(renumbered) });
};

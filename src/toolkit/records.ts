import { enumOfTable } from '../core/assemble.js';
import { isText } from '../core/guards.js';
import { readDefinition } from '../core/read-definition.js';
import type { Rule } from '../core/read-options.js';
import type { Member } from '../core/table.js';
import { merged } from './merged.js';

export type NameOption = {
  /** The name of the new enum. It is not inherited, since the members differ. */
  readonly name?: string | undefined;
};

export const NAME_RULE: Rule = [isText, 'a string'];

/** A frozen copy of a member with changes. A getter is copied unread, and so stays a getter. */
export const amended = (member: Member, changes: object): Member =>
  Object.freeze(
    Object.defineProperties(
      {} as Member,
      merged(
        Object.getOwnPropertyDescriptors(member),
        Object.getOwnPropertyDescriptors(changes),
      ) as PropertyDescriptorMap,
    ),
  );

/** An enum of other enums' members, checked as `defineEnum` checks, with ordinals counted afresh. */
export const enumOfMembers = (members: readonly Member[], options: object): never => {
  // Each member rides along whole, as one attribute, so that its getters are not read.
  const table = readDefinition(
    Object.fromEntries(members.map((member) => [member.key, { value: member.value, member }])),
    options,
  );
  const renumbered = table.members.map(({ member, ordinal }) =>
    amended(member as Member, { ordinal }),
  );
  return enumOfTable({ ...table, members: Object.freeze(renumbered) });
};

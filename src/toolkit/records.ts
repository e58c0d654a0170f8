import type { AttributeValues, Member } from '../core/table.js';

/** A member as an entry of a definition: its value and attributes. */
export const entryOf = (member: Member): AttributeValues =>
  Object.fromEntries(
    Object.entries(member).filter(([name]) => name !== 'key' && name !== 'ordinal'),
  );

export const definitionOf = (members: readonly Member[]): AttributeValues =>
  Object.fromEntries(members.map((member) => [member.key, entryOf(member)]));

export type NameOption = {
  /** The name of the new enum. It is not inherited, since the members differ. */
  readonly name?: string | undefined;
};

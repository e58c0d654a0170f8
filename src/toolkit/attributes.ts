import { fail } from '../core/error.js';
import { isText } from '../core/guards.js';
import { nearest } from '../core/nearest.js';
import type { Member, Table } from '../core/table.js';
import { listOf, printable, show, titleOf } from '../core/wording.js';

/** An attribute, and never something that every object inherits. */
export const attributeOf = (member: Member, name: string): unknown =>
  Object.hasOwn(member, name) ? member[name] : undefined;

/** Refuses a name that no member has, since a query for it would silently find nothing. */
export const checkAttribute = (table: Table, name: unknown): void => {
  if (isText(name) && table.members.some((member) => Object.hasOwn(member, name))) return;
  const known = [...new Set(table.members.flatMap(Object.keys))];
  const near =
    known[
      nearest(
        name,
        known.map((text, index) => [text, index]),
      ) as number
    ];
  fail({
    code: 'INVALID_ARGUMENT',
    problem: `No member of ${titleOf(table.name)} has the attribute ${show(name)}.`,
    expected: listOf(known, printable),
    resolution: near
      ? `Did you mean ${printable(near)}?`
      : 'Use one of these, or give a member that attribute.',
    enumName: table.name,
    input: name,
  });
};

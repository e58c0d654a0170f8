import { fail } from '../../core/error.js';
import { isText } from '../../core/guards.js';
import type { EnumPrimitive } from '../../core/types/definition.js';
import { show } from '../../core/wording.js';
import { ascendingMembers } from '../../model/comparison.js';
import type { Codec } from '../../storage/codec.js';
import type { EnumPath } from './cast.js';

type RangeTest = (place: number, bound: number) => boolean;

export const COMPARISONS: ReadonlyMap<string, RangeTest> = new Map<string, RangeTest>([
  ['$gt', (place, bound) => place > bound],
  ['$gte', (place, bound) => place >= bound],
  ['$lt', (place, bound) => place < bound],
  ['$lte', (place, bound) => place <= bound],
]);

/** The stored forms, from that of the least member to that of the greatest. */
export const storedInOrder = ({ table, stored }: Codec): EnumPrimitive[] =>
  ascendingMembers(table).map(({ ordinal }) => stored[ordinal] as EnumPrimitive);

/** Whether MongoDB, which compares stored forms, agrees with the order of the members. */
export const isStoredInOrder = (codec: Codec): boolean =>
  storedInOrder(codec).every(
    (form, place, forms) =>
      !isText(form) && (place === 0 || (forms[place - 1] as typeof form) < form),
  );

/** Refuses an operator that MongoDB would apply to stored forms in another order. */
export const checkOrder = (
  { attribute: { codec }, path }: EnumPath,
  operator: string,
  resolution: string,
): void => {
  if (isStoredInOrder(codec)) return;
  fail({
    code: 'INVALID_ARGUMENT',
    problem: `Here ${operator} would compare the stored forms of ${show(path)}, which are not in the order of the members.`,
    expected: 'a list of the members that you mean',
    resolution,
    enumName: codec.table.name,
    input: operator,
  });
};

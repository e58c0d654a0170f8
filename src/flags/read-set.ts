import { foldDecimal } from '../core/fold.js';
import { isText, itemsOf } from '../core/guards.js';
import type { Helpers } from '../core/helpers.js';
import { notFound } from '../core/lookup-errors.js';
import { listOf, printable } from '../core/wording.js';
import { isBitSet, type FlagsTable } from './read-flags.js';

export const notASet = ({ table, singles, isBig }: FlagsTable, input: unknown): never =>
  notFound(
    table,
    input,
    'UNKNOWN_VALUE',
    'flag set',
    `a ${isBig ? 'bigint' : 'number'} that combines ${listOf(singles, ([key, bit]) => `${printable(key)} (${bit})`)}`,
  );

/** The bits of a set of exactly the flags' type, with undeclared ones treated as the option says. */
export const exactBits = (flags: FlagsTable, input: unknown): bigint => {
  if (!isBitSet(input, flags.isBig)) return notASet(flags, input);
  const bits = BigInt(input);
  if (flags.unknownBits === 'keep') return bits;
  return flags.unknownBits === 'throw' && bits & ~flags.all
    ? notASet(flags, input)
    : bits & flags.all;
};

/** A whole number of either type, or its decimal text, in the flags' own type; else the input. */
export const respelt = ({ isBig }: FlagsTable, input: unknown): unknown => {
  const digits = isText(input)
    ? foldDecimal(input)
    : isBitSet(input, typeof input === 'bigint')
      ? `${input}`
      : '';
  if (!/^\d+$/.test(digits)) return input;
  return isBig ? BigInt(digits) : Number.isSafeInteger(+digits) ? +digits : input;
};

export const createSetCoercion = (
  flags: FlagsTable,
  members: Helpers,
): ((input: unknown) => bigint) => {
  // Room for any formatted set, and little more, so that hostile input costs nothing to refuse.
  const longest = flags.table.keys.reduce((length, key) => length + key.length + 3, 1024);

  const readPart = (part: unknown): bigint => {
    const number = respelt(flags, part);
    return isText(number) ? BigInt(members.coerce(number)) : exactBits(flags, number);
  };
  const readItem = (item: unknown): bigint =>
    !isText(item)
      ? readPart(item)
      : item.length > longest
        ? notASet(flags, item)
        : item.split(/[,|]/).reduce((bits, part) => bits | readPart(part.trim()), 0n);

  return (input) =>
    (itemsOf(input) ?? [input]).reduce<bigint>((bits, item) => bits | readItem(item), 0n);
};

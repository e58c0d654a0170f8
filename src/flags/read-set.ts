import { fail } from '../core/error.js';
import { foldDecimal } from '../core/fold.js';
import { isText, itemsOf } from '../core/guards.js';
import { isBitSet } from './check-flags.js';
import type { FlagsTable } from './read-flags.js';
import { setRefusal } from './refusals.js';

export const notASet = (flags: FlagsTable, input: unknown): never => fail(setRefusal(flags, input));

/** A whole number of either type, or its decimal text, in the flags' own type; else the input. */
export const respelt = ({ isBig }: FlagsTable, input: unknown): unknown => {
  if (!isText(input) && !isBitSet(input, typeof input === 'bigint')) return input;
  const digits = foldDecimal(`${input}`);
  if (!/^\d+$/.test(digits)) return input;
  if (isBig) return BigInt(digits);
  return Number.isSafeInteger(Number(digits)) ? Number(digits) : input;
};

/** Longer than any formatted set. Such text is left whole, so that it costs nothing to refuse. */
const isTooLong = ({ table }: FlagsTable, text: string): boolean =>
  text.length > 1024 &&
  text.length > table.keys.reduce((length, key) => length + key.length + ' | '.length, 1024);

/** The names and numbers that `coerce` reads in a text such as `'read, 2'`, or in an array. */
export const partsOf = (flags: FlagsTable, input: unknown): unknown[] => {
  const parts: unknown[] = [];
  for (const item of itemsOf(input) ?? [input]) {
    if (!isText(item)) parts.push(respelt(flags, item));
    else if (isTooLong(flags, item)) parts.push(item);
    else for (const part of item.split(/[,|]/)) parts.push(respelt(flags, part.trim()));
  }
  return parts;
};

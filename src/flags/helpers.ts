import { fail } from '../core/error.js';
import { isText } from '../core/guards.js';
import { createHelpers, type Helpers } from '../core/helpers.js';
import { arithmeticOf, type Bits } from './arithmetic.js';
import { isBitSet } from './check-flags.js';
import type { FlagsTable } from './read-flags.js';
import { notASet, partsOf } from './read-set.js';
import { partRefusal } from './refusals.js';

/** The helpers as the run time sees them. */
export type FlagsHelpers = Pick<Helpers, 'keys' | 'values' | 'pairs'> & {
  readonly all: Bits;
  readonly none: Bits;
  readonly combine: (...flags: unknown[]) => Bits;
  readonly intersect: (set: unknown, ...flags: unknown[]) => Bits;
  readonly remove: (set: unknown, ...flags: unknown[]) => Bits;
  readonly toggle: (set: unknown, ...flags: unknown[]) => Bits;
  readonly complement: (set: unknown) => Bits;
  readonly includes: (set: unknown, flags: unknown, ...more: unknown[]) => boolean;
  readonly includesAny: (set: unknown, flags: unknown, ...more: unknown[]) => boolean;
  readonly split: (set: unknown) => string[];
  readonly format: (set: unknown, separator?: unknown) => string;
  readonly has: (input: unknown) => boolean;
  readonly from: (input: unknown) => Bits;
  readonly tryFrom: (input: unknown) => Bits | undefined;
  readonly coerce: (input: unknown) => Bits;
  readonly tryCoerce: (input: unknown) => Bits | undefined;
};

export const createFlagsHelpers = (flags: FlagsTable): FlagsHelpers => {
  const { table, isBig, unknownBits } = flags;
  const members = createHelpers(table);
  const { and, or, xor } = arithmeticOf(isBig);
  const toSet = isBig ? BigInt : Number;
  const all = toSet(flags.all);
  const none = toSet(0);
  const singles = flags.singles.map(([key, bit]) => ({ key, bit: toSet(bit) }));
  const zeroKey = table.members.find(({ value }) => value === none)?.key;

  const tryFrom = (input: unknown): Bits | undefined => {
    if (!isBitSet(input, isBig)) return undefined;
    const declared = and(input, all);
    if (declared === input || unknownBits === 'drop') return declared;
    return unknownBits === 'keep' ? input : undefined;
  };
  const from = (input: unknown): Bits => tryFrom(input) ?? notASet(flags, input);

  const lowBits = Number(flags.all & 0xffff_ffffn);
  const readFlag = (flag: unknown): Bits =>
    isText(flag) ? (members.fromKey(flag) as Bits) : from(flag);
  // The usual operand, a number of declared bits, needs only one test.
  const bitsOf = (flag: unknown): Bits =>
    !isBig && typeof flag === 'number' && (flag & lowBits) >>> 0 === flag
      ? flag >>> 0
      : readFlag(flag);
  const unionOf = (list: unknown[]): Bits => {
    let bits = none;
    for (let index = 0; index < list.length; index++) bits = or(bits, bitsOf(list[index]));
    return bits;
  };
  // JavaScript callers list flags as they do for `combine`. An array comes last from `filter` or `map`.
  const wantedOf = (flag: unknown, more: unknown[]): Bits =>
    Array.isArray(more.at(-1)) && more.length === 2 ? bitsOf(flag) : unionOf([flag, ...more]);
  const without = (bits: Bits, unwanted: Bits): Bits => xor(bits, and(bits, unwanted));
  const keysIn = (bits: Bits): string[] =>
    singles.filter(({ bit }) => and(bits, bit)).map(({ key }) => key);

  const tryCoerce = (input: unknown): Bits | undefined => {
    let bits = none;
    for (const part of partsOf(flags, input)) {
      const found = isText(part) ? (members.tryCoerce(part) as Bits | undefined) : tryFrom(part);
      if (found === undefined) return undefined;
      bits = or(bits, found);
    }
    return bits;
  };

  return {
    keys: members.keys,
    values: members.values,
    pairs: members.pairs,
    all,
    none,
    combine: (...list) => unionOf(list),
    intersect: (set, ...list) =>
      list.reduce<Bits>((bits, flag) => and(bits, bitsOf(flag)), bitsOf(set)),
    remove: (set, ...list) => without(bitsOf(set), unionOf(list)),
    toggle: (set, ...list) => xor(bitsOf(set), unionOf(list)),
    complement: (set) => without(all, bitsOf(set)),
    includes: (set, flag, ...more) => {
      const wanted = more.length ? wantedOf(flag, more) : bitsOf(flag);
      return and(bitsOf(set), wanted) === wanted;
    },
    includesAny: (set, flag, ...more) =>
      and(bitsOf(set), more.length ? wantedOf(flag, more) : bitsOf(flag)) !== none,
    split: (set) => keysIn(bitsOf(set)),
    format: (set, separator) => {
      const bits = bitsOf(set);
      if (bits === none) return zeroKey ?? '0';
      const undeclared = without(bits, all);
      const parts = undeclared ? [...keysIn(bits), undeclared] : keysIn(bits);
      // `sets.map(F.format)` passes an index for the separator.
      return parts.join(isText(separator) ? separator : ' | ');
    },
    has: (input) => input !== undefined && tryFrom(input) === input,
    from,
    tryFrom,
    coerce: (input) => tryCoerce(input) ?? fail(partRefusal(flags, partsOf(flags, input), tryFrom)),
    tryCoerce,
  };
};

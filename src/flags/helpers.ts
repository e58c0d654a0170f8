import { lenient } from '../core/attempt.js';
import { isText } from '../core/guards.js';
import { createHelpers, type Helpers } from '../core/helpers.js';
import { isBitSet, type FlagsTable } from './read-flags.js';
import { createSetCoercion, exactBits } from './read-set.js';

type FlagSet = number | bigint;

/** The helpers as the run time sees them. */
export type FlagsHelpers = Pick<Helpers, 'keys' | 'values' | 'pairs'> &
  Readonly<
    Record<'all' | 'none', FlagSet> &
      Record<
        'combine' | 'intersect' | 'remove' | 'toggle' | 'complement' | 'from' | 'coerce',
        (...flags: unknown[]) => FlagSet
      > &
      Record<'has' | 'includes' | 'includesAny', (...flags: unknown[]) => boolean> &
      Record<'tryFrom' | 'tryCoerce', (input: unknown) => FlagSet | undefined> & {
        split: (set: unknown) => string[];
        format: (set: unknown, separator?: unknown) => string;
      }
  >;

export const createFlagsHelpers = (flags: FlagsTable): FlagsHelpers => {
  const { table, all, singles, isBig } = flags;
  const members = createHelpers(table);
  const coerceBits = createSetCoercion(flags, members);
  const zeroKey = table.members.find(({ value }) => !value)?.key;

  const toSet = (bits: bigint): FlagSet => (isBig ? bits : Number(bits));
  const bitsOf = (flag: unknown): bigint =>
    exactBits(flags, isText(flag) ? members.fromKey(flag) : flag);
  const unionOf = (list: unknown[]): bigint =>
    list.reduce<bigint>((bits, flag) => bits | bitsOf(flag), 0n);
  const keysIn = (bits: bigint): string[] =>
    singles.filter(([, bit]) => bits & bit).map(([key]) => key);
  const from = (input: unknown): FlagSet => toSet(exactBits(flags, input));
  const coerce = (input: unknown): FlagSet => toSet(coerceBits(input));

  return {
    keys: members.keys,
    values: members.values,
    pairs: members.pairs,
    all: toSet(all),
    none: toSet(0n),
    combine: (...list) => toSet(unionOf(list)),
    intersect: (set, ...list) =>
      toSet(list.reduce<bigint>((bits, flag) => bits & bitsOf(flag), bitsOf(set))),
    remove: (set, ...list) => toSet(bitsOf(set) & ~unionOf(list)),
    toggle: (set, ...list) => toSet(bitsOf(set) ^ unionOf(list)),
    complement: (set) => toSet(all & ~bitsOf(set)),
    includes: (set, wanted) => (bitsOf(wanted) & ~bitsOf(set)) === 0n,
    includesAny: (set, wanted) => (bitsOf(set) & bitsOf(wanted)) !== 0n,
    split: (set) => keysIn(bitsOf(set)),
    format: (set, separator) => {
      const bits = bitsOf(set);
      const parts = [...keysIn(bits), ...(bits & ~all ? [bits & ~all] : [])];
      // `sets.map(F.format)` passes an index for the separator.
      return parts.join(isText(separator) ? separator : ' | ') || (zeroKey ?? '0');
    },
    has: (input) =>
      isBitSet(input, isBig) && (flags.unknownBits === 'keep' || !(BigInt(input) & ~all)),
    from,
    tryFrom: lenient(from),
    coerce,
    tryCoerce: lenient(coerce),
  };
};

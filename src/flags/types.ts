import type { NonEmptyTuple } from 'type-fest';
import type { Refuse } from '../core/types/checks.js';
import type { KeysOf, ValuesOf } from '../core/types/definition.js';
import type { AliasValues, PairOf, Unshadowed } from '../core/types/enum.js';

export type FlagsDefinition =
  { readonly [key: string]: number | bigint | string } | readonly string[];

// prettier-ignore
type Bits = [
  0x1, 0x2, 0x4, 0x8, 0x10, 0x20, 0x40, 0x80, 0x100, 0x200, 0x400, 0x800,
  0x1000, 0x2000, 0x4000, 0x8000, 0x10000, 0x20000, 0x40000, 0x80000,
  0x100000, 0x200000, 0x400000, 0x800000, 0x1000000, 0x2000000, 0x4000000, 0x8000000,
  0x10000000, 0x20000000, 0x40000000, 0x80000000,
  0x100000000, 0x200000000, 0x400000000, 0x800000000,
  0x1000000000, 0x2000000000, 0x4000000000, 0x8000000000,
  0x10000000000, 0x20000000000, 0x40000000000, 0x80000000000,
  0x100000000000, 0x200000000000, 0x400000000000, 0x800000000000,
  0x1000000000000, 0x2000000000000, 0x4000000000000, 0x8000000000000,
  0x10000000000000,
];

export type FlagValues<Definition> = Definition extends readonly string[]
  ? number extends Definition['length']
    ? { readonly [Name in Definition[number]]: number }
    : {
        readonly [
          Index in keyof Definition & `${number}` as Definition[Index] & string
        ]: Bits[Index & keyof Bits];
      }
  : ValuesOf<Definition>;

type SetOf<Values> = Values[keyof Values] extends bigint ? bigint : number;

export type CheckFlags<
  Definition,
  Value = FlagValues<Definition>[keyof FlagValues<Definition>],
> = Refuse<
  Definition extends readonly string[]
    ? '53' extends keyof Definition
      ? 'More than 53 flags need bigint values'
      : never
    : [Value] extends [number] | [bigint]
      ? `${Extract<`${Value & (number | bigint)}`, `-${string}` | `${string}.${string}`>} is not a whole number from zero up`
      : 'Flags are all numbers or all bigints'
>;

/** `Flag` is a set or a name. Functions that take one are methods, so that all flags fit `AnyFlags`. */
type FlagsHelpers<Values, Set, Flag> = {
  /** The keys, in declaration order. */
  readonly keys: () => NonEmptyTuple<KeysOf<Values>>;
  /** The values, in declaration order. */
  readonly values: () => NonEmptyTuple<Values[keyof Values]>;
  /** The `[key, value]` pairs, in declaration order. */
  readonly pairs: () => NonEmptyTuple<PairOf<Values, KeysOf<Values>>>;
  /** The set of every declared bit. */
  readonly all: Set;
  /** The empty set. */
  readonly none: Set;
  /** The bits that any has. */
  combine(...flags: Flag[]): Set;
  /** The bits that all have. */
  intersect(set: Flag, ...flags: Flag[]): Set;
  /** The set without these bits. */
  remove(set: Flag, ...flags: Flag[]): Set;
  /** The set with these bits flipped. */
  toggle(set: Flag, ...flags: Flag[]): Set;
  /** The declared bits that the set lacks. */
  complement(set: Flag): Set;
  /** Whether the set has all of these bits. */
  includes(set: Flag, flags: Flag): boolean;
  /** Whether the set has any of these bits. */
  includesAny(set: Flag, flags: Flag): boolean;
  /** The keys of the single flags in the set, lowest bit first. */
  split(set: Flag): KeysOf<Values>[];
  /** The set as text, which `coerce` reads back if the separator is `|` or a comma. */
  format(set: Flag, separator?: string): string;
  /** Whether `from` would return the input unchanged. */
  readonly has: (input: unknown) => boolean;
  /** The set that is exactly this number. Throws `UNKNOWN_VALUE`. */
  readonly from: (input: unknown) => Set;
  /** Like `from`, with `undefined` in place of the error. */
  readonly tryFrom: (input: unknown) => Set | undefined;
  /** The set that a number, its text, a list of names or an array means. */
  readonly coerce: (input: unknown) => Set;
  /** Like `coerce`, with `undefined` in place of the error. */
  readonly tryCoerce: (input: unknown) => Set | undefined;
};

type HelpersFor<Values, Aliases> = FlagsHelpers<
  Values,
  SetOf<Values>,
  SetOf<Values> | KeysOf<Values> | KeysOf<Aliases>
>;

/** What `defineFlags` returns: the flags, their aliases, and the helpers. */
export type Flags<Definition, Aliases = {}> = FlagValues<Definition> &
  AliasValues<FlagValues<Definition>, Aliases> &
  Unshadowed<
    HelpersFor<FlagValues<Definition>, Aliases>,
    keyof FlagValues<Definition> | keyof Aliases
  > & {
    /** Private to enumerant. */
    readonly '~flags': {
      readonly set: SetOf<FlagValues<Definition>>;
      readonly name: KeysOf<FlagValues<Definition>> | KeysOf<Aliases>;
      readonly helpers: HelpersFor<FlagValues<Definition>, Aliases>;
    };
  };

/** Any flags: the constraint for generic code. */
export type AnyFlags = {
  /** Private to enumerant. */
  readonly '~flags': {
    readonly set: number | bigint;
    readonly name: string;
    readonly helpers: FlagsHelpers<
      Record<string, number | bigint>,
      number | bigint,
      number | bigint | string
    >;
  };
};

/** A set of these flags: `number` or `bigint`, as they were defined. */
export type FlagSet<F extends AnyFlags> = F['~flags']['set'];

export type FlagName<F extends AnyFlags> = F['~flags']['name'];

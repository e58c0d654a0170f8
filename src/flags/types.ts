import type { NonEmptyTuple } from 'type-fest';
import type { Refuse } from '../core/types/checks.js';
import type { KeysOf, ValuesOf } from '../core/types/definition.js';
import type { EntriesOf, UnsureNames } from '../core/types/entries.js';
import type { AliasValues, BesideHelpers } from '../core/types/enum.js';
import type { IfFree } from '../core/types/helpers.js';
import type { Opaque } from '../core/types/inference.js';
import type { PairOf } from '../core/types/lookups.js';
import type { IsOneObject, Merged } from '../core/types/unions.js';

export type FlagsDefinition =
  { readonly [key: string]: number | bigint | string | undefined } | readonly string[];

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

type ListedBits<Names extends readonly unknown[]> = number extends Names['length']
  ? { readonly [Name in Names[number] & string]: number }
  : [UnsureNames<Names>] extends [never]
    ? {
        readonly [Index in keyof Names & `${number}` as Names[Index] & string]: Bits[Index &
          keyof Bits];
      }
    : { readonly [Name in keyof EntriesOf<Names>]: number };

type BitsOfEach<Definition> = Definition extends readonly unknown[]
  ? ListedBits<Definition>
  : ValuesOf<EntriesOf<Definition>>;

/** The flags that a definition gives, by key. */
export type FlagValues<Definition> = unknown extends Definition
  ? Readonly<Record<string, number | bigint>>
  : IsOneObject<Definition> extends true
    ? BitsOfEach<Definition>
    : Opaque<Merged<BitsOfEach<Definition>>>;

type BitsIn<Values> = Exclude<Values[keyof Values], undefined>;

/** Mixed values are refused, so they stand for flags that are all of one type or all of the other. */
type SetOf<Values> = Values[keyof Values] extends infer Value
  ? Value extends bigint
    ? bigint
    : Value extends undefined
      ? never
      : number
  : never;

type ValueFaults<Value> = [Value] extends [number] | [bigint]
  ? `${Extract<`${Value & (number | bigint)}`, `-${string}` | `${string}.${string}`>} is not a whole number from zero up`
  : 'Flags are all numbers or all bigints';

export type CheckFlags<Definition> = Refuse<
  Definition extends readonly string[]
    ? '53' extends keyof Definition
      ? 'More than 53 flags need bigint values'
      : never
    : Exclude<FlagsDefinition, readonly string[]> extends Definition
      ? never
      : ValueFaults<BitsIn<FlagValues<Definition>>>
>;

/**
 * A class, since the compiler leaves its getters out of a spread, as the run time does these. `Flag`
 * is a set or a name. Functions that take one are typed as methods, so that all flags fit `AnyFlags`.
 */
declare class HiddenHelpers<Values, Set, Flag, Taken> {
  /** The keys, in declaration order. */
  get keys(): IfFree<'keys', Taken, () => NonEmptyTuple<KeysOf<Values>>>;
  /** The values, in declaration order. */
  get values(): IfFree<'values', Taken, () => NonEmptyTuple<BitsIn<Values>>>;
  /** The `[key, value]` pairs, in declaration order. */
  get pairs(): IfFree<'pairs', Taken, () => NonEmptyTuple<PairOf<Values, KeysOf<Values>>>>;
  /** The set of every declared bit. */
  get all(): IfFree<'all', Taken, Set>;
  /** The empty set. */
  get none(): IfFree<'none', Taken, Set>;
  /** The bits that any has. */
  get combine(): IfFree<'combine', Taken, { method(...flags: Flag[]): Set }['method']>;
  /** The bits that all have. */
  get intersect(): IfFree<
    'intersect',
    Taken,
    { method(set: Flag, ...flags: Flag[]): Set }['method']
  >;
  /** The set without these bits. */
  get remove(): IfFree<'remove', Taken, { method(set: Flag, ...flags: Flag[]): Set }['method']>;
  /** The set with these bits flipped. */
  get toggle(): IfFree<'toggle', Taken, { method(set: Flag, ...flags: Flag[]): Set }['method']>;
  /** The declared bits that the set lacks. */
  get complement(): IfFree<'complement', Taken, { method(set: Flag): Set }['method']>;
  /** Whether the set has all of these bits. */
  get includes(): IfFree<'includes', Taken, { method(set: Flag, flags: Flag): boolean }['method']>;
  /** Whether the set has any of these bits. */
  get includesAny(): IfFree<
    'includesAny',
    Taken,
    { method(set: Flag, flags: Flag): boolean }['method']
  >;
  /** The keys of the single flags in the set, lowest bit first. */
  get split(): IfFree<'split', Taken, { method(set: Flag): KeysOf<Values>[] }['method']>;
  /** The set as text, which `coerce` reads back if the separator is `|` or a comma. */
  get format(): IfFree<
    'format',
    Taken,
    { method(set: Flag, separator?: string): string }['method']
  >;
  /** Whether `from` would return the input unchanged. */
  get has(): IfFree<'has', Taken, (input: unknown) => boolean>;
  /** The set that is exactly this number. Throws `UNKNOWN_VALUE`. */
  get from(): IfFree<'from', Taken, (input: unknown) => Set>;
  /** Like `from`, with `undefined` in place of the error. */
  get tryFrom(): IfFree<'tryFrom', Taken, (input: unknown) => Set | undefined>;
  /** The set that a number, its text, a list of names or an array means. */
  get coerce(): IfFree<'coerce', Taken, (input: unknown) => Set>;
  /** Like `coerce`, with `undefined` in place of the error. */
  get tryCoerce(): IfFree<'tryCoerce', Taken, (input: unknown) => Set | undefined>;
}

/** What flags have beside their members. Declaration files need its name; you need only `Flags`. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- the class must not be exported
export interface FlagsBase<Values, Set, Flag, Taken> extends HiddenHelpers<
  Values,
  Set,
  Flag,
  Taken
> {}

type FlagsHelpers<Values, Set, Flag> = Omit<HiddenHelpers<Values, Set, Flag, never>, never>;

type HelperName = keyof HiddenHelpers<never, never, never, never>;

type HelpersFor<Values, Aliases> = FlagsHelpers<
  Values,
  SetOf<Values>,
  SetOf<Values> | KeysOf<Values> | KeysOf<Aliases>
>;

/** What `defineFlags` returns: the flags, their aliases, and the helpers. */
export type Flags<Definition, Aliases = {}> = BesideHelpers<FlagValues<Definition>, HelperName> &
  BesideHelpers<AliasValues<FlagValues<Definition>, Aliases>, HelperName> &
  FlagsBase<
    FlagValues<Definition>,
    SetOf<FlagValues<Definition>>,
    SetOf<FlagValues<Definition>> | KeysOf<FlagValues<Definition>> | KeysOf<Aliases>,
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

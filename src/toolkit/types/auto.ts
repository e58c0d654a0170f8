import type { IsAny, LiteralToPrimitive, SetOptional, Simplify } from 'type-fest';
import type { Attributes, EnumPrimitive } from '../../core/types/definition.js';
import type { IsOneLiteral, UnsureNames } from '../../core/types/entries.js';
import type { Add } from './add.js';

export type CounterMap = (counter: number) => EnumPrimitive;

type AutoAttributes = Attributes & { readonly value?: never };

export type AutoEntry =
  string | readonly [name: string, ...parts: (number | CounterMap | AutoAttributes)[]];

type NameOf<Entry> = Entry extends readonly [infer Name, ...unknown[]] ? Name : Entry;

type GivenParts<Entry> = Entry extends readonly [unknown, ...infer Parts] ? Parts[number] : never;

/** A part that is `any` may restart the counter and set a function, as well as be attributes. */
type PartsOf<Entry> =
  IsAny<GivenParts<Entry>> extends true ? number | CounterMap : GivenParts<Entry>;

type Or<Given, Otherwise> = [Given] extends [never] ? Otherwise : Given;

type Mapped<Part> = Part extends (counter: number) => infer Value
  ? LiteralToPrimitive<Value>
  : never;

type EntryFor<Value, Own> = [Own] extends [never]
  ? Value
  : Simplify<{ readonly value: Value } & Own>;

type Numbered<Entry, Value> = [
  NameOf<Entry>,
  IsAny<GivenParts<Entry>> extends true
    ? Value | EntryFor<Value, Attributes>
    : EntryFor<Value, Exclude<PartsOf<Entry>, number | CounterMap>>,
];

/** Numbers a few entries and returns its state. `Computed` is `never` until a function is set. */
type NumberSome<
  Entries,
  Counter extends number,
  Step extends number,
  Computed,
  Done,
> = Entries extends readonly [infer Entry, ...infer Rest]
  ? [Entry] extends [string]
    ? NumberSome<Rest, Add<Counter, Step>, Step, Computed, Done | [Entry, Or<Computed, Counter>]>
    : [Or<Extract<PartsOf<Entry>, number>, Counter>, Or<Mapped<PartsOf<Entry>>, Computed>] extends [
          infer Now extends number,
          infer NowComputed,
        ]
      ? NumberSome<
          Rest,
          Add<Now, Step>,
          Step,
          NowComputed,
          Done | Numbered<Entry, Or<NowComputed, Now>>
        >
      : never
  : [Counter, Computed, Done];

type EntryAt<Entries, Index extends string> = Entries extends {
  readonly [Name in Index]: infer Entry;
}
  ? [Entry]
  : [];

/** The entries whose index starts with `Tens`. Read by index, since slicing would copy the list. */
// prettier-ignore
type TenOf<Entries, Tens extends string> = [
  ...EntryAt<Entries, `${Tens}0`>, ...EntryAt<Entries, `${Tens}1`>, ...EntryAt<Entries, `${Tens}2`>,
  ...EntryAt<Entries, `${Tens}3`>, ...EntryAt<Entries, `${Tens}4`>, ...EntryAt<Entries, `${Tens}5`>,
  ...EntryAt<Entries, `${Tens}6`>, ...EntryAt<Entries, `${Tens}7`>, ...EntryAt<Entries, `${Tens}8`>,
  ...EntryAt<Entries, `${Tens}9`>,
];

/** Ten entries a round, since the compiler allows 1,000 rounds. */
type NumberAll<
  Entries,
  Counter extends number,
  Step extends number,
  Computed,
  Round extends number = 0,
  Done = never,
> =
  NumberSome<
    TenOf<Entries, Round extends 0 ? '' : `${Round}`>,
    Counter,
    Step,
    Computed,
    never
  > extends [infer Next extends number, infer NextComputed, infer NowDone]
    ? [NowDone] extends [never]
      ? Done | NumberUnlisted<UnlistedOf<Entries, Done>, Computed>
      : NumberAll<Entries, Next, Step, NextComputed, Add<Round, 1>, Done | NowDone>
    : never;

type Without<Entry, Names> = Entry extends unknown
  ? NameOf<Entry> extends Names
    ? never
    : Entry
  : never;

/** The entries without a known index: those of an array, or of a tuple from its spread on. */
type UnlistedOf<Entries, Done> = Entries extends readonly unknown[]
  ? number extends Entries['length']
    ? Without<Entries[number], NameOf<Done>>
    : never
  : never;

type NumberUnlisted<Entry, Computed, All = Entry> = Entry extends unknown
  ? Numbered<Entry, Or<Computed, number> | Mapped<PartsOf<All>>>
  : never;

/** Sums of unions would multiply, so any doubt makes the counter a `number`. */
type Counting<Value extends number> = IsOneLiteral<Value> extends true ? Value : number;

type Counted<Entries, Start extends number, Step extends number, Computed> =
  NumberAll<
    Entries,
    Counting<Start>,
    Counting<Step>,
    LiteralToPrimitive<Computed>
  > extends infer Pairs extends [unknown, unknown]
    ? { readonly [Pair in Pairs as Pair[0] & string]: Pair[1] }
    : never;

export type AutoNames<Entries extends readonly unknown[]> = {
  [Index in keyof Entries]: NameOf<Entries[Index]>;
};

/** A name that is one of several may be missing. */
type WithUnsure<Definition, Unsure> = [Unsure] extends [never]
  ? Definition
  : SetOptional<Definition, Unsure & keyof Definition>;

type CountedEach<
  Entries,
  Start extends number,
  Step extends number,
  Computed,
> = Entries extends readonly unknown[]
  ? WithUnsure<Counted<Entries, Start, Step, Computed>, UnsureNames<AutoNames<Entries>>>
  : never;

/** What `auto` returns. */
export type AutoDefinition<Entries, Start extends number, Step extends number, Computed> = [
  Entries[number & keyof Entries],
  Start,
  Step,
  Computed,
] extends [unknown, unknown, unknown, unknown]
  ? CountedEach<IsAny<Entries> extends true ? string[] : Entries, Start, Step, Computed>
  : never;

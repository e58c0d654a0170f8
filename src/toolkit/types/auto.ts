import type { IsAny, LiteralToPrimitive, Simplify } from 'type-fest';
import type { Attributes, EnumPrimitive } from '../../core/types/definition.js';
import type { Add } from './add.js';

export type CounterMap = (counter: number) => EnumPrimitive;

type AutoAttributes = Attributes & { readonly value?: never };

export type AutoEntry =
  string | readonly [name: string, ...parts: (number | CounterMap | AutoAttributes)[]];

export type NameOf<Entry> = Entry extends readonly [infer Name, ...unknown[]] ? Name : Entry;

type PartsOf<Entry> = Entry extends readonly [unknown, ...infer Parts] ? Parts[number] : never;

type Or<Given, Otherwise> = [Given] extends [never] ? Otherwise : Given;

type Mapped<Part> = Part extends (counter: number) => infer Value
  ? LiteralToPrimitive<Value>
  : never;

type EntryFor<Value, Own> = [Own] extends [never]
  ? Value
  : Simplify<{ readonly value: Value } & Own>;

type Numbered<Entry, Value> = [
  NameOf<Entry>,
  EntryFor<Value, Exclude<PartsOf<Entry>, number | CounterMap>>,
];

/** Numbers a few entries and returns its state. `Computed` is `never` until a function is set. */
type NumberSome<
  Entries,
  Counter extends number,
  Step extends number,
  Computed,
  Done,
> = Entries extends readonly [infer Entry, ...infer Rest]
  ? [Or<Extract<PartsOf<Entry>, number>, Counter>, Or<Mapped<PartsOf<Entry>>, Computed>] extends [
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

// prettier-ignore
type Split<Entries> =
  Entries extends readonly [infer A, infer B, infer C, infer D, infer E, infer F, infer G, infer H, ...infer Rest]
    ? [[A, B, C, D, E, F, G, H], Rest]
    : Entries extends readonly [infer A, ...infer Rest] ? [[A], Rest] : [];

/** Eight entries a round: the compiler allows 1,000 rounds, and each copies the rest of the list. */
type NumberAll<Entries, Counter extends number, Step extends number, Computed, Done = never> =
  Split<Entries> extends [infer Some, infer Rest]
    ? NumberSome<Some, Counter, Step, Computed, never> extends [
        infer Next extends number,
        infer NextComputed,
        infer NowDone,
      ]
      ? NumberAll<Rest, Next, Step, NextComputed, Done | NowDone>
      : never
    : Entries extends readonly (infer Unlisted)[]
      ? | Done
        | (Unlisted extends unknown
            ? Numbered<Unlisted, Or<Computed, number> | Mapped<PartsOf<Entries[number]>>>
            : never)
      : never;

export type AutoDefinition<Entries, Start extends number, Step extends number, Computed> =
  NumberAll<
    IsAny<Entries> extends true ? string[] : Entries,
    Start,
    Step,
    LiteralToPrimitive<Computed>
  > extends infer Pairs extends [unknown, unknown]
    ? { readonly [Pair in Pairs as Pair[0] & string]: Pair[1] }
    : never;

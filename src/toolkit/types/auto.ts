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

/** Numbers a hundred entries at most, and returns its state. `Computed` is `never` until a function is set. */
type Batch<
  Entries,
  Counter extends number,
  Step extends number,
  Computed,
  Done,
  Taken extends unknown[] = [],
> = Taken['length'] extends 100
  ? [Entries, Counter, Computed, Done]
  : Entries extends readonly [infer Entry, ...infer Rest]
    ? [Or<Extract<PartsOf<Entry>, number>, Counter>, Or<Mapped<PartsOf<Entry>>, Computed>] extends [
        infer Now extends number,
        infer NowComputed,
      ]
      ? Batch<
          Rest,
          Add<Now, Step>,
          Step,
          NowComputed,
          Done | Numbered<Entry, Or<NowComputed, Now>>,
          [...Taken, unknown]
        >
      : never
    : [Entries, Counter, Computed, Done];

/** Looping over batches keeps each loop below the compiler's limit of 1,000 rounds. */
type NumberAll<
  Entries,
  Counter extends number,
  Step extends number,
  Computed,
  Done = never,
> = Entries extends readonly [unknown, ...unknown[]]
  ? Batch<Entries, Counter, Step, Computed, Done> extends [
      infer Rest,
      infer Next extends number,
      infer NextComputed,
      infer NowDone,
    ]
    ? NumberAll<Rest, Next, Step, NextComputed, NowDone>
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

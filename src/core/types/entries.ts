import type { SetOptional, Simplify } from 'type-fest';
import type { EnumPrimitive, KeysOf, Tag, ValuesOf } from './definition.js';
import type { Opaque } from './inference.js';
import type { IfSeveral, IsOneObject, Merged } from './unions.js';

/** Whether a type is one known value, and not a union, `number` or a template. */
export type IsOneLiteral<Value> = [IfSeveral<Value>] extends [never]
  ? {} extends Record<Tag<Value>, 0>
    ? false
    : true
  : false;

/** A name that the compiler knows only as one of several may be no member. */
export type UnsureNames<Names extends readonly unknown[]> = {
  [Index in keyof Names & `${number}`]: IfSeveral<Names[Index]>;
}[keyof Names & `${number}`];

type ListEntries<Names extends readonly unknown[], Unsure = UnsureNames<Names>> = [Unsure] extends [
  never,
]
  ? { [Name in Names[number] & string]: Name }
  : SetOptional<{ [Name in Names[number] & string]: Name }, Unsure & Names[number] & string>;

type NumberLike = number | `${number}`;

/** The numbers that stand under the key which this entry names. */
type Forward<Entries, Key extends keyof Entries> = Extract<
  Entries[Entries[Key] & keyof Entries],
  number
>;

/** `1` in `{ 1: 'one', one: 1 }`, which the run time takes for a native enum's reverse entry. */
type ReverseKeys<Entries, Key = keyof Entries & NumberLike> = Key extends keyof Entries &
  (number | string)
  ? `${Key}` extends `${Forward<Entries, Key>}`
    ? Key
    : never
  : never;

type WithoutReverse<Entries, Reverse extends keyof Entries> = Simplify<
  Omit<Entries, Reverse> & {
    readonly [
      Key in Reverse as [IsOneLiteral<Entries[Key]>, IsOneLiteral<Forward<Entries, Key>>] extends [
        true,
        true,
      ]
        ? never
        : Key
    ]?: Entries[Key];
  }
>;

type EntriesOfEach<Definition> = unknown extends Definition
  ? Record<
      string,
      EnumPrimitive | { readonly value?: EnumPrimitive; readonly [attribute: string]: unknown }
    >
  : Definition extends readonly unknown[]
    ? ListEntries<Definition>
    : string extends keyof Definition
      ? Definition
      : ReverseKeys<Definition> extends never
        ? Definition
        : WithoutReverse<Definition, ReverseKeys<Definition>>;

/**
 * Any definition as an object with one entry for each member. A union of definitions becomes one
 * whose members are optional, so that all other types need to know only of optional members.
 */
export type EntriesOf<Definition, Whole = Definition> = Definition extends unknown
  ? IsOneObject<Whole> extends true
    ? keyof Definition & NumberLike extends never
      ? Definition
      : Opaque<EntriesOfEach<Definition>>
    : Opaque<Merged<EntriesOfEach<Whole>>>
  : never;

type NameIn<Names extends readonly unknown[]> = unknown extends Names
  ? string
  : Names[number] & string;

type PrimitivesIn<Values> = Values extends unknown ? Values[keyof Values] & EnumPrimitive : never;

// A list is read directly, so that `readonly Name[]` gives `Name` in generic code too.

/** The keys of the enum that a definition gives. */
export type DefinitionKey<Definition> = Definition extends readonly unknown[]
  ? NameIn<Definition>
  : KeysOf<EntriesOf<Definition>>;

/** The values of the enum that a definition gives. */
export type DefinitionValue<Definition> = Definition extends readonly unknown[]
  ? NameIn<Definition>
  : PrimitivesIn<ValuesOf<EntriesOf<Definition>>>;

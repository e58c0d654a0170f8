import type { IfSeveral } from './unions.js';

/** What the value of a member may be. A number must be finite. */
export type EnumPrimitive = string | number | bigint | boolean;

// `any`, because an interface is not assignable to a record of `unknown`.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Attributes = { readonly [attribute: string]: any };

export type EntryRecord = Attributes & { readonly value?: EnumPrimitive };

/** What `defineEnum` takes: values or records by key, a list of names, or a native enum. */
export type EnumDefinition =
  { readonly [key: string]: EnumPrimitive | EntryRecord } | readonly string[];

/** Also a union of object literals, to each of which the compiler adds the others' keys as `undefined`. */
export type AnyDefinition =
  { readonly [key: string]: EnumPrimitive | EntryRecord | undefined } | readonly string[];

/** Keys as `Object.keys` gives them: `404` is `'404'`. */
export type KeysOf<Entries> = string extends keyof Entries
  ? string
  : `${keyof Entries & (string | number)}`;

/** The index signature lets `'404'` find the property `404`, and spares a `keyof` for each key. */
export type Lookup<Entries> = Entries & { readonly [key: string]: unknown };

export type ValueOfEntry<Entry, Key> = Entry extends EnumPrimitive
  ? Entry
  : Entry extends { readonly value: infer Value extends EnumPrimitive }
    ? Value
    : Entry extends undefined
      ? never
      : (Entry['value' & keyof Entry] & EnumPrimitive) | `${Key & (string | number)}`;

/**
 * Taking the keys as a parameter keeps each property's doc comment and drops a native enum's reverse
 * index. The first branch only saves instantiations.
 */
export type ValuesOf<
  Entries,
  Keys extends keyof Entries = keyof Entries,
> = Entries[Keys] extends EnumPrimitive
  ? { readonly [Key in Keys]: Entries[Key] }
  : { readonly [Key in Keys]: ValueOfEntry<Entries[Key], Key> };

/** A property name that tells `1`, `'1'` and `1n` apart. */
export type Tag<Value> = Value extends number
  ? Value
  : Value extends string
    ? `'${Value}`
    : `${Value & (bigint | boolean)}n`;

type SharingKeys<Values> = { [Key in keyof Values as Tag<Values[Key]>]-?: IfSeveral<Key> };

/** Values that need no tag to tell them apart, which saves a third of the instantiations. */
type OfOneType = { readonly [key: string]: number } | { readonly [key: string]: string };

type SharingKeysOfOneType<Values extends { readonly [key: string]: string | number }> = {
  [Key in keyof Values as Values[Key]]-?: IfSeveral<Key>;
};

/** Keys that remap to one name arrive together as a union, so one pass finds every shared value. */
export type KeysSharingValues<Values> = (
  Values extends OfOneType ? SharingKeysOfOneType<Values> : SharingKeys<Values>
) extends { [tag: string]: infer Keys }
  ? Keys & keyof Values
  : never;

/** The names that a tuple holds more than once. */
export type RepeatedNames<Names> = {
  [Index in keyof Names & `${number}` as Names[Index] & string]: [IfSeveral<Index>] extends [never]
    ? never
    : Names[Index];
} extends { [name: string]: infer Repeated }
  ? Repeated & string
  : never;

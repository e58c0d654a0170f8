import type { NonEmptyTuple, Simplify } from 'type-fest';
import type { KeysOf, KeysSharingValues, Lookup, Tag } from './definition.js';
import type {
  AliasesOf,
  AnyEnum,
  DefinitionOf,
  EnumName,
  EnumValues,
  MemberKey,
  MemberValue,
} from './enum.js';

type ValueOfName<Values, Aliases, Name> =
  Name extends KeysOf<Aliases>
    ? string extends Lookup<Aliases>[Name]
      ? Name extends KeysOf<Values>
        ? Lookup<Values>[Name]
        : Values[keyof Values]
      : Lookup<Values>[(Lookup<Aliases>[Name] & string) | (Name & KeysOf<Values>)]
    : Lookup<Values>[Name & string];

/** The value of a key or alias. */
export type EnumValueOf<E extends AnyEnum, Key extends EnumName<E>> = string extends Key
  ? MemberValue<E>
  : unknown extends DefinitionOf<E>
    ? MemberValue<E>
    : Extract<ValueOfName<EnumValues<E>, AliasesOf<E>, Key>, MemberValue<E>>;

type NumericKeysByTag<Values extends { readonly [key: string]: number }> = {
  [Key in keyof Values as Values[Key]]-?: `${Key & (string | number)}`;
};

// A number is its own tag, so the first branch only saves instantiations.
type KeysByTag<Values> = Values extends { readonly [key: string]: number }
  ? NumericKeysByTag<Values>
  : { [Key in keyof Values as Tag<Values[Key]>]-?: `${Key & (string | number)}` };

/**
 * The key of a value. `1`, `'1'` and `1n` are three values, and a wide value such as `number` gives
 * the keys of all members of its type.
 */
// All tags are matched at once, since each look into a remapped type costs as much as the whole type.
export type EnumKeyOf<E extends AnyEnum, Value extends MemberValue<E>> =
  Tag<Value> extends infer Tags extends PropertyKey
    ? KeysByTag<EnumValues<E>> extends { [Name in Tags]: infer Key extends MemberKey<E> }
      ? Key
      : MemberKey<E>
    : never;

type ReverseName<Value> = Value extends string | number
  ? Value
  : Value extends bigint
    ? `${Value}n`
    : `${Value & boolean}`;

type ReverseOf<Values> = {
  readonly [Key in keyof Values as ReverseName<Values[Key]>]: `${Key & (string | number)}`;
};

/**
 * The map from value to key. A bigint is spelt `'1n'` and a boolean `'true'`. Property names cannot
 * tell `1` from `'1'`; `EnumKeyOf` can.
 */
export type EnumReverse<E extends AnyEnum> = Simplify<ReverseOf<EnumValues<E>>>;

export type PairOf<Values, Key> = Key extends string
  ? readonly [Key, Exclude<Lookup<Values>[Key], undefined>]
  : never;

/** The union of an enum's `[key, value]` pairs. */
export type EnumPair<E extends AnyEnum> =
  unknown extends DefinitionOf<E>
    ? readonly [MemberKey<E>, MemberValue<E>]
    : Extract<PairOf<EnumValues<E>, MemberKey<E>>, readonly [MemberKey<E>, MemberValue<E>]>;

/** Under `duplicates: 'alias'` the compiler cannot tell which key came first, so each is optional. */
type PlainObject<Values, Shared extends keyof Values = KeysSharingValues<Values>> = Simplify<
  Writable<Values, Exclude<keyof Values, Shared>> & Partial<Writable<Values, Shared>>
>;

type Writable<Values, Keys extends keyof Values> = { -readonly [Key in Keys]: Values[Key] };

/** What `toObject` returns. */
export type EnumObject<E extends AnyEnum> =
  unknown extends DefinitionOf<E> ? Record<string, MemberValue<E>> : PlainObject<EnumValues<E>>;

/** What `keys` and `values` return: the exact tuple for a list of names. An object type has no order. */
export type EnumList<E extends AnyEnum, Item> =
  unknown extends DefinitionOf<E>
    ? NonEmptyTuple<Item>
    : [DefinitionOf<E>] extends [readonly [string, ...string[]]]
      ? Readonly<DefinitionOf<E>> extends infer List extends NonEmptyTuple<Item>
        ? List
        : never
      : NonEmptyTuple<Item>;

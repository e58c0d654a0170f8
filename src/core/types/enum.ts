import type { KeysOfUnion, NonEmptyTuple, OptionalKeysOf, Simplify } from 'type-fest';
import type {
  EnumDefinition,
  EnumPrimitive,
  KeysOf,
  KeysSharingValues,
  Lookup,
  Tag,
  ValueOfEntry,
  ValuesOf,
} from './definition.js';
import type { DefinitionKey, DefinitionValue, EntriesOf } from './entries.js';
import type { EnumBase } from './helpers.js';
import type { Opaque } from './inference.js';
import type { Unified } from './unions.js';

/**
 * Any enum: the constraint for generic code. Members may shadow helpers, so reach those through
 * `helpersOf`.
 */
export type AnyEnum = {
  /** Private to enumerant. */
  readonly '~enum': {
    readonly key: string;
    readonly value: EnumPrimitive;
    readonly definition: unknown;
    readonly aliases: unknown;
    readonly defaults: unknown;
  };
};

type Identity<Definition, Aliases, Defaults> = {
  /** Private to enumerant. */
  readonly '~enum': {
    readonly key: DefinitionKey<Definition>;
    readonly value: DefinitionValue<Definition>;
    readonly definition: Definition;
    readonly aliases: Aliases;
    readonly defaults: Defaults;
  };
};

export type AliasValues<Values, Aliases> = {
  readonly [Alias in keyof Aliases]: string extends Aliases[Alias]
    ? Values[keyof Values]
    : Lookup<Values>[Aliases[Alias] & string];
};

/** A member that may be missing leaves its name `unknown`, if a helper would take its place. */
export type BesideHelpers<Members, Names> = keyof Members & Names extends never
  ? Members
  : Opaque<
      OptionalNames<Members> & Names extends never
        ? Members
        : Omit<Members, OptionalNames<Members> & Names>
    >;

type HelperName = keyof EnumBase<AnyEnum, never>;

/** The helpers whose names no member has taken. Names known only at run time hide none. */
export type Unshadowed<Helpers, Names> = string extends Names
  ? Helpers
  : keyof Helpers & Names extends never
    ? Helpers
    : Omit<Helpers, keyof Helpers & Names>;

/**
 * What `defineEnum` returns: the members, their aliases, and the helpers.
 *
 * @example
 * ```ts
 * import { defineEnum, type Enum } from 'enumerant';
 *
 * const colors = { RED: 1, GREEN: 2 } as const;
 * export const Color: Enum<typeof colors> = defineEnum(colors);
 * ```
 */
export type Enum<Definition, Aliases = {}, Defaults = {}> = BesideHelpers<
  ValuesOf<EntriesOf<Definition>>,
  HelperName
> &
  (keyof Aliases extends never
    ? unknown
    : BesideHelpers<AliasValues<ValuesOf<EntriesOf<Definition>>, Aliases>, HelperName>) &
  EnumBase<Identity<Definition, Aliases, Defaults>, keyof EntriesOf<Definition> | keyof Aliases>;

// Our own signatures use these two, so that a hover shows `1 | 2` and not `EnumValue<Enum<…>>`.
export type MemberValue<E extends AnyEnum> = E['~enum']['value'];
export type MemberKey<E extends AnyEnum> = E['~enum']['key'];

/**
 * The same type under several keys. The compiler gives a user's alias only to a union that it
 * builds from several lookups, and tsoa reads only the form `Copies<…>[keyof Copies<…>]`.
 */
type Copies<E extends AnyEnum, Type> = { [Name in keyof E['~enum'] & string]: Type };

/** The union of an enum's values. */
export type EnumValue<E extends AnyEnum> = Copies<E, MemberValue<E>>[keyof Copies<
  E,
  MemberValue<E>
>];

/** The union of an enum's keys, without aliases or helpers. */
export type EnumKey<E extends AnyEnum> = Copies<E, MemberKey<E>>[keyof Copies<E, MemberKey<E>>];

export type DefinitionOf<E extends AnyEnum> = E['~enum']['definition'];
export type AliasesOf<E extends AnyEnum> = Unified<E['~enum']['aliases']>;
export type DefaultsOf<E extends AnyEnum> = Unified<E['~enum']['defaults']>;
export type EnumEntries<E extends AnyEnum> = EntriesOf<DefinitionOf<E>>;
export type EnumValues<E extends AnyEnum> = ValuesOf<EnumEntries<E>>;

/** Keys and aliases. */
export type EnumName<E extends AnyEnum> = MemberKey<E> | KeysOf<AliasesOf<E>>;

// The first condition only saves instantiations.
export type OptionalNames<Owner> = undefined extends Owner[keyof Owner]
  ? `${OptionalKeysOf<Owner & object> & (string | number)}`
  : never;

/** The keys that may be missing: of conditional members, or of only some enums in a union. */
export type UnsureKey<E extends AnyEnum> = OptionalNames<EnumValues<E>>;

export type UnsureName<E extends AnyEnum> = UnsureKey<E> | OptionalNames<AliasesOf<E>>;

export type LiteralTwins<Values, Key> = Key extends keyof Values & (string | number)
  ? {} extends Record<Tag<Values[Key]>, 0>
    ? never
    : `${Key}`
  : never;

/** The keys that may have no member of their own: also those that may be an alias of a twin. */
export type UnsureMember<E extends AnyEnum> =
  UnsureKey<E> | LiteralTwins<EnumValues<E>, KeysSharingValues<EnumValues<E>>>;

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

type OwnAttributes<Entry> = Entry extends EnumPrimitive ? {} : Omit<Entry, 'value'>;

type OrElse<Content, Fallback> = Content extends undefined ? Fallback : Content;

type WithFallbacks<Own, Defaults> = string extends keyof Defaults
  ? { [Name in keyof Own]: OrElse<Own[Name], Defaults[keyof Defaults]> } & Defaults
  : Omit<Own, keyof Defaults> & {
      [Name in keyof Defaults]: Name extends keyof Own
        ? OrElse<Own[Name], Defaults[Name]>
        : Defaults[Name];
    };

/** An entry's attributes, with the defaults in place of those it lacks. */
export type AttributesOfEntry<Entry, Defaults> = keyof Defaults extends never
  ? OwnAttributes<Entry>
  : WithFallbacks<OwnAttributes<Entry>, Defaults>;

type NamesOfAttributes<Entries, Defaults> =
  | Exclude<KeysOfUnion<Exclude<Entries[keyof Entries], EnumPrimitive | undefined> | {}>, 'value'>
  | keyof Defaults;

/** The names of the attributes that any member has. */
export type EnumAttributeName<E extends AnyEnum> =
  unknown extends DefinitionOf<E>
    ? string
    : NamesOfAttributes<EnumEntries<E>, DefaultsOf<E>> & string;

type MemberRecord<Key, Value, Own, AllNames extends string> = Simplify<
  { readonly key: Key; readonly value: Value; readonly ordinal: number } & Readonly<Own> & {
      readonly [Name in Exclude<AllNames, keyof Own>]?: string extends Name ? unknown : undefined;
    }
>;

type MemberOfEntry<Entry, Key, Defaults, AllNames extends string> = Entry extends undefined
  ? never
  : MemberRecord<Key, ValueOfEntry<Entry, Key>, AttributesOfEntry<Entry, Defaults>, AllNames>;

type MemberOf<Entries, Defaults, AllNames extends string, Key> = Key extends string
  ? MemberOfEntry<Lookup<Entries>[Key], Key, Defaults, AllNames>
  : never;

type MemberBase<E extends AnyEnum> = {
  readonly key: MemberKey<E>;
  readonly value: MemberValue<E>;
  readonly ordinal: number;
};

/** The record behind a value, as a union discriminated by `key`. Pass `Key` for some members only. */
export type EnumMember<E extends AnyEnum, Key extends MemberKey<E> = MemberKey<E>> =
  EnumDefinition extends DefinitionOf<E>
    ? MemberBase<E> & { readonly [attribute: string]: unknown }
    : MemberOf<
          EnumEntries<E>,
          DefaultsOf<E>,
          EnumAttributeName<E>,
          Key
        > extends infer Member extends MemberBase<E>
      ? Member
      : never;

/** Under `duplicates: 'alias'` the compiler cannot tell which key came first, so each is optional. */
export type PlainObject<Values, Shared = KeysSharingValues<Values>> = Simplify<
  { -readonly [Key in keyof Values as Exclude<Key, Shared>]: Values[Key] } & {
    -readonly [Key in Shared & keyof Values]?: Values[Key];
  }
>;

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

import type { EnumPrimitive, KeysOf, Lookup, ValuesOf } from './definition.js';
import type { DefinitionKey, DefinitionValue, EntriesOf } from './entries.js';
import type { EnumBase } from './helpers.js';
import type { Opaque } from './inference.js';
import type { Unified } from './unions.js';
import type { OptionalNames } from './unsure.js';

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

type KeysOfEach<Aliases> = Aliases extends unknown ? KeysOf<Aliases> : never;

/** Keys and aliases. */
export type EnumName<E extends AnyEnum> = MemberKey<E> | KeysOfEach<E['~enum']['aliases']>;

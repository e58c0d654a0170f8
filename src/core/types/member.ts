import type { KeysOfUnion, Simplify } from 'type-fest';
import type { EnumDefinition, EnumPrimitive, Lookup, ValueOfEntry } from './definition.js';
import type {
  AnyEnum,
  DefaultsOf,
  DefinitionOf,
  EnumEntries,
  MemberKey,
  MemberValue,
} from './enum.js';

type Picked<Entry, Names extends keyof Entry> = { readonly [Name in Names]: Entry[Name] };

type OwnAttributes<Entry> = Entry extends EnumPrimitive
  ? {}
  : Picked<Entry, Exclude<keyof Entry, 'value'>>;

type OrElse<Content, Fallback> = Content extends undefined ? Fallback : Content;

type WithFallbacks<Own, Defaults> = string extends keyof Defaults
  ? { [Name in keyof Own]: OrElse<Own[Name], Defaults[keyof Defaults]> } & Record<
      string,
      Defaults[keyof Defaults]
    >
  : Omit<Own, keyof Defaults> & {
      readonly [Name in keyof Defaults]: Name extends keyof Own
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

/** A record leaves out an attribute that is `undefined`. Without `strictNullChecks` any would seem to be. */
type Present<Own> = undefined extends string
  ? Own
  : undefined extends Own[keyof Own]
    ? Partial<Own> & {
        [Name in keyof Own as undefined extends Own[Name] ? never : Name]: Own[Name];
      }
    : Own;

type MemberRecord<Key, Value, Own, AllNames extends string> = Simplify<
  { readonly key: Key; readonly value: Value; readonly ordinal: number } & Present<Own> & {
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

type KnownMember<E extends AnyEnum, Key> =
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

/** The record behind a value, as a union discriminated by `key`. Pass `Key` for some members only. */
export type EnumMember<E extends AnyEnum, Key extends MemberKey<E> = MemberKey<E>> = [
  E,
  Key,
] extends [unknown, unknown]
  ? KnownMember<E, Key>
  : never;

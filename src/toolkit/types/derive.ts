import type { IsAny, Simplify } from 'type-fest';
import type { ValueOfEntry } from '../../core/types/definition.js';
import type { AliasesOf, AnyEnum, DefaultsOf, Enum } from '../../core/types/enum.js';
import type { AttributesOfEntry } from '../../core/types/member.js';
import type { IsOptional } from '../../core/types/unions.js';
import type { OwnEntries } from './compose.js';

/** What is left of an attribute that the callback leaves out, or sets to `undefined`. */
type ContentOf<Owner, Name> = Name extends keyof Owner ? Owner[Name] : undefined;

/**
 * Returning `undefined` resets an attribute to its default. `name?: undefined` does not: that is how
 * the compiler writes a name which only the callback's other results have.
 */
type NewContent<Old, Defaults, Derived, Name extends keyof Derived> = string extends keyof Derived
  ? IsAny<Derived[Name]> extends true
    ? unknown
    : Derived[Name]
  : | Exclude<Derived[Name], undefined>
    | (IsOptional<Derived, Name> extends true
        ? | ContentOf<Old, Name>
          | (Derived[Name] extends undefined ? never : ContentOf<Defaults, Name>)
        : undefined extends Derived[Name]
          ? ContentOf<Defaults, Name>
          : never);

type Amended<Value, Old, Defaults, Derived> = Derived extends unknown
  ? Simplify<
      { readonly value: Value } & Omit<Old, keyof Derived> & {
          readonly [Name in keyof Derived & (string | number)]: NewContent<
            Old,
            Defaults,
            Derived,
            Name
          >;
        }
    >
  : never;

type AmendedEntry<Entry, Key, Defaults, Derived> = Entry extends undefined
  ? never
  : Amended<ValueOfEntry<Entry, Key>, AttributesOfEntry<Entry, Defaults>, Defaults, Derived>;

type AmendedEntries<Entries, Defaults, Derived> = {
  [Key in keyof Entries]: AmendedEntry<Entries[Key], Key, Defaults, Derived>;
} & {};

/** What `derive` returns. */
export type DerivedEnum<E extends AnyEnum, Derived> = [E, Derived] extends [unknown, unknown]
  ? Enum<AmendedEntries<OwnEntries<E>, DefaultsOf<E>, Derived>, AliasesOf<E>, DefaultsOf<E>>
  : never;

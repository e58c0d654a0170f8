import type { Simplify } from 'type-fest';
import type { AliasesOf, AnyEnum, DefaultsOf, Enum } from '../../core/types/enum.js';
import type { IsOptional } from '../../core/types/unions.js';
import type { OwnEntries, RecordOf } from './compose.js';

/** What is left of an attribute that the callback leaves out, or sets to `undefined`. */
type ContentOf<Owner, Name> = Name extends keyof Owner ? Owner[Name] : undefined;

/**
 * Returning `undefined` resets an attribute to its default. `name?: undefined` does not: that is how
 * the compiler writes a name which only the callback's other results have.
 */
type NewContent<Old, Defaults, Derived, Name extends keyof Derived> =
  | Exclude<Derived[Name], undefined>
  | (IsOptional<Derived, Name> extends true
      ? ContentOf<Old, Name> | (Derived[Name] extends undefined ? never : ContentOf<Defaults, Name>)
      : undefined extends Derived[Name]
        ? ContentOf<Defaults, Name>
        : never);

type Amended<Old, Defaults, Derived> = Old extends unknown
  ? Derived extends unknown
    ? Simplify<
        Omit<Old, keyof Derived> & {
          readonly [Name in keyof Derived]: NewContent<Old, Defaults, Derived, Name>;
        }
      >
    : never
  : never;

type AmendedEntries<Entries, Defaults, Derived> = Simplify<{
  [Key in keyof Entries]: Amended<RecordOf<Entries[Key], Key, Defaults>, Defaults, Derived>;
}>;

/** What `derive` returns. */
export type DerivedEnum<E extends AnyEnum, Derived> = [E, Derived] extends [unknown, unknown]
  ? Enum<AmendedEntries<OwnEntries<E>, DefaultsOf<E>, Derived>, AliasesOf<E>, DefaultsOf<E>>
  : never;

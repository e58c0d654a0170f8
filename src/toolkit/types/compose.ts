import type { IsEqual, Simplify } from 'type-fest';
import type { SharedValue } from '../../core/types/checks.js';
import type {
  EnumPrimitive,
  KeysOf,
  KeysSharingValues,
  ValueOfEntry,
  ValuesOf,
} from '../../core/types/definition.js';
import type { AnyEnum, DefinitionOf, EnumEntries } from '../../core/types/enum.js';
import type { AttributesOfEntry } from '../../core/types/member.js';
import type { IfSeveral, IsOptional } from '../../core/types/unions.js';

/** The entries of an enum. `AnyEnum` and `any` may have any. */
export type KnownEntries<E extends AnyEnum> =
  unknown extends DefinitionOf<E> ? Record<string, EnumPrimitive> : EnumEntries<E>;

/** The same without a native enum's reverse index, which a mapped type would copy. */
export type OwnEntries<E extends AnyEnum> = Pick<KnownEntries<E>, keyof KnownEntries<E>>;

type RecordOf<Entry, Key, Defaults> = Entry extends undefined
  ? never
  : Simplify<{ readonly value: ValueOfEntry<Entry, Key> } & AttributesOfEntry<Entry, Defaults>>;

/** Each entry as a whole record, with its value and defaults written in. */
export type Records<Entries, Defaults> = {
  [Key in keyof Entries]: RecordOf<Entries[Key], Key, Defaults>;
};

export type WithDefaults<Entries, Defaults> = keyof Defaults extends never
  ? Entries
  : Records<Pick<Entries, keyof Entries>, Defaults>;

type NamesOf<Entries> = { readonly [Key in keyof Pick<Entries, keyof Entries>]: unknown };

type Overlaid<Left, Right, Both = NamesOf<Left> & NamesOf<Right>> = Simplify<{
  [Key in keyof Both]: IsOptional<Left, Key> extends false
    ? Left[Key & keyof Left]
    : Exclude<Left[Key & keyof Left] | Right[Key & keyof Right], undefined>;
}>;

// Unlike a mapped type, an intersection keeps the doc comments when declarations are emitted.
export type Joined<Left, Right> = string extends keyof Left | keyof Right
  ? Record<string, Exclude<Left[keyof Left] | Right[keyof Right], undefined>>
  : keyof Left & keyof Right extends never
    ? Left & Right
    : Overlaid<Left, Right>;

/** A member that is optional, or has one of several entries, may well be the same on both sides. */
type Changed<Left, Right, Key = keyof Left & keyof Right> = Key extends keyof Left & keyof Right
  ? [IfSeveral<Left[Key]> | IfSeveral<Right[Key]>] extends [never]
    ? IsEqual<Left[Key], Right[Key]> extends true
      ? never
      : `${Key & (string | number)} is defined differently on each side`
    : never
  : never;

type NewlyShared<Left, Right, Values = ValuesOf<Joined<Left, Right>>> = SharedValue<
  Values,
  Exclude<
    KeysSharingValues<Values>,
    KeysSharingValues<ValuesOf<Left>> | KeysSharingValues<ValuesOf<Right>>
  >
>;

type KnownKeys<Aliases> = string extends keyof Aliases ? never : KeysOf<Aliases>;

/** What stops two sides from joining. Names known only at run time are checked then. */
export type Clashes<Left, Right, LeftAliases, RightAliases> = string extends
  keyof Left | keyof Right
  ? never
  : | Changed<Records<Left, {}>, Records<Right, {}>>
    | Changed<LeftAliases, RightAliases>
    | NewlyShared<Left, Right>
    | `${(KeysOf<Left> | KeysOf<Right>) & (KnownKeys<LeftAliases> | KnownKeys<RightAliases>)} is both a key and an alias`;

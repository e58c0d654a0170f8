import type { IsEqual, Simplify, ValueOf } from 'type-fest';
import type { SharedValue } from '../../core/types/checks.js';
import type {
  EnumPrimitive,
  IfSeveral,
  KeysOf,
  KeysSharingValues,
  ValueOfEntry,
  ValuesOf,
} from '../../core/types/definition.js';
import type {
  AliasesOf,
  AnyEnum,
  AttributesOfEntry,
  DefaultsOf,
  DefinitionOf,
  Enum,
  EnumEntries,
  MemberKey,
  EnumValues,
} from '../../core/types/enum.js';

/** Entries with a native enum's reverse index left out. `AnyEnum` and `any` may have any. */
export type OwnEntries<E extends AnyEnum> =
  unknown extends DefinitionOf<E>
    ? Record<string, EnumPrimitive>
    : Pick<EnumEntries<E>, keyof EnumEntries<E>>;

/** Each entry as a whole record, with its value and defaults written in and `Added` on top. */
export type Records<Entries, Defaults, Added = {}> = {
  [Key in keyof Entries]: Simplify<
    Readonly<
      { value: ValueOfEntry<Entries[Key], Key> } & Omit<
        AttributesOfEntry<Entries[Key], Defaults>,
        keyof Added
      > &
        Added
    >
  >;
};

export type WithDefaults<Entries, Defaults> = keyof Defaults extends never
  ? Entries
  : Records<Entries, Defaults>;

export type Joined<Left, Right> = string extends keyof Left | keyof Right
  ? Record<string, Left[keyof Left] | Right[keyof Right]>
  : Simplify<Left & Omit<Right, keyof Left>>;

type Changed<Left, Right, Key = keyof Left & keyof Right> = Key extends keyof Left & keyof Right
  ? IsEqual<Left[Key], Right[Key]> extends true
    ? never
    : `${Key & (string | number)} is defined differently on each side`
  : never;

type NewlyShared<Left, Right, Values = ValuesOf<Joined<Left, Right>>> = SharedValue<
  Values,
  Exclude<
    KeysSharingValues<Values>,
    KeysSharingValues<ValuesOf<Left>> | KeysSharingValues<ValuesOf<Right>>
  >
>;

/** What stops two sides from joining. Names known only at run time are checked then. */
export type Clashes<Left, Right, LeftAliases, RightAliases> = string extends
  keyof Left | keyof Right
  ? never
  : | Changed<Records<Left, {}>, Records<Right, {}>>
    | Changed<LeftAliases, RightAliases>
    | NewlyShared<Left, Right>
    | `${KeysOf<Left & Right> & KeysOf<LeftAliases & RightAliases>} is both a key and an alias`;

type Kept<Entries, Keys> = {
  [Key in keyof Entries as `${Key & (string | number)}` extends Keys ? Key : never]: Entries[Key];
};

type KeysWith<Values, Key, Value> = Key extends keyof Values & (string | number)
  ? [IfSeveral<Values[Key]>] extends [never]
    ? Values[Key] extends Value
      ? `${Key}`
      : never
    : never
  : never;

type Twins<Values, Keys, Shared = KeysSharingValues<Values>> = [Shared] extends [never]
  ? never
  : KeysWith<Values, Shared, ValueOf<Kept<Values, Keys>>>;

/** Under `duplicates: 'alias'`, the keys that share a value are one member, and stay or go together. */
export type WithTwins<E extends AnyEnum, Keys> =
  Keys | (string extends MemberKey<E> ? never : Twins<EnumValues<E>, Keys>);

/** A list whose items are not each known could hold any of its keys, so it fixes no member. */
type IsExact<List extends readonly unknown[]> = number extends List['length']
  ? false
  : [{ [Index in keyof List]: IfSeveral<List[Index]> }[number]] extends [never]
    ? true
    : false;

/** The enum of the keys that are `Sure` to stay, or a wide one of those that `Might`. */
export type Subset<E extends AnyEnum, List extends readonly unknown[], Sure, Might> =
  string extends MemberKey<E>
    ? Enum<OwnEntries<E>, {}, DefaultsOf<E>>
    : IsExact<List> extends true
      ? Enum<Simplify<Kept<OwnEntries<E>, Sure>>, Simplify<KeptAliases<E, Sure>>, DefaultsOf<E>>
      : Enum<Record<string, ValueOf<Records<Kept<OwnEntries<E>, Might>, {}>>>, {}, DefaultsOf<E>>;

type KeptAliases<E extends AnyEnum, Keys> = {
  [
    Alias in keyof AliasesOf<E> as AliasesOf<E>[Alias] extends Keys ? Alias : never
  ]: AliasesOf<E>[Alias];
};

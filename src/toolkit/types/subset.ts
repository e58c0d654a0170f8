import type { IsAny, SetOptional, Simplify, ValueOf } from 'type-fest';
import type { Refuse } from '../../core/types/checks.js';
import type { EnumPrimitive, KeysSharingValues } from '../../core/types/definition.js';
import type {
  AliasesOf,
  AnyEnum,
  DefaultsOf,
  Enum,
  EnumValues,
  MemberKey,
} from '../../core/types/enum.js';
import type { OnceKnown, Opaque } from '../../core/types/inference.js';
import type { IfSeveral } from '../../core/types/unions.js';
import type { LiteralTwins } from '../../core/types/unsure.js';
import type { KnownEntries, OwnEntries, Records } from './compose.js';

type Kept<Entries, Keys> = {
  [Key in keyof Entries as `${Key & (string | number)}` extends Keys ? Key : never]: Entries[Key];
};

type KeysWith<Values, Key, Value> = Key extends keyof Values & (string | number)
  ? [Values[Key] & Value & EnumPrimitive] extends [never]
    ? never
    : `${Key}`
  : never;

/** Under `duplicates: 'alias'`, the keys that share a value are one member, and stay or go together. */
type TwinsOf<Values, Keys, Shared = KeysSharingValues<Values>> = [Shared] extends [never]
  ? never
  : LiteralTwins<Values, Shared> & KeysWith<Values, Shared, ValueOf<Kept<Values, Keys>>>;

/** These keys, and those that may share a value with one of them. */
type WithTwins<E extends AnyEnum, Keys> = Keys | TwinsOf<EnumValues<E>, Keys>;

/** The other keys among those, unless each of them has one known value. */
type DoubtfulTwins<Values, Keys, Twins = TwinsOf<Values, Keys>> = [Twins] extends [never]
  ? never
  : [ValueOf<{ [Key in keyof Kept<Values, Twins>]: IfSeveral<Kept<Values, Twins>[Key]> }>] extends [
        never,
      ]
    ? never
    : Exclude<Twins, Keys>;

/** A list whose items are not each known could hold any of its keys, so it fixes no member. */
type IsExact<List extends readonly unknown[]> = number extends List['length']
  ? false
  : IsAny<List[number]> extends true
    ? false
    : [IfSeveral<List> | { [Index in keyof List]: IfSeveral<List[Index]> }[number]] extends [never]
      ? true
      : false;

type AnyRecordOf<Entries> = Exclude<ValueOf<Opaque<Records<Entries, {}>>>, undefined>;

type KeptAliases<E extends AnyEnum, Keys> = {
  [
    Alias in keyof AliasesOf<E> as [AliasesOf<E>[Alias] & Keys] extends [never] ? never : Alias
  ]: AliasesOf<E>[Alias];
};

type DoubtfulAliases<Aliases, Sure> = {
  [Alias in keyof Aliases]-?: Aliases[Alias] extends Sure ? never : Alias;
}[keyof Aliases];

type Loosened<Entries, Doubtful> = [Doubtful] extends [never]
  ? Simplify<Entries>
  : Opaque<SetOptional<Entries, Doubtful & keyof Entries>>;

/** The enum of the keys that are `Sure` to stay and some `Doubtful` ones. A list of any length gives a wide one. */
type Subset<E extends AnyEnum, List extends readonly unknown[], Sure, Doubtful> =
  string extends MemberKey<E>
    ? Enum<KnownEntries<E>, {}, DefaultsOf<E>>
    : number extends List['length']
      ? Enum<Record<string, AnyRecordOf<Kept<OwnEntries<E>, Sure | Doubtful>>>, {}, DefaultsOf<E>>
      : Enum<
          Loosened<Kept<OwnEntries<E>, Sure | Doubtful>, Doubtful>,
          Loosened<
            KeptAliases<E, Sure | Doubtful>,
            DoubtfulAliases<KeptAliases<E, Sure | Doubtful>, Sure>
          >,
          DefaultsOf<E>
        >;

/** The listed keys with their twins. */
type Affected<E extends AnyEnum, List extends readonly unknown[]> =
  IsAny<List[number]> extends true ? MemberKey<E> : WithTwins<E, List[number]>;

/** Those of them that the list may turn out not to affect. */
type InDoubt<E extends AnyEnum, List extends readonly unknown[]> =
  IsExact<List> extends true ? DoubtfulTwins<EnumValues<E>, List[number]> : Affected<E, List>;

type KeysLeft<E extends AnyEnum, List extends readonly unknown[]> = Exclude<
  MemberKey<E>,
  Affected<E, List>
>;

/** What `pick` returns. */
export type PickedEnum<E extends AnyEnum, Keys extends readonly unknown[]> = [E, Keys] extends [
  unknown,
  unknown,
]
  ? Subset<E, Keys, Exclude<Affected<E, Keys>, InDoubt<E, Keys>>, InDoubt<E, Keys>>
  : never;

/** What `omit` returns. */
export type OmittedEnum<E extends AnyEnum, Keys extends readonly unknown[]> = [E, Keys] extends [
  unknown,
  unknown,
]
  ? Subset<E, Keys, KeysLeft<E, Keys>, InDoubt<E, Keys>>
  : never;

type LeavesOne<E extends AnyEnum, List extends readonly unknown[], Remaining> =
  string extends MemberKey<E>
    ? unknown
    : IsExact<List> extends false
      ? unknown
      : Refuse<[Remaining] extends [never] ? 'An enum needs at least one member' : never>;

export type CheckPicked<E extends AnyEnum, Keys extends readonly unknown[]> = OnceKnown<
  E,
  LeavesOne<E, Keys, Keys[number]>
>;

export type CheckOmitted<E extends AnyEnum, Keys extends readonly unknown[]> = OnceKnown<
  E,
  LeavesOne<E, Keys, KeysLeft<E, Keys> | InDoubt<E, Keys>>
>;

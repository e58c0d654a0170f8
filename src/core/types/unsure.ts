import type { OptionalKeysOf } from 'type-fest';
import type { KeysSharingValues, Tag } from './definition.js';
import type { AliasesOf, AnyEnum, EnumValues } from './enum.js';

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

import type { F } from 'ts-toolbelt';
import type { NonEmptyTuple } from 'type-fest';
import type { Refuse } from './checks.js';
import type { KeysOf } from './definition.js';
import type {
  AnyEnum,
  DefinitionOf,
  EnumAttributeName,
  EnumKey,
  EnumKeyOf,
  EnumMember,
  EnumName,
  EnumObject,
  EnumPair,
  EnumValue,
  EnumValueOf,
  ListOf,
} from './enum.js';
import type { StandardProps } from './standard-schema.js';

type Handlers<E extends AnyEnum> = {
  readonly [Key in EnumKey<E>]: (value: EnumValueOf<E, Key>) => unknown;
};

export type OnlyMembers<E extends AnyEnum, Given> = string extends keyof Given
  ? unknown
  : Refuse<`${Exclude<KeysOf<Given>, EnumKey<E>>} is not a key of this enum`>;

type Returned<Handler> = F.Return<Extract<Handler, F.Function>>;

/** The values of the members whose attribute could be `Wanted`. */
export type ValuesWith<Member, Name, Wanted> = Member extends { readonly value: infer Value }
  ? [Member[Name & keyof Member] & Wanted] extends [never]
    ? never
    : Value
  : never;

type Found<E extends AnyEnum, Name, Wanted> =
  unknown extends DefinitionOf<E>
    ? EnumValue<E>
    : Extract<ValuesWith<EnumMember<E>, Name, Wanted>, EnumValue<E>>;

/** The helpers of an enum. Each works detached and ignores extra arguments. */
export interface EnumHelpers<E extends AnyEnum> {
  /** The number of members. */
  readonly size: number;
  /** The keys, in declaration order. */
  readonly keys: () => ListOf<DefinitionOf<E>, EnumKey<E>>;
  /** The values, in declaration order. */
  readonly values: () => ListOf<DefinitionOf<E>, EnumValue<E>>;
  /** The `[key, value]` pairs, in declaration order. */
  readonly pairs: () => NonEmptyTuple<EnumPair<E>>;
  /** The member records, in declaration order. */
  readonly members: () => NonEmptyTuple<EnumMember<E>>;
  /** The record behind a value: key, value, ordinal and attributes. */
  readonly member: <Value extends EnumValue<E>>(value: Value) => EnumMember<E, EnumKeyOf<E, Value>>;
  /** Like `member`, for any input, with `undefined` in place of the error. */
  readonly tryMember: (input: unknown) => EnumMember<E> | undefined;
  /** Whether the input is exactly one of the values. */
  readonly has: (input: unknown) => input is EnumValue<E>;
  /** Whether the input is exactly a key or an alias. */
  readonly hasKey: (input: unknown) => input is EnumName<E>;
  /** The value that is exactly the input. Throws `UNKNOWN_VALUE`. */
  readonly from: (input: unknown) => EnumValue<E>;
  /** Like `from`, with `undefined` in place of the error. */
  readonly tryFrom: (input: unknown) => EnumValue<E> | undefined;
  /** The value of exactly this key or alias. Throws `UNKNOWN_KEY`. */
  readonly fromKey: {
    <Key extends EnumName<E>>(key: Key): EnumValueOf<E, Key>;
    (input: unknown): EnumValue<E>;
  };
  /** Like `fromKey`, with `undefined` in place of the error. */
  readonly tryFromKey: {
    <Key extends EnumName<E>>(
      key: Key,
    ): EnumValueOf<E, Key> | (string extends EnumName<E> ? undefined : never);
    (input: unknown): EnumValue<E> | undefined;
  };
  /** The key of a value. Throws `UNKNOWN_VALUE`. */
  readonly keyOf: <Value extends EnumValue<E>>(value: Value) => EnumKeyOf<E, Value>;
  /** Like `keyOf`, for any input, with `undefined` in place of the error. */
  readonly tryKeyOf: (input: unknown) => EnumKey<E> | undefined;
  /** The value that a person, URL, form or driver meant. Throws `UNKNOWN_VALUE` or `AMBIGUOUS_INPUT`. */
  readonly coerce: (input: unknown) => EnumValue<E>;
  /** Like `coerce`, with `undefined` in place of either error. */
  readonly tryCoerce: (input: unknown) => EnumValue<E> | undefined;
  /** The first value whose attribute is the input. Throws `UNKNOWN_VALUE`. */
  readonly by: <Name extends EnumAttributeName<E>, const Wanted>(
    attribute: Name,
    input: Wanted,
  ) => Found<E, Name, Wanted>;
  /** Like `by`, with `undefined` in place of the error. */
  readonly tryBy: <Name extends EnumAttributeName<E>, const Wanted>(
    attribute: Name,
    input: Wanted,
  ) => Found<E, Name, Wanted> | undefined;
  /** Calls the handler under the member's key. Without `otherwise`, every key needs one. */
  readonly match: {
    <Given extends Handlers<E>>(
      value: EnumValue<E>,
      handlers: Given & OnlyMembers<E, Given>,
    ): Returned<Given[keyof Given]>;
    <Given extends Partial<Handlers<E>>, Input, Fallback>(
      value: Input,
      handlers: Given & OnlyMembers<E, Given>,
      otherwise: (value: Input) => Fallback,
    ): Returned<Given[keyof Given]> | Fallback;
  };
  /** A new plain object from key to value. */
  readonly toObject: () => EnumObject<E>;
  /** Iterates over the values. */
  readonly [Symbol.iterator]: () => IterableIterator<EnumValue<E>>;
  /** Standard Schema v1, exact like `from`. */
  readonly '~standard': StandardProps<EnumValue<E>, EnumValue<E>>;
}

/* eslint-disable @typescript-eslint/no-empty-object-type -- An interface keeps its name in hovers. */
import type { NonEmptyTuple } from 'type-fest';
import type { AttributeName, Found } from './by.js';
import type { EnumPrimitive } from './definition.js';
import type { AnyEnum, EnumName, MemberKey, MemberValue } from './enum.js';
import type { IfTyped, KeyGuard, KeyMiss, ValueGuard } from './guards.js';
import type { Noting } from './inference.js';
import type { EnumKeyOf, EnumList, EnumObject, EnumPair, EnumValueOf } from './lookups.js';
import type { EnumMatch } from './match.js';
import type { EnumMember } from './member.js';
import type { StandardProps } from './standard-schema.js';

/**
 * `unknown` leaves a name to the member that has taken it. Names known only at run time take none,
 * and by the lookup neither does a type parameter.
 */
export type IfFree<Name extends string, Taken, Helper> = Name extends Taken
  ? ({ [other: string]: Helper } & Record<Name, unknown>)[Taken & string]
  : Helper;

/**
 * The values that a helper takes when it is called on `This`. The compiler calls a union of helpers
 * only with what each of them takes, so each takes the values of the whole union. `This` is `const`
 * only to spare the compiler a search of the result type.
 */
type ValueOn<This, E extends AnyEnum> =
  MemberValue<E> | (This extends AnyEnum ? MemberValue<This> : never);

type AttributeOn<This, E extends AnyEnum> =
  AttributeName<E> | (This extends AnyEnum ? AttributeName<This> : never);

/** A class, since the compiler leaves its getters out of a spread, as the run time does these. */
declare class HiddenProperties<E extends AnyEnum, Taken> {
  /** The number of members. */
  get size(): IfFree<'size', Taken, number>;
  /** The keys, in declaration order. */
  get keys(): IfFree<'keys', Taken, () => EnumList<E, MemberKey<E>>>;
  /** The values, in declaration order. */
  get values(): IfFree<'values', Taken, () => EnumList<E, MemberValue<E>>>;
  /** The `[key, value]` pairs, in declaration order. */
  get pairs(): IfFree<'pairs', Taken, () => NonEmptyTuple<EnumPair<E>>>;
  /** The member records, in declaration order. */
  get members(): IfFree<'members', Taken, () => NonEmptyTuple<EnumMember<E>>>;
  /** The record behind a value: key, value, ordinal and attributes. */
  get member(): IfFree<
    'member',
    Taken,
    <Value extends EnumPrimitive, const This = unknown>(
      this: This,
      value: Noting<Value, ValueOn<This, E>>,
    ) => EnumMember<E, EnumKeyOf<E, Extract<Value, MemberValue<E>>>>
  >;
  /** Like `member`, for any input, with `undefined` in place of the error. */
  get tryMember(): IfFree<'tryMember', Taken, (input: unknown) => EnumMember<E> | undefined>;
  /** Whether the input is exactly one of the values. */
  get has(): IfFree<'has', Taken, IfTyped<E, ValueGuard<E>>>;
  /** Whether the input is exactly a key or an alias. */
  get hasKey(): IfFree<'hasKey', Taken, IfTyped<E, KeyGuard<E>>>;
  /** The value that is exactly the input. Throws `UNKNOWN_VALUE`. */
  get from(): IfFree<'from', Taken, (input: unknown) => MemberValue<E>>;
  /** Like `from`, with `undefined` in place of the error. */
  get tryFrom(): IfFree<'tryFrom', Taken, (input: unknown) => MemberValue<E> | undefined>;
  /** The value of exactly this key or alias. Throws `UNKNOWN_KEY`. */
  get fromKey(): IfFree<
    'fromKey',
    Taken,
    {
      <Key extends EnumName<E>>(key: Key): EnumValueOf<E, Key>;
      (input: unknown): MemberValue<E>;
    }
  >;
  /** Like `fromKey`, with `undefined` in place of the error. */
  get tryFromKey(): IfFree<
    'tryFromKey',
    Taken,
    {
      <Key extends EnumName<E>>(key: Key): EnumValueOf<E, Key> | KeyMiss<E, Key>;
      (input: unknown): MemberValue<E> | undefined;
    }
  >;
  /** The key of a value. Throws `UNKNOWN_VALUE`. */
  get keyOf(): IfFree<
    'keyOf',
    Taken,
    <Value extends EnumPrimitive, const This = unknown>(
      this: This,
      value: Noting<Value, ValueOn<This, E>>,
    ) => EnumKeyOf<E, Extract<Value, MemberValue<E>>>
  >;
  /** Like `keyOf`, for any input, with `undefined` in place of the error. */
  get tryKeyOf(): IfFree<'tryKeyOf', Taken, (input: unknown) => MemberKey<E> | undefined>;
  /** The value that a person, URL, form or driver meant. Throws `UNKNOWN_VALUE` or `AMBIGUOUS_INPUT`. */
  get coerce(): IfFree<'coerce', Taken, (input: unknown) => MemberValue<E>>;
  /** Like `coerce`, with `undefined` in place of either error. */
  get tryCoerce(): IfFree<'tryCoerce', Taken, (input: unknown) => MemberValue<E> | undefined>;
  /** The first value whose attribute is the input. Throws `UNKNOWN_VALUE`. */
  get by(): IfFree<
    'by',
    Taken,
    <Name extends string, const Wanted, const This = unknown>(
      this: This,
      attribute: Noting<Name, AttributeOn<This, E>>,
      input: Wanted,
    ) => Found<E, Name, Wanted>
  >;
  /** Like `by`, with `undefined` in place of the error. */
  get tryBy(): IfFree<
    'tryBy',
    Taken,
    <Name extends string, const Wanted, const This = unknown>(
      this: This,
      attribute: Noting<Name, AttributeOn<This, E>>,
      input: Wanted,
    ) => Found<E, Name, Wanted> | undefined
  >;
  /** Calls the handler under the member's key. Without `otherwise`, every key that the value can have needs one. */
  get match(): IfFree<'match', Taken, EnumMatch<E>>;
  /** A new plain object from key to value. */
  get toObject(): IfFree<'toObject', Taken, () => EnumObject<E>>;
  /** Iterates over the values. */
  get [Symbol.iterator](): () => IterableIterator<MemberValue<E>>;
  /** Standard Schema v1, exact like `from`. */
  get '~standard'(): StandardProps<MemberValue<E>, MemberValue<E>>;
  /** Private to enumerant. */
  get '~enum'(): E['~enum'];
}

/** What an enum has beside its members. Declaration files need its name; you need only `Enum`. */
export interface EnumBase<E extends AnyEnum, Taken> extends HiddenProperties<E, Taken> {}

/** The helpers of an enum. Each works detached and ignores extra arguments. */
export interface EnumHelpers<E extends AnyEnum> extends Omit<HiddenProperties<E, never>, '~enum'> {}

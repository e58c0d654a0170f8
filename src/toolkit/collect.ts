import { checkArray, checkFunction } from '../core/arguments.js';
import { distinctlyNamed } from '../core/distinct.js';
import { internalsOf } from '../core/internals.js';
import type { EnumPrimitive } from '../core/types/definition.js';
import type { IsOneLiteral } from '../core/types/entries.js';
import type { AnyEnum, EnumName, EnumValues, MemberValue } from '../core/types/enum.js';
import type { AllBut } from '../core/types/inference.js';
import type { EnumValueOf } from '../core/types/lookups.js';
import type { EnumMember } from '../core/types/member.js';
import type { IfSeveral } from '../core/types/unions.js';

type PropertyName<Value> = Value extends string | number ? Value : `${Value & (bigint | boolean)}`;

type IfLiteral<Value> = Value extends EnumPrimitive
  ? IsOneLiteral<Value> extends true
    ? Value
    : never
  : never;

/** The values of optional members, and of those that have one of several. */
type UnsureValues<Values> = IfLiteral<
  { [Key in keyof Values]: IfSeveral<Values[Key]> }[keyof Values]
>;

/** Adds no name to `PropertyName`, but lets generic code index the record with its `EnumValue`. */
type Indexing<Value> = ([Value] extends [string | number] ? { name: Value } : never)['name'];

type ByValue<Sure, Content> = Record<PropertyName<Sure> | Indexing<Sure>, Content>;

/** What `toRecord` returns. */
export type EnumRecord<E extends AnyEnum, Content> = ByValue<
  AllBut<MemberValue<E>, UnsureValues<EnumValues<E>>>,
  Content
> &
  ([UnsureValues<EnumValues<E>>] extends [never]
    ? unknown
    : Partial<ByValue<UnsureValues<EnumValues<E>>, Content>>);

/** The values of some keys or aliases, in the order asked. */
/* @__NO_SIDE_EFFECTS__ */
export function valuesAt<E extends AnyEnum, const Keys extends readonly EnumName<E>[]>(
  source: E,
  keys: Keys,
): { -readonly [Index in keyof Keys]: EnumValueOf<E, Keys[Index]> } {
  checkArray(keys, 'list of keys');
  return Array.from(keys, internalsOf(source).helpers.fromKey) as never;
}

/** An object with a property for every value, computed from the member's record. */
/* @__NO_SIDE_EFFECTS__ */
export function toRecord<E extends AnyEnum, Content>(
  source: E,
  compute: (member: EnumMember<E>) => Content,
): EnumRecord<E, Content> {
  const { name, members } = internalsOf(source).table;
  checkFunction(compute, 'callback');
  const entries = members.map(
    (member) => [`${member.value}`, compute(member as never), member.key] as const,
  );
  return distinctlyNamed(name, entries, 'Use a Map, which tells the two values apart.') as never;
}

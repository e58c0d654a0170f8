import { checkArray, checkFunction } from '../core/arguments.js';
import { distinctlyNamed } from '../core/distinct.js';
import { internalsOf } from '../core/internals.js';
import type {
  AnyEnum,
  EnumMember,
  EnumName,
  MemberValue,
  EnumValueOf,
} from '../core/types/enum.js';

type PropertyName<Value> = Value extends string | number ? Value : `${Value & (bigint | boolean)}`;

/** Adds no name to `PropertyName`, but lets generic code index the record with its `EnumValue`. */
type Indexing<Value> = ([Value] extends [string | number] ? { name: Value } : never)['name'];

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
): Record<PropertyName<MemberValue<E>> | Indexing<MemberValue<E>>, Content> {
  const { name, members } = internalsOf(source).table;
  checkFunction(compute, 'callback');
  const entries = members.map(
    (member) => [`${member.value}`, compute(member as never), member.key] as const,
  );
  return distinctlyNamed(name, entries, 'Use a Map, which tells the two values apart.') as never;
}

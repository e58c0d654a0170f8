import type { IsLiteral } from 'type-fest';
import { distinctlyNamed } from '../core/distinct.js';
import { internalsOf } from '../core/internals.js';
import type { AnyEnum, EnumObject } from '../core/types/enum.js';
import type { Mark } from '../core/types/guards.js';
import type { IfSeveral } from '../core/types/unions.js';
import { pascalCase } from './casing.js';
import type { DistinctIn, NameIn } from './map-keys.js';

/** Narrows only to one known value: an input that is not this member may still be a `number`. */
type Guard<Value> = [Value] extends [IfLiteral<Value>]
  ? (input: unknown) => input is Value
  : (input: unknown) => input is Value & Mark;

type IfLiteral<Value> =
  IsLiteral<Value> extends true ? ([IfSeveral<Value>] extends [never] ? Value : never) : never;

/** What `predicates` returns. */
export type EnumPredicates<E extends AnyEnum> = string extends keyof EnumObject<E>
  ? { readonly [name: `is${string}`]: Guard<EnumObject<E>[keyof EnumObject<E>]> }
  : {
      readonly [Key in keyof EnumObject<E> as `is${NameIn<Key, 'pascal'>}`]: Guard<
        Exclude<EnumObject<E>[Key], undefined>
      >;
    };

/** A narrowing guard for each member: `isDraft(x)`, `isReviewPending(x)`. */
/* @__NO_SIDE_EFFECTS__ */
export function predicates<E extends AnyEnum>(
  source: E & DistinctIn<E, 'pascal'>,
): EnumPredicates<E> {
  const { name, members } = internalsOf(source).table;
  const guards = members.map(
    ({ key, value }) => [`is${pascalCase(key)}`, (input: unknown) => input === value, key] as const,
  );
  return Object.freeze(distinctlyNamed(name, guards)) as never;
}

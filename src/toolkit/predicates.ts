import type { IsLiteral } from 'type-fest';
import { distinctlyNamed } from '../core/distinct.js';
import { internalsOf } from '../core/internals.js';
import type { AnyEnum, EnumObject } from '../core/types/enum.js';
import type { Mark } from '../core/types/guards.js';
import type { IfSeveral } from '../core/types/unions.js';
import { pascalCase } from './casing.js';
import type { DistinctIn, NameIn } from './map-keys.js';
import {
  secondSpellingOf,
  withFreeNames,
  type Punctuated,
  type SecondSpelling,
  type SecondSpellings,
} from './second-spelling.js';

/** Narrows only to one known value: an input that is not this member may still be a `number`. */
type Guard<Value> = [Value] extends [IfLiteral<Value>]
  ? (input: unknown) => input is Value
  : (input: unknown) => input is Value & Mark;

type IfLiteral<Value> =
  IsLiteral<Value> extends true ? ([IfSeveral<Value>] extends [never] ? Value : never) : never;

/** The name of a key's guard, and its second spelling if that is among the free ones. */
type GuardName<Key, Free> =
  `is${NameIn<Key, 'pascal'> | (Key extends Punctuated ? SecondSpelling<Key> & Free : never)}`;

type FreeSpellings<Keys> = [Extract<Keys, Punctuated>] extends [never]
  ? never
  : Exclude<SecondSpellings<Keys>, Keys extends unknown ? NameIn<Keys, 'pascal'> : never>;

/** What `predicates` returns. */
export type EnumPredicates<E extends AnyEnum> = string extends keyof EnumObject<E>
  ? { readonly [name: `is${string}`]: Guard<EnumObject<E>[keyof EnumObject<E>]> }
  : {
      readonly [
        Key in keyof EnumObject<E> as GuardName<Key, FreeSpellings<keyof EnumObject<E>>>
      ]: Guard<Exclude<EnumObject<E>[Key], undefined>>;
    };

/** A narrowing guard for each member: `isDraft(x)`, `isReviewPending(x)`, `isUserCreated(x)` for `user.created`. */
/* @__NO_SIDE_EFFECTS__ */
export function predicates<E extends AnyEnum>(
  source: E & DistinctIn<E, 'pascal'>,
): EnumPredicates<E> {
  const { name, members } = internalsOf(source).table;
  const guardsSpelt = (spell: (key: string) => string, chosen = members) =>
    chosen.map(
      ({ key, value }) => [`is${spell(key)}`, (input: unknown) => input === value, key] as const,
    );
  const guards = distinctlyNamed(name, guardsSpelt(pascalCase));
  const punctuated = members.filter(({ key }) => secondSpellingOf(key));
  const seconds = withFreeNames(
    guardsSpelt(secondSpellingOf, punctuated),
    (wanted) => wanted in guards,
  );
  return Object.freeze({ ...guards, ...Object.fromEntries(seconds) }) as never;
}

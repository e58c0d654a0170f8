import { distinctlyNamed } from '../core/distinct.js';
import { internalsOf } from '../core/internals.js';
import type { EnumPrimitive } from '../core/types/definition.js';
import type { IsOneLiteral } from '../core/types/entries.js';
import type { AnyEnum } from '../core/types/enum.js';
import type { Mark, MemberGuard } from '../core/types/guards.js';
import type { EnumObject } from '../core/types/lookups.js';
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
type Guard<Value> = unknown extends Value
  ? MemberGuard<EnumPrimitive, Mark>
  : IsOneLiteral<Value> extends true
    ? (input: unknown) => input is Value
    : MemberGuard<Value, Mark>;

type Guards<Values> = {
  readonly [Key in keyof Values as `is${NameIn<Key, 'pascal'>}`]: Guard<
    Exclude<Values[Key], undefined>
  >;
};

/** A second spelling is left out if two keys share it, or if it is the name of another guard. */
type SecondGuards<Values> = {
  readonly [
    Key in keyof Values as Key extends Punctuated
      ? Exclude<`is${SecondSpelling<Key> & SecondSpellings<keyof Values>}`, keyof Guards<Values>>
      : never
  ]: Guard<Exclude<Values[Key], undefined>>;
};

/** What `predicates` returns. */
export type EnumPredicates<E extends AnyEnum> = string extends keyof EnumObject<E>
  ? { readonly [name: `is${string}`]: Guard<EnumObject<E>[keyof EnumObject<E>]> }
  : [Extract<keyof EnumObject<E>, Punctuated>] extends [never]
    ? Guards<EnumObject<E>>
    : Guards<EnumObject<E>> & SecondGuards<EnumObject<E>>;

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

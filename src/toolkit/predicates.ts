import { distinctlyNamed } from '../core/distinct.js';
import { internalsOf } from '../core/internals.js';
import type { AnyEnum, EnumObject } from '../core/types/enum.js';
import { pascalCase } from './casing.js';
import type { DistinctIn, NameIn } from './map-keys.js';

type Predicates<Values> = {
  readonly [Key in keyof Values as `is${NameIn<Key, 'pascal'>}`]: (
    input: unknown,
  ) => input is Exclude<Values[Key], undefined>;
};

/** A narrowing guard for each member: `isDraft(x)`, `isReviewPending(x)`. */
export function predicates<E extends AnyEnum>(
  source: E & DistinctIn<E, 'pascal'>,
): Predicates<EnumObject<E>> {
  const { name, members } = internalsOf(source).table;
  const guards = members.map(
    ({ key, value }) => [`is${pascalCase(key)}`, (input: unknown) => input === value, key] as const,
  );
  return Object.freeze(distinctlyNamed(name, guards)) as never;
}

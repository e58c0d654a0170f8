import { badArgument, checkChoice } from '../core/arguments.js';
import { distinctlyNamed } from '../core/distinct.js';
import { isText } from '../core/guards.js';
import { internalsOf } from '../core/internals.js';
import type { Refuse } from '../core/types/checks.js';
import type { IfSeveral } from '../core/types/definition.js';
import type { AnyEnum, EnumKey, EnumObject, EnumValue } from '../core/types/enum.js';
import { casings, type Cased, type CaseName } from './casing.js';

export type NameIn<Key, Case extends CaseName> = Cased<`${Key & (string | number)}`>[Case] & string;

/** Refuses keys that convert to one name; they arrive in the mapped type as a union. */
export type DistinctIn<E extends AnyEnum, Case extends CaseName> = {
  [Key in EnumKey<E> as NameIn<Key, Case>]: IfSeveral<Key>;
} extends { [name: string]: infer Keys }
  ? Refuse<`${Keys & string} and another key convert to one name`>
  : unknown;

type Recased<Values, Case extends CaseName> = {
  [Key in keyof Values as NameIn<Key, Case>]: Values[Key];
};

/**
 * A plain object of the values, with keys in another case or as a function names them.
 *
 * @example
 * ```ts
 * import { defineEnum, mapKeys } from 'enumerant';
 *
 * mapKeys(defineEnum({ IN_PROGRESS: 1 }), 'camel'); // => { inProgress: 1 }
 * ```
 */
export function mapKeys<E extends AnyEnum, Case extends CaseName>(
  source: E & DistinctIn<E, Case>,
  to: Case,
): Recased<EnumObject<E>, Case>;
export function mapKeys<E extends AnyEnum>(
  source: E,
  rename: (key: EnumKey<E>) => string,
): Record<string, EnumValue<E>>;
export function mapKeys(source: AnyEnum, to: CaseName | ((key: string) => string)): object {
  const { table } = internalsOf(source);
  if (typeof to !== 'function') checkChoice(to, 'case', Object.keys(casings));
  const rename = typeof to === 'function' ? to : casings[to];
  return distinctlyNamed(
    table.name,
    table.members.map(({ key, value }) => {
      const name = rename(key);
      return [isText(name) ? name : badArgument(name, 'new key', 'a string'), value, key];
    }),
  );
}

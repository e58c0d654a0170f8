import type { IsAny } from 'type-fest';
import { checkChoice } from '../core/arguments.js';
import { distinctlyNamed } from '../core/distinct.js';
import { fail } from '../core/error.js';
import { isText } from '../core/guards.js';
import { internalsOf } from '../core/internals.js';
import type { Refuse } from '../core/types/checks.js';
import type { AnyEnum, MemberKey, MemberValue } from '../core/types/enum.js';
import type { OnceKnown } from '../core/types/inference.js';
import type { EnumObject } from '../core/types/lookups.js';
import type { IfSeveral } from '../core/types/unions.js';
import { show } from '../core/wording.js';
import { casings, type Cased, type CaseName } from './casing.js';

export type NameIn<Key, Case extends CaseName> = Cased<`${Key & (string | number)}`>[Case] & string;

/** Refuses keys that convert to one name; they arrive in the mapped type as a union. */
type DistinctKeys<E extends AnyEnum, Case extends CaseName> = {
  [Key in MemberKey<E> as NameIn<Key, Case>]: IfSeveral<Key>;
} extends { [name: string]: infer Keys }
  ? Refuse<`${Keys & string} and another key convert to one name`>
  : unknown;

export type DistinctIn<E extends AnyEnum, Case extends CaseName> = OnceKnown<
  E,
  string extends MemberKey<E> ? unknown : DistinctKeys<E, Case>
>;

type Renamed<Values, Case> = Case extends CaseName
  ? { [Key in keyof Values as NameIn<Key, Case>]: Values[Key] }
  : never;

/** What `mapKeys` returns for a case such as `'camel'`. */
export type MappedKeys<
  E extends AnyEnum,
  Case extends CaseName,
> = string extends keyof EnumObject<E>
  ? Record<string, EnumObject<E>[keyof EnumObject<E>]>
  : Renamed<EnumObject<E>, IsAny<Case> extends true ? CaseName : Case>;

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
): MappedKeys<E, Case>;
export function mapKeys<E extends AnyEnum>(
  source: E,
  rename: (key: MemberKey<E>) => string,
): Record<string, MemberValue<E>>;
/* @__NO_SIDE_EFFECTS__ */
export function mapKeys(source: AnyEnum, to: CaseName | ((key: string) => string)): object {
  const { table } = internalsOf(source);
  if (typeof to !== 'function') checkChoice(to, 'case', Object.keys(casings));
  const rename = typeof to === 'function' ? to : casings[to];
  return distinctlyNamed(
    table.name,
    table.members.map(({ key, value }) => {
      const name = rename(key);
      if (isText(name)) return [name, value, key];
      return fail({
        code: 'INVALID_ARGUMENT',
        problem: `The callback of mapKeys returned ${show(name)} for ${show(key)}.`,
        expected: 'a string',
        resolution: 'Return a name for every key. To leave members out, call omit first.',
        enumName: table.name,
        input: name,
      });
    }),
  );
}

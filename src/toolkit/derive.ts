import type { Simplify } from 'type-fest';
import { badArgument, checkFunction, checkRecord } from '../core/arguments.js';
import { assemble } from '../core/assemble.js';
import { fail } from '../core/error.js';
import { createHelpers } from '../core/helpers.js';
import { internalsOf } from '../core/internals.js';
import type { Member, Table } from '../core/table.js';
import type { CheckDefaults, Refuse } from '../core/types/checks.js';
import type { Attributes, KeysOf } from '../core/types/definition.js';
import type {
  AliasesOf,
  AnyEnum,
  DefaultsOf,
  Enum,
  EnumMember,
  EnumName,
  Unshadowed,
} from '../core/types/enum.js';
import { show, titleOf } from '../core/wording.js';
import type { OwnEntries, Records } from './types/compose.js';

// From the table, not from a definition, so that integer-like names keep their ordinals.
const rebuild = (table: Table, methods?: object): never => {
  const helpers = Object.freeze(createHelpers(table));
  return assemble(table, { ...helpers, ...methods, '~enum': { table, helpers } }) as never;
};

/**
 * The same enum with attributes computed once for each member, which `by` and `where` can search.
 *
 * @example
 * ```ts
 * import { defineEnum, derive } from 'enumerant';
 *
 * const Size = derive(defineEnum({ S: 1, L: 3 }), ({ value }) => ({ grams: value * 100 }));
 * Size.by('grams', 300); // => 3
 * ```
 */
export function derive<E extends AnyEnum, Derived extends Attributes>(
  source: E,
  compute: ((member: EnumMember<E>) => Derived) & CheckDefaults<Derived>,
): Enum<Simplify<Records<OwnEntries<E>, DefaultsOf<E>, Derived>>, AliasesOf<E>, DefaultsOf<E>> {
  const { table } = internalsOf(source);
  checkFunction(compute, 'callback');
  const members = table.members.map((member) => {
    const derived = compute(member as never);
    checkRecord(derived, 'set of attributes');
    for (const reserved of ['key', 'value', 'ordinal']) {
      if (reserved in derived)
        badArgument(reserved, 'attribute name', 'any but key, value and ordinal');
    }
    const entries = Object.entries({ ...member, ...derived }).map(([name, content]) => [
      name,
      content === undefined && Object.hasOwn(table.defaults, name) ? table.defaults[name] : content,
    ]);
    return Object.freeze(Object.fromEntries(entries) as Member);
  });
  return rebuild({ ...table, members: Object.freeze(members) });
}

type FreeNames<E extends AnyEnum, Methods> = string extends EnumName<E> | keyof Methods
  ? unknown
  : Refuse<`${KeysOf<Methods> & (EnumName<E> | `~${string}`)} is not free for a method`>;

/**
 * The same enum with functions on it. They win over helpers, and do not pass to an enum that is
 * composed from this one, since they refer to the old members.
 */
export function withMethods<
  E extends AnyEnum,
  Methods extends { readonly [name: string]: (...input: never) => unknown },
>(
  source: E,
  define: ((source: E) => Methods) & FreeNames<E, Methods>,
): Unshadowed<E, keyof Methods> & Readonly<Methods> {
  const { table, helpers } = internalsOf(source);
  checkFunction(define, 'callback');
  const methods = define(source);
  checkRecord(methods, 'set of methods');
  for (const [name, method] of Object.entries(methods)) {
    checkFunction(method, `method ${show(name)}`);
    if (table.names.has(name) || name.startsWith('~')) {
      fail({
        code: 'DUPLICATE_KEY',
        problem: `${show(name)} is taken in ${titleOf(table.name)}.`,
        expected: 'a name that no member has and that does not start with ~',
        resolution: 'Rename the method.',
        enumName: table.name,
        input: name,
      });
    }
  }
  const earlier = Object.getOwnPropertyNames(source)
    .map((name) => [name, source[name as keyof E]] as const)
    .filter(([name, content]) => content !== helpers[name as never]);
  return rebuild(table, { ...Object.fromEntries(earlier), ...methods });
}

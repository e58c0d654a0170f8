import { checkFunction } from '../core/arguments.js';
import { enumOfTable } from '../core/assemble.js';
import { fail } from '../core/error.js';
import { isRecord } from '../core/guards.js';
import { internalsOf } from '../core/internals.js';
import type { Member, Table } from '../core/table.js';
import type { CheckDefaults, Refuse } from '../core/types/checks.js';
import type { Attributes, KeysOf } from '../core/types/definition.js';
import type { AnyEnum, BesideHelpers, EnumName, Unshadowed } from '../core/types/enum.js';
import type { OnceKnown } from '../core/types/inference.js';
import type { EnumMember } from '../core/types/member.js';
import type { Unified } from '../core/types/unions.js';
import { show, titleOf } from '../core/wording.js';
import { attributeOf, readAttributes } from './attributes.js';
import { amended } from './records.js';
import type { DerivedEnum } from './types/derive.js';

/** An arrow function that lacks the parentheses around its object returns `undefined`. */
const checkReturned = (table: Table, callback: string, result: unknown, expected: string): void => {
  if (isRecord(result)) return;
  fail({
    code: 'INVALID_ARGUMENT',
    problem: `The callback of ${callback} returned ${show(result)}.`,
    expected: `a plain object of ${expected}`,
    resolution: 'Return one, in parentheses after an arrow: () => ({ … }).',
    enumName: table.name,
    input: result,
  });
};

const checkDerived = (table: Table, { key }: Member, derived: object): void => {
  checkReturned(table, `derive for ${show(key)}`, derived, 'attributes');
  const reserved = ['key', 'value', 'ordinal'].find((name) => name in derived);
  if (reserved === undefined) return;
  fail({
    code: 'INVALID_ARGUMENT',
    problem: `The callback of derive returned ${show(reserved)} for ${show(key)}, which every member has already.`,
    expected: 'attributes other than key, value and ordinal',
    resolution: 'Return only the new attributes, without spreading the member, or rename this one.',
    enumName: table.name,
    input: reserved,
  });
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
/* @__NO_SIDE_EFFECTS__ */
export function derive<E extends AnyEnum, Derived extends Attributes>(
  source: E,
  compute: ((member: EnumMember<E>) => Derived) & CheckDefaults<Derived>,
): DerivedEnum<E, Derived> {
  const { table } = internalsOf(source);
  checkFunction(compute, 'callback');
  const members = table.members.map((member) => {
    const derived = compute(member as never);
    checkDerived(table, member, derived);
    const unset = Object.keys(derived).filter((name) => derived[name] === undefined);
    const defaults = unset.map((name) => [name, attributeOf(table.defaults, name)]);
    return amended(amended(member, Object.fromEntries(defaults)), readAttributes(derived));
  });
  return enumOfTable({ ...table, members: Object.freeze(members) });
}

type FreeNames<E extends AnyEnum, Methods> = string extends EnumName<E> | keyof Methods
  ? unknown
  : Refuse<`${KeysOf<Methods> & (EnumName<E> | `~${string}`)} is not free for a method`>;

/** What `withMethods` returns. */
export type EnumWithMethods<E extends AnyEnum, Methods> = E extends unknown
  ? Unshadowed<E, keyof Unified<Methods>> &
      BesideHelpers<Readonly<Unified<Methods>>, keyof E> &
      Pick<E, '~enum'>
  : never;

/**
 * The same enum with functions on it. They win over helpers, and do not pass to an enum that is
 * composed from this one, since they refer to the old members.
 */
/* @__NO_SIDE_EFFECTS__ */
export function withMethods<
  E extends AnyEnum,
  Methods extends { readonly [name: string]: ((...input: never) => unknown) | undefined },
>(
  source: E,
  define: ((source: E) => Methods) & OnceKnown<E, FreeNames<E, Methods>>,
): EnumWithMethods<E, Methods> {
  const { table, helpers } = internalsOf(source);
  checkFunction(define, 'callback');
  const methods: object = define(source);
  checkReturned(table, 'withMethods', methods, 'functions');
  for (const [name, method] of Object.entries(methods)) {
    checkFunction(method, `method ${show(name)}`);
    if (table.names.has(name) || name[0] === '~') {
      fail({
        code: 'DUPLICATE_KEY',
        problem: `The method ${show(name)} ${table.names.has(name) ? `would hide a member of ${titleOf(table.name)}` : 'starts with ~, which is reserved'}.`,
        expected: 'another name',
        resolution: 'Rename it.',
        enumName: table.name,
        input: name,
      });
    }
  }
  const earlier = Reflect.ownKeys(source)
    .map((name) => [name, source[name as keyof E]] as const)
    .filter(([name, content]) => content !== helpers[name as never]);
  return enumOfTable(table, { ...Object.fromEntries(earlier), ...methods });
}

import { badArgument } from '../core/arguments.js';
import { isRecord } from '../core/guards.js';
import { internalsOf } from '../core/internals.js';
import type { Member, Table } from '../core/table.js';
import type { ValuesWith } from '../core/types/by.js';
import type { Refuse } from '../core/types/checks.js';
import type { KeysOf } from '../core/types/definition.js';
import type { AnyEnum, MemberValue } from '../core/types/enum.js';
import type { OnceKnown } from '../core/types/inference.js';
import type { EnumAttributeName, EnumMember } from '../core/types/member.js';
import type { IsOptional } from '../core/types/unions.js';
import { attributeOf, checkAttribute } from './attributes.js';

type Searchable<E extends AnyEnum> = EnumAttributeName<E> | 'key' | 'value' | 'ordinal';

type AnyPattern<E extends AnyEnum> = OnceKnown<E, { readonly [Name in Searchable<E>]?: unknown }> &
  object;

type KnownNames<E extends AnyEnum, Pattern> = OnceKnown<
  E,
  Refuse<`No member has the attribute ${Exclude<KeysOf<Pattern>, Searchable<E>>}`>
>;

/** An optional attribute may be left out, and so rules out no member. */
type Demanded<Pattern, Name = keyof Pattern> = Name extends unknown
  ? IsOptional<Pattern, Name> extends true
    ? never
    : Name
  : never;

/** Those of a pattern's attributes that this member cannot have. */
type Conflicts<Member, Pattern, Names> = {
  [Name in Names & keyof Pattern]: [ValuesWith<Member, Name, Pattern[Name]>] extends [never]
    ? Name
    : never;
}[Names & keyof Pattern];

type MatchingMembers<Member, Pattern, Names> = Member extends { readonly value: infer Value }
  ? [Conflicts<Member, Pattern, Names>] extends [never]
    ? Value
    : never
  : never;

/** The values that `where` may find for a pattern. */
type MatchingValue<E extends AnyEnum, Pattern> = Pattern extends unknown
  ? string extends keyof Pattern
    ? MemberValue<E>
    : Extract<MatchingMembers<EnumMember<E>, Pattern, Demanded<Pattern>>, MemberValue<E>>
  : never;

/** A query as a test of one member. */
const testOf = (table: Table, query: object): ((member: Member) => unknown) => {
  // Wrapped, so that the callback does not get an index from `filter` too.
  if (typeof query === 'function') return (member) => query(member);
  if (!isRecord(query)) badArgument(query, 'query', 'an object of attributes or a function');
  const wanted = Object.entries(query);
  for (const [name] of wanted) checkAttribute(table, name);
  return (member) => wanted.every(([name, content]) => attributeOf(member, name) === content);
};

/**
 * The values whose attributes are those given, or whose records pass a test, in declaration order.
 *
 * @example
 * ```ts
 * import { defineEnum, where } from 'enumerant';
 *
 * const Role = defineEnum({ OWNER: { admin: true }, GUEST: { admin: false } });
 * where(Role, { admin: true }); // => ['OWNER']
 * ```
 */
export function where<E extends AnyEnum>(
  source: E,
  test: (member: EnumMember<E>) => unknown,
): MemberValue<E>[];
export function where<E extends AnyEnum, const Pattern extends AnyPattern<E>>(
  source: E,
  pattern: Pattern & KnownNames<E, Pattern>,
): MatchingValue<E, Pattern>[];
/* @__NO_SIDE_EFFECTS__ */
export function where(source: AnyEnum, query: object): unknown[] {
  const { table } = internalsOf(source);
  return table.members.filter(testOf(table, query)).map(({ value }) => value);
}

/** The first value that `where` would give, or `undefined`. */
export function findWhere<E extends AnyEnum>(
  source: E,
  test: (member: EnumMember<E>) => unknown,
): MemberValue<E> | undefined;
export function findWhere<E extends AnyEnum, const Pattern extends AnyPattern<E>>(
  source: E,
  pattern: Pattern & KnownNames<E, Pattern>,
): MatchingValue<E, Pattern> | undefined;
/* @__NO_SIDE_EFFECTS__ */
export function findWhere(source: AnyEnum, query: object): unknown {
  const { table } = internalsOf(source);
  return table.members.find(testOf(table, query))?.value;
}

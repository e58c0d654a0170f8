import { checkRecord } from '../core/arguments.js';
import { internalsOf } from '../core/internals.js';
import type { Member } from '../core/table.js';
import type { Refuse } from '../core/types/checks.js';
import type { KeysOf } from '../core/types/definition.js';
import type { AnyEnum, EnumAttributeName, EnumMember, EnumValue } from '../core/types/enum.js';
import type { ValuesWith } from '../core/types/helpers.js';
import { attributeOf, checkAttribute } from './attributes.js';

type Searchable<E extends AnyEnum> = EnumAttributeName<E> | 'key' | 'value' | 'ordinal';

type AnyPattern<E extends AnyEnum> = { readonly [Name in Searchable<E>]?: unknown };

type KnownNames<
  E extends AnyEnum,
  Pattern,
> = Refuse<`No member has the attribute ${Exclude<KeysOf<Pattern>, Searchable<E>>}`>;

/** The attributes of a pattern that this member cannot have. */
type Conflicts<Member, Pattern> = {
  [Name in keyof Pattern]: [ValuesWith<Member, Name, Pattern[Name]>] extends [never] ? Name : never;
}[keyof Pattern];

type MatchingMembers<Member, Pattern> = Member extends { readonly value: infer Value }
  ? [Conflicts<Member, Pattern>] extends [undefined]
    ? Value
    : never
  : never;

type Matching<E extends AnyEnum, Pattern> = Extract<
  MatchingMembers<EnumMember<E>, Pattern>,
  EnumValue<E>
>;

const search = (
  source: AnyEnum,
  query: object,
): [members: readonly Member[], test: (member: Member) => unknown] => {
  const { table } = internalsOf(source);
  if (typeof query === 'function') return [table.members, (member) => query(member)];
  checkRecord(query, 'pattern');
  const wanted = Object.entries(query);
  for (const [name] of wanted) checkAttribute(table, name);
  return [
    table.members,
    (member) => wanted.every(([name, content]) => attributeOf(member, name) === content),
  ];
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
): EnumValue<E>[];
export function where<E extends AnyEnum, const Pattern extends AnyPattern<E>>(
  source: E,
  pattern: Pattern & KnownNames<E, Pattern>,
): Matching<E, Pattern>[];
export function where(source: AnyEnum, query: object): unknown[] {
  const [members, test] = search(source, query);
  return members.filter(test).map(({ value }) => value);
}

/** The first value that `where` would give, or `undefined`. */
export function findWhere<E extends AnyEnum>(
  source: E,
  test: (member: EnumMember<E>) => unknown,
): EnumValue<E> | undefined;
export function findWhere<E extends AnyEnum, const Pattern extends AnyPattern<E>>(
  source: E,
  pattern: Pattern & KnownNames<E, Pattern>,
): Matching<E, Pattern> | undefined;
export function findWhere(source: AnyEnum, query: object): unknown {
  const [members, test] = search(source, query);
  return members.find(test)?.value;
}

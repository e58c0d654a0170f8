import type { EnumPrimitive } from '../../core/types/definition.js';
import { basicMembers, storedOf, type EnumSnapshot } from '../../snapshots/snapshot-format.js';
import type { Column } from '../../storage/places.js';
import type { SqlDialect } from '../dialect.js';
import type { Migration } from '../planner.js';
import { unionOfBits } from './expressions.js';

// The rule for the CHECK that a migration may replace: it allows exactly the members, and says nothing
// else. A CHECK is judged by its terms, which are its tokens without the column, casts and punctuation.
// Anything more, such as NOT, a function or another column, is a term that no shape has.

/** How a database writes a CHECK back. Words are in lower case. */
export type CheckSpelling = {
  /** The terms that may stand for a text. */
  readonly textTerms: (text: string) => string[];
  /** The terms of its CHECK on a list, besides any members. */
  readonly listTerms: readonly string[];
  readonly listsItems: boolean;
};

/** One way to allow exactly some members. `count` different terms of `required` must be there. */
export type CheckShape = {
  readonly allowed: readonly string[];
  readonly required: readonly string[];
  readonly count: number;
};

const OR_NULL = ['or', 'is', 'null'];

/** Databases write 1e-7 in several ways. */
const numberTexts = (number: number): string[] => {
  const [digits = '', exponent = '0'] = `${number}`.split('e');
  const decimals = Math.min(100, (digits.split('.')[1] ?? '').length - Number(exponent));
  const inFull = Number.isInteger(number) ? `${BigInt(number)}` : number.toFixed(decimals);
  return [`${number}`, `${number}`.replace('+', ''), inFull];
};

const termsOf = ({ textTerms }: CheckSpelling, form: EnumPrimitive): string[] => {
  if (typeof form === 'string')
    return [...textTerms(form), ...(/^-?\d+$/.test(form) ? [form] : [])];
  const texts =
    typeof form === 'number'
      ? numberTexts(form)
      : [`${form}`, ...(typeof form === 'boolean' ? [`${+form}`] : [])];
  return texts.flatMap((text) => [text, ...textTerms(text)]);
};

/** The least and the greatest, if the forms are all the integers between two. */
const rangeOf = (forms: readonly EnumPrimitive[]): [bigint, bigint] | undefined => {
  if (!forms.every((form) => typeof form === 'bigint' || Number.isInteger(form))) return undefined;
  const sorted = forms.map(BigInt).sort((left, right) => Number(left - right));
  const [least = 0n, greatest = 0n] = [sorted[0], sorted.at(-1)];
  return greatest - least + 1n === BigInt(sorted.length) ? [least, greatest] : undefined;
};

/** The shapes for the members of a snapshot. The CHECK may have or lack each of `optional`. */
export const shapesOf = (
  spelling: CheckSpelling,
  snapshot: EnumSnapshot,
  column: Column,
  optional: readonly EnumPrimitive[] = [],
): CheckShape[] => {
  const terms = (forms: readonly EnumPrimitive[]): string[] =>
    Array.from(new Set(forms.flatMap((form) => termsOf(spelling, form))));
  const shape = (
    words: readonly string[],
    forms: readonly EnumPrimitive[],
    others: readonly EnumPrimitive[] = [],
  ): CheckShape => ({
    allowed: [...words, ...OR_NULL, ...terms(others)],
    required: terms(forms),
    count: new Set(forms).size,
  });
  const between = (range: readonly [bigint, bigint] | undefined): CheckShape[] =>
    range
      ? [
          shape(['between', 'and', '>=', '<='], range),
          shape(['and', '>=', '<'], [range[0], range[1] + 1n]),
        ]
      : [];

  const certain = basicMembers(snapshot)
    .map(storedOf)
    .filter((form) => !optional.includes(form));
  const variants = optional.length > 0 ? [certain, [...certain, ...optional]] : [certain];
  if (snapshot.kind === 'flags') {
    return variants.map(unionOfBits).flatMap((mask) => {
      const hasNoGap = (mask & (mask + 1n)) === 0n;
      return [shape(['&', '~', '='], [mask], [0]), ...between(hasNoGap ? [0n, mask] : undefined)];
    });
  }
  // Rows may hold an old name, so a CHECK may allow it.
  const others = [...optional, ...snapshot.aliases.map(({ alias }) => alias)];
  if (column.array) return [shape(spelling.listTerms, spelling.listsItems ? certain : [], others)];
  return [
    shape(['in', '=', '==', 'any', 'array'], certain, others),
    ...variants.map(rangeOf).flatMap(between),
  ];
};

/** The shapes that a migration replaces. Another tool may have given the CHECK the new members already. */
export const replaceableShapes = (
  spelling: CheckSpelling,
  { before, after, lagging, conversion }: Migration,
  column: Column,
): CheckShape[] => [
  ...shapesOf(spelling, before, column, lagging),
  ...(conversion.keepsDomain ? [] : shapesOf(spelling, after, column)),
];

const hasRequired = ({ required, count }: CheckShape, terms: readonly string[]): boolean => {
  const found = new Set(terms);
  return required.filter((term) => found.has(term)).length >= count;
};

export const hasShape = (shapes: readonly CheckShape[], terms: readonly string[]): boolean =>
  shapes.some((shape) => {
    const known = new Set([...shape.allowed, ...shape.required]);
    return terms.every((term) => known.has(term)) && hasRequired(shape, terms);
  });

/** Whether it has a list of all the members, whatever else it says. It would keep a new one out. */
export const hasMemberList = ([list]: readonly CheckShape[], terms: readonly string[]): boolean =>
  list !== undefined && terms.some((term) => /^(in|any)$/.test(term)) && hasRequired(list, terms);

/** `hasShape` in SQL, as an aggregate over the rows of one CHECK, each with a `term`. */
export const hasShapeSql = (dialect: SqlDialect, shapes: readonly CheckShape[]): string => {
  const isAmong = (terms: readonly string[]): string =>
    terms.length > 0 ? `term IN (${terms.map(dialect.textLiteral).join(', ')})` : 'FALSE';
  return shapes
    .map(
      ({ allowed, required, count }) =>
        `count(CASE WHEN ${isAmong([...allowed, ...required])} THEN NULL ELSE term END) = 0 AND count(DISTINCT CASE WHEN ${isAmong(required)} THEN term END) >= ${count}`,
    )
    .join('\n  OR ');
};

/** Follows the name of a CHECK that has no such shape. */
export const SAYS_MORE =
  'does not just list the members, so replacing it would change what it allows.';

export const SPLIT_THE_CHECK =
  'Keep the list of all members in a CHECK of its own and any other rule in a second one, or declare the column with constraint: false and change the CHECK yourself.';

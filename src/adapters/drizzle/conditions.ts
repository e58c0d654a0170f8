import { is, Placeholder, sql, type Column, type SQL, type SQLWrapper } from 'drizzle-orm';
import { splitNull, type NullOptions } from '../membership.js';
import type { DrizzleSpec } from './dialect.js';
import { itemToDriver, toDriver } from './driver-values.js';
import { drizzleSpecOf } from './spec.js';

/** Encodes now, so that a bad value throws here; a placeholder is encoded when it is filled. */
export const parameter = (
  spec: DrizzleSpec,
  value: unknown,
  encode: (value: unknown) => unknown,
): SQLWrapper => {
  if (is(value, Placeholder)) return sql.param(value, { mapToDriverValue: encode });
  // The mark lets an index or a CHECK turn the parameter into a literal.
  const encoder = { mapToDriverValue: (stored: unknown) => stored, '~filtered': spec };
  return sql.param(encode(value), encoder);
};

/** The column for a comparison that heeds case, or `undefined` where every comparison does. */
export const exactly = ({ dialect, type }: DrizzleSpec, column: Column): SQL | undefined =>
  type === 'text' ? dialect.caseSensitive?.(column) : undefined;

const anyOf = (conditions: SQL[]): SQL => sql.join(conditions, sql` or `);

const holdsAny = (spec: DrizzleSpec, column: Column, values: unknown[]): SQL => {
  if (values.length === 0) return sql`1 = 0`;
  // A placeholder stands for a member, and `write` refuses null.
  const member = (value: unknown): unknown => (value === null ? spec.codec.write(value) : value);
  const items = sql.join(
    values.map((value) => parameter(spec, value, (item) => itemToDriver(spec, member(item)))),
    sql`, `,
  );
  if (spec.isArray) {
    const lists = values.map((value) =>
      parameter(spec, value, (item) => toDriver(spec, [member(item)])),
    );
    return anyOf(spec.dialect.listHas(column, lists, items));
  }
  const exact = exactly(spec, column);
  // The plain comparison stays, since only it can use an index.
  return exact
    ? sql`${column} in (${items}) and ${exact} in (${items})`
    : sql`${column} in (${items})`;
};

/** Drizzle 1 shows no encoder a null, so there it cannot be refused, and means what a listed null does. */
const filledWithNull = (spec: DrizzleSpec, placeholders: unknown[]): SQL =>
  anyOf(
    placeholders.map(
      (each) =>
        sql`cast(${parameter(spec, each, (value) => itemToDriver(spec, value))} as char) is null`,
    ),
  );

export const membership = (
  column: Column,
  listed: unknown,
  negated: boolean,
  options?: NullOptions,
): SQL => {
  const spec = drizzleSpecOf(column);
  const [values, matchesNull] = splitNull(listed, negated, options);
  const found = holdsAny(spec, column, values);
  const placeholders = values.filter((value) => is(value, Placeholder));
  if (placeholders.length === 0) {
    const test = negated ? sql`(${column} is not null and not (${found}))` : sql`(${found})`;
    return matchesNull ? sql`(${test} or ${column} is null)` : test;
  }

  const hasNull = filledWithNull(spec, placeholders);
  if (!negated)
    return sql`(${found} or (${column} is null and (${matchesNull ? sql`1 = 1` : hasNull})))`;
  const test = sql`(${column} is not null and (${found}) is not true)`;
  return matchesNull ? sql`(${test} or (${column} is null and not (${hasNull})))` : test;
};

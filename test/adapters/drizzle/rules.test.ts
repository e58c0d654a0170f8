import { eq, exists, inArray, ne, sql } from 'drizzle-orm';
import * as pg from 'drizzle-orm/pg-core';
import { enumIn, pgEnumColumn } from 'enumerant/drizzle';
import { expect, test } from 'vitest';
import { codeOf } from '../../support/errors.js';
import { HIGH, Level, LOW, MID } from '../stores.js';

// versions/drizzle-kit.slow.test.ts tries rows against the rules that drizzle-kit writes.

const written = (condition) => new pg.PgDialect().sqlToQuery(condition, 'indexes').sql;
const tableWith = (options, rulesOf) =>
  pg.pgTable(
    't',
    { level: pgEnumColumn('level', Level, options), size: pg.integer('size') },
    rulesOf,
  );
const checkOf = (options, conditionOf) =>
  pg.getTableConfig(tableWith(options, (t) => [pg.check('rule', conditionOf(t))])).checks[0].value;

test('a policy, its subquery and the expression of an index hold the stored form', () => {
  const table = tableWith({ store: 'key' }, ({ level }) => ({
    index: pg.index('rule').on(eq(level, LOW)),
    policy: pg.pgPolicy('rule', {
      using: ne(level, MID),
      withCheck: exists(
        new pg.QueryBuilder()
          .select({ one: sql`1` })
          .from(sql`other`)
          .where(eq(level, HIGH)),
      ),
    }),
  }));
  const { indexes, policies } = pg.getTableConfig(table);
  expect(
    [indexes[0].config.columns[0], policies[0].using, policies[0].withCheck].map(written),
  ).toEqual([
    `"level" = 'LOW'`,
    `"level" <> 'MID'`,
    `exists (select 1 from other where "level" = 'HIGH')`,
  ]);
});

test('a condition that a rule shares with a query keeps its parameters there', () => {
  const table = tableWith({ store: 'key' }, () => [pg.check('rule', shared)]);
  const shared = enumIn(table.level, [MID]);
  expect(written(pg.getTableConfig(table).checks[0].value)).toBe(`("level" in ('MID'))`);
  expect(written(shared)).toBe('("level" in ($1))');
});

test('a rule may name a fallback, and a stored form where none can be taken for a value', () => {
  const options = { store: 'key', onUnknown: LOW };
  expect(written(checkOf(options, (t) => inArray(t.level, [LOW, 'MID'])))).toBe(
    `"level" in ('LOW', 'MID')`,
  );
  for (const [store, stranger] of [
    ['key', 'mid'],
    ['key', undefined],
    ['ordinal', 0],
  ]) {
    const check = checkOf({ store }, (t) => eq(t.level, stranger));
    expect(codeOf(() => written(check))).toBe('UNKNOWN_VALUE');
  }
});

test.each([
  ({ level }) => sql`${level} = ${MID}`,
  ({ level }) => sql`${MID} <> ${level}`,
  ({ level }) => sql`${level}::text = ${MID}`,
  ({ level }) => sql`cast(${level} as text) = ${MID}`,
  ({ level }) => sql`size > 0 or ${level} NOT IN (${LOW}, ${MID})`,
  ({ level }) => sql`${level} in ${[LOW, MID]}`,
  ({ level }) => sql`not ${sql`${level} is distinct from ${MID}`}`,
])('raw SQL with a value is refused when it is written, unless the value is stored: %#', (raw) => {
  const check = checkOf({ store: 'ordinal' }, raw);
  expect(codeOf(() => written(check))).toBe('INVALID_ARGUMENT');
  expect(written(checkOf({}, raw).inlineParams())).toContain('2');
});

test('raw SQL may hold stored forms, and the values of other columns', () => {
  const check = checkOf({ store: 'key' }, (t) => sql`${t.level} = ${'MID'} and ${t.size} = ${2}`);
  expect(written(check.inlineParams())).toBe(`"level" = 'MID' and "size" = 2`);
});

test('a generated constant is the stored form', () => {
  const level = pgEnumColumn('level', Level, { store: 'ordinal' }).generatedAlwaysAs(MID);
  expect(written(pg.pgTable('t', { level }).level.generated.as)).toBe('1');
});

test.runIf('toBuilder' in pg.PgColumn.prototype)('a copy of a column encodes as well', () => {
  const { level } = tableWith({ store: 'key' });
  const copy = pg.pgTable(
    'copy',
    { a: level.toBuilder().default(LOW), b: level.toBuilder({ name: 'b', default: MID }) },
    ({ b }) => [pg.check('rule', ne(b, HIGH))],
  );
  const parts = [copy.a.default, copy.b.default, pg.getTableConfig(copy).checks[0].value];
  expect(parts.map(written)).toEqual([`'LOW'`, `'MID'`, `"b" <> 'HIGH'`]);
});

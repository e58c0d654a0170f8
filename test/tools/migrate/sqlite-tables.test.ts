import { sql } from 'drizzle-orm';
import { index, integer, sqliteTable } from 'drizzle-orm/sqlite-core';
import { expect, test } from 'vitest';
import { migrationOf } from '../../../src/migrations/plan.js';
import { withSqliteTables } from '../../../src/tools/migrate/sqlite-tables.js';
import { BOTH, LOCKED } from '../../dialects/sqlite/support.js';

const objectsOf = (...tables) => {
  const target = { dialect: 'sqlite', columns: [{ table: 't', column: 's' }] };
  return withSqliteTables([migrationOf(LOCKED, BOTH, target)], tables)[0].schemaObjects;
};

test('an index does not end in a comment, which would swallow its semicolon', () => {
  const table = sqliteTable('t', { s: integer('s') }, ({ s }) => [
    index('i').on(s).where(sql.raw('s > 0 -- rare\n')),
  ]);
  expect(objectsOf(table).at(-1).sql).toBe('CREATE INDEX "i" ON "t" ("s") WHERE s > 0');
});

test('of two tables with one name, the later counts', () => {
  const [earlier, later] = ['r', 's'].map((name) => sqliteTable('t', { [name]: integer(name) }));
  expect(objectsOf(earlier, later)).toEqual(objectsOf(later));
});

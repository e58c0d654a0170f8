import { createRequire } from 'node:module';
import { sql } from 'drizzle-orm';
import { mysqlTable } from 'drizzle-orm/mysql-core';
import { pgTable } from 'drizzle-orm/pg-core';
import * as lite from 'drizzle-orm/sqlite-core';
import { defineEnum } from 'enumerant';
import { enumCheck, mysqlEnumColumn, pgEnumColumn, sqliteEnumColumn } from 'enumerant/drizzle';
import { expect, test } from 'vitest';
import { withSqliteTables } from '../../../../src/tools/migrate/sqlite-tables.js';
import { migrationOf } from '../../../../src/migrations/plan.js';
import { useDatabase } from '../../../support/databases.js';
import { write } from './support.js';
import { BOTH, dumpOf, LOCKED, snapshotOf } from '../../../dialects/sqlite/support.js';

const kit = createRequire(import.meta.url)('drizzle-kit/api');
const database = useDatabase('SQLite');
const TRIGGER = 'CREATE TRIGGER x AFTER DELETE ON t BEGIN SELECT 1; END;';

test.each([
  ['postgres', pgTable, pgEnumColumn, kit.generateDrizzleJson],
  ['sqlite', lite.sqliteTable, sqliteEnumColumn, kit.generateSQLiteDrizzleJson],
  ['mysql', mysqlTable, mysqlEnumColumn, kit.generateMySQLDrizzleJson],
])(
  'a migration leaves the snapshot that drizzle-kit takes of the new code, on %s',
  async (dialect, table, enumColumn, take) => {
    const definitions = [
      { A: 'a', B: 'b' },
      { A: 'A', B: 'a' },
      { A: "it's", B: 'c' },
      { A: 'ü\\', B: 'b' },
      { A: 1, B: 0 },
      { A: 2 ** 40, B: 0 },
      { A: 0.5, B: 0 },
      { A: true, B: false },
    ];
    const shapes = [
      {},
      { array: true },
      { type: 'text' },
      ...(dialect === 'mysql' ? [{ type: 'enum' }] : []),
    ];
    for (const { array, type } of shapes) {
      const isNative = type === 'enum';
      const snapshotIn = (definition) => {
        const Status = defineEnum(definition);
        const s = enumColumn('s', Status, { array, type }).default(array ? [Status.A] : Status.A);
        return take({ t: table('t', { s }, (own) => (isNative ? [] : [enumCheck(own.s)])) });
      };
      const column = {
        array,
        sqlType: type,
        default: 'A',
        ...(isNative && { constraint: false }),
      };
      const first = { A: 'x', B: 'y' };
      const old = await snapshotIn(first);
      const folder = {
        'meta/_journal.json': { dialect: old.dialect, entries: [] },
        'meta/0000_snapshot.json': old,
      };
      for (const definition of definitions.filter(({ A }) => !isNative || typeof A === 'string')) {
        const files = write('drizzle', folder, {
          dialect,
          before: snapshotOf(first),
          after: snapshotOf(definition),
          column,
          old: column,
        });
        expect(JSON.parse(files['meta/0001_snapshot.json']).tables).toEqual(
          (await snapshotIn(definition)).tables,
        );
      }
    }
  },
);

test('a migration records that it ran in nothing that drizzle-kit push would drop', async () => {
  await database.exec('CREATE TABLE t (s integer)');
  await database.exec(
    Object.values(write('drizzle', {}, { dialect: 'sqlite', column: { constraint: false } }))[0],
  );
  const t = lite.sqliteTable('t', { s: lite.integer('s') });
  expect(await dumpOf(database)).toHaveLength(3);
  expect((await kit.pushSQLiteSchema({ t }, database.orm)).statementsToExecute).toEqual([]);
});

test('a loaded table is rebuilt as drizzle-kit has created it', async () => {
  const tablesOf = (Status) => {
    const t = lite.sqliteTable(
      't',
      {
        id: lite.integer('id').primaryKey({ autoIncrement: true }),
        s: sqliteEnumColumn('s', Status).notNull().default(Status.A),
        name: lite.text('name').unique().default("it's"),
        data: lite.text('data', { mode: 'json' }).default({ a: 1 }),
        isNew: lite.integer('is_new', { mode: 'boolean' }).default(false),
        at: lite.text('at').default(sql`(current_timestamp)`),
        twice: lite.integer('twice').generatedAlwaysAs(() => sql`id * 2`),
        parent: lite.integer('parent').references(() => t.id, { onDelete: 'set null' }),
      },
      (own) => [
        enumCheck(own.s),
        lite.check('positive', sql`${own.id} > 0`),
        lite
          .index('by_s')
          .on(own.s, sql`lower(${own.name})`)
          .where(sql`${own.id} > 1`),
        lite.unique().on(own.s, own.at),
      ],
    );
    const child = lite.sqliteTable(
      'child',
      { a: lite.integer('a'), s: sqliteEnumColumn('s', Status) },
      (own) => ({
        key: lite.primaryKey({ columns: [own.a, own.s] }),
        up: lite.foreignKey({ columns: [own.a], foreignColumns: [t.id] }).onDelete('cascade'),
        check: enumCheck(own.s),
      }),
    );
    return { t, child };
  };
  const [empty, old] = await Promise.all(
    [{}, tablesOf(defineEnum({ A: 0, B: 1, C: 2 }))].map((each) =>
      kit.generateSQLiteDrizzleJson(each),
    ),
  );
  await database.exec(`${(await kit.generateSQLiteMigration(empty, old)).join('')} ${TRIGGER}
      PRAGMA foreign_keys = ON; INSERT INTO t (id) VALUES (1); INSERT INTO child VALUES (1, 1)`);

  const columns = [
    { table: 't', column: 's', default: 'A' },
    { table: 'child', column: 's' },
  ];
  const loaded = [null, 'text', ...Object.values(tablesOf(defineEnum({ A: 1, B: 0, C: 2, D: 3 })))];
  const migrations = withSqliteTables(
    [migrationOf(LOCKED, BOTH, { dialect: 'sqlite', columns })],
    loaded,
  );
  await database.exec(
    Object.values(write('sql', { '1_a.sql': TRIGGER }, { dialect: 'sqlite', migrations }))[0],
  );
  await database.exec('INSERT INTO child VALUES (1, 3)');
  expect(await database.column('SELECT s FROM t UNION ALL SELECT s FROM child')).toEqual([1, 0, 3]);
});

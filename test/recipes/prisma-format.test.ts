import { defineEnum } from 'enumerant';
import { snapshot } from 'enumerant/storage';
import initSqlJs from 'sql.js';
import { expect, test } from 'vitest';
import { write } from '../tools/migrate/formats/support.js';

const [AB, BA] = [defineEnum({ A: 0, B: 1 }), defineEnum({ A: 1, B: 0 })].map((each) =>
  snapshot(each),
);
const columns = [{ table: 't', column: 's', constraint: false, default: 'A' }];

const filesOf = (dialect, files, after = BA) =>
  Object.entries(
    write('prisma', files, {
      name: 'swap',
      dialect,
      before: AB,
      after,
      options: { columns, revision: 1 },
      now: new Date('2030-01-02T03:04:05Z'),
    }),
  ).map(([path, text]) => ({ path, text }));

test('starts a folder as Prisma does, and writes nothing without a change', () => {
  expect(filesOf('postgres', {})).toEqual([
    { path: '20300102030405_swap/migration.sql', text: expect.stringContaining('Migrate t.s') },
    { path: 'migration_lock.toml', text: 'provider = "postgresql"\n' },
  ]);
  expect(filesOf('postgres', {}, AB)).toEqual([]);
});

test('comes after a migration that is dated later than the clock', () => {
  const files = {
    '0_init/migration.sql': '',
    '20400101000000_later/migration.sql': '',
    'migration_lock.toml': '# A comment\r\nprovider = "mysql"\r\n',
  };
  expect(filesOf('mysql', files).map(({ path }) => path)).toEqual([
    '20400101000001_swap/migration.sql',
  ]);
});

test('adds no table to SQLite, which Prisma would drop, and converts once', async () => {
  const initial = 'CREATE TABLE "t" ("s" INTEGER NOT NULL DEFAULT 0);';
  const [{ text }] = filesOf('sqlite', { '0_init/migration.sql': initial });
  const database = new (await initSqlJs()).Database();
  database.exec(
    `${initial} INSERT INTO t VALUES (1); ${text} ${text} INSERT INTO t DEFAULT VALUES`,
  );
  const column = (sql) => database.exec(sql)[0].values.flat();
  expect(column('SELECT s FROM t')).toEqual([0, 1]);
  expect(column("SELECT name FROM sqlite_master WHERE type = 'table'")).toEqual(['t']);
});

import { createRequire } from 'node:module';
import { join } from 'node:path';
import { planMigration } from 'enumerant/storage';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { sqlite } from '../../../../src/dialects/sqlite/dialect.js';
import { callsOf } from '../../../../src/tools/migrate/formats/plan-arguments.js';
import { earlierScripts } from '../../../../src/tools/migrate/formats/script-name.js';
import { migrationOf } from '../../../../src/migrations/plan.js';
import { useDatabase } from '../../../support/databases.js';
import { scratch } from '../../../support/files.js';
import { drizzleFolder, kyselyOn, NOW, write } from './support.js';
import { editsOf } from '../../../dialects/proof.js';
import {
  BOTH,
  definitionsIn,
  dumpOf,
  GROWN,
  LOCKED,
  snapshotOf,
  SWAPPED,
} from '../../../dialects/sqlite/support.js';

const database = useDatabase('SQLite');
const filesNamed = (names, text = 'export const up = 1') =>
  Object.fromEntries(names.map((name) => [name, text]));

test.each(['sql', 'drizzle', 'typeorm', 'kysely'])('%s writes nothing for no change', (format) => {
  expect(write(format, {}, { after: LOCKED })).toEqual({});
});

test.each([
  ['sql', [], '20300405060708_swap-them.sql'],
  ['sql', ['20300405060708_a.sql', 'old/3_b.sql'], '20300405060709_swap-them.sql'],
  ['sql', ['9_a.sql', '99_b.sql'], '100_swap-them.sql'],
  ['sql', ['1700000000_a.up.sql'], '1901599628_swap-them.up.sql'],
  ['sql', ['0010_a.sql', '11_b.sql', 'seed.sql', 'old/V1__a.sql'], '12_swap-them.sql'],
  ['sql', ['001.do.a.sql', '001.undo.a.sql'], '002.do.swap-them.sql'],
  ['sql', ['000001-a.sql'], '000002-swap-them.sql'],
  ['sql', ['migration_009.sql', 'init.sql'], 'migration_010_swap-them.sql'],
  ['sql', ['init.sql'], 'z_20300405060708_swap-them.sql'],
  ['sql', ['init.sql', 'z_20300405060708_a.sql'], 'z_20300405060709_swap-them.sql'],
  ['sql', ['V1__init.sql', 'afterMigrate.sql'], 'V2__swap-them.sql'],
  ['sql', ['V9__a.sql', 'V10__b.sql', 'U10__b.sql', 'R__views.sql'], 'V11__swap-them.sql'],
  ['sql', ['V1.2__a.sql', 'V1.10__b.sql', 'V1_3__c.sql'], 'V1.11__swap-them.sql'],
  ['sql', ['V1__a.sql', 'V001_1__b.sql'], 'V001_2__swap-them.sql'],
  ['sql', ['V1__a.sql', 'next/V3__b.java', 'B2__all.sql'], 'V4__swap-them.sql'],
  ['sql', ['B5__all.sql'], 'V6__swap-them.sql'],
  ['sql', ['1.1__a.sql'], '1.2__swap-them.sql'],
  ['sql', ['R__views.sql'], 'V1__swap-them.sql'],
  ['sql', ['V1__a.sql', 'V2029.12.31.2359__b.sql'], 'V2030.04.05.0607__swap-them.sql'],
  ['sql', ['V20310101__a.sql'], 'V20310102__swap-them.sql'],
  ['kysely', ['001_a.ts', '009_b.ts', '010_b.d.ts'], '010_swap-them.ts'],
  ['kysely', ['1700000000000_a.mjs'], '1901599628009_swap-them.mjs'],
  ['kysely', ['2029-12-31T23-59-59_a.mts'], '2030-04-05T06-07-08_swap-them.mts'],
  ['kysely', ['2030_04_05_a.ts'], '2030_04_06_swap-them.ts'],
  ['typeorm', ['index.js'], '1901599628009-swap-them.ts'],
  ['typeorm', ['1999999999999-Late.js'], '2000000000000-swap-them.js'],
])('%s follows %j with %s', (format, names, expected) => {
  expect(Object.keys(write(format, filesNamed(names)))).toEqual([expected]);
});

test.each([
  [['V1__a.sql', '002_b.sql'], /numbered for different tools/],
  [['2024-01-01-000000_a/up.sql'], /a file beside them would not run/],
  [['m1.sql', 'seed.sql'], /would run before "seed.sql"/],
])('sql refuses a folder with %j', (names, cause) => {
  expect(() => write('sql', filesNamed(names))).toThrow(cause);
});

test("sql reads Flyway's scripts in Flyway's order", () => {
  const names = ['R__v.sql', 'U2__b.sql', 'V10__d.sql', 'V1_1__c.sql', 'V1__a.sql', 'x/V2__b.sql'];
  expect(earlierScripts(names)).toEqual([
    'V1__a.sql',
    'V1_1__c.sql',
    'x/V2__b.sql',
    'V10__d.sql',
    'R__v.sql',
  ]);
});

describe('a migration that is code', () => {
  test.each([
    ['TypeScript', {}],
    ['ESM', filesNamed(['1-a.mjs'])],
    ['CommonJS', filesNamed(['1-a.cjs'], 'module.exports = class {}')],
  ])('keeps every character of its statements, in %s', async (language, files) => {
    const settings = {
      after: snapshotOf({ A: '`${a}\\n', B: '\r\n\u2028', C: "'" }),
      name: '2_go',
    };
    const [[path, text]] = Object.entries(write('typeorm', files, settings));
    const file = join(scratch(`formats-${language}`, { [path]: text }), path);
    const exported = language === 'CommonJS' ? createRequire(file)(file) : await import(file);
    const migration = new exported[`Enums2Go${NOW.getTime()}`]();
    const statements = [];
    await migration.up({ query: async (statement) => statements.push(statement) });
    expect(Object.values(write('sql', {}, settings))[0]).toContain(`\n${statements.join(';\n')};`);
    await expect(migration.down()).rejects.toThrow(/change the enum back/);
  });

  test('runs in a transaction with Kysely, which opens none on SQLite', async () => {
    const [[path, text]] = Object.entries(write('kysely', {}, { dialect: 'sqlite' }));
    const { up } = await import(join(scratch('formats-kysely', { [path]: text }), path));
    await database.exec('CREATE TABLE t (s CHECK (s IN (0, 1, 2))); INSERT INTO t VALUES (0)');
    const db = await kyselyOn(database);
    const transaction = vi.spyOn(db, 'transaction');
    await up(db);
    expect(transaction).toHaveBeenCalledOnce();
    await db.transaction().execute(up);
    expect(await database.column('SELECT s FROM t')).toEqual([1]);
  });

  test('plans the same conversion on SQLite as the command did', () => {
    fc.assert(
      fc.property(editsOf(), fc.constantFrom('declared', 'null', 'absent'), (edit, kind) => {
        const { before, after, options } = edit;
        const removed = Object.keys(options.replacements);
        const replacements = {
          declared: options.replacements,
          null: Object.fromEntries(removed.map((key) => [key, null])),
          absent: {},
        }[kind];
        const target = { dialect: 'sqlite', columns: [{ table: 't', column: 's' }], revision: 2 };
        const migration = migrationOf(before, after, { ...target, ...options, replacements });
        const written = JSON.stringify(callsOf(migration, { dialect: sqlite, vouch: [] })[0]);
        const again = migrationOf(...JSON.parse(written));
        expect(again.conversion.forms).toEqual(migration.conversion.forms);
        expect(again.mark.revision).toBe(2);
        expect(again.mark).toEqual(migration.mark);
      }),
    );
  });

  test('first catches up with a member that was only locked', async () => {
    const target = { dialect: 'sqlite', columns: [{ table: 't', column: 's' }], revision: 2 };
    const migration = { ...migrationOf(LOCKED, BOTH, target), lagging: [2] };
    await database.exec('CREATE TABLE t (s CHECK (s IN (0, 1))); INSERT INTO t VALUES (0)');
    const calls = JSON.stringify(callsOf(migration, { dialect: sqlite, vouch: [] }));
    for (const [before, after, options] of JSON.parse(calls)) {
      const columns = [{ ...options.columns[0], definitions: await definitionsIn(database) }];
      await database.runPlan(planMigration(before, after, { ...options, columns }));
    }
    await database.exec('INSERT INTO t VALUES (2), (3)');
    expect(await database.column('SELECT s FROM t')).toEqual([1, 2, 3]);
  });

  test('rebuilds a table from the definition that it finds, or leaves all as it was', async () => {
    const columns = ['t', 'u'].map((table) => [{ table, column: 's' }]);
    const wide = snapshotOf({ A: 2 ** 40, B: 1, C: 2 });
    const migrations = [BOTH, wide].map((after, index) =>
      migrationOf(LOCKED, after, { dialect: 'sqlite', columns: columns[index] }),
    );
    const [[path, text]] = Object.entries(write('typeorm', {}, { dialect: 'sqlite', migrations }));
    const [Migration] = Object.values(
      await import(join(scratch('formats-live', { [path]: text }), path)),
    );
    const up = () => new Migration().up({ query: database.rows });
    await database.exec(`CREATE TABLE t (s integer, CHECK (s IN (0, 1, 2))); CREATE INDEX i ON t (s);
      CREATE TABLE u (s integer); INSERT INTO t VALUES (0); INSERT INTO u VALUES (7)`);
    const initial = await dumpOf(database);
    await expect(up()).rejects.toThrow(/u\.s holds a value/);
    expect(await dumpOf(database)).toEqual(initial);
    await database.exec('BEGIN; UPDATE u SET s = 0; COMMIT');
    await up();
    await up();
    expect(
      await database.rows("SELECT t.s AS t, u.s AS u, type FROM t, u, pragma_table_info('u')"),
    ).toEqual([{ t: 1, u: 2 ** 40, type: 'bigint' }]);
  });
});

describe('drizzle', () => {
  const CHECKED = {
    columns: { s: { type: 'integer', default: '0' } },
    checkConstraints: { t_s_check: { value: 'old' } },
  };
  const tableAfter = (table, settings) =>
    JSON.parse(write('drizzle', drizzleFolder(table), settings)['meta/0001_snapshot.json']).tables[
      'public.t'
    ];

  test('continues the journal, the chain of snapshots and the bundle', () => {
    const bundle =
      "import m0000 from './0000_first.sql';\n\nexport default { migrations: {\nm0000\n} }";
    const folder = { ...drizzleFolder(), 'migrations.js': bundle };
    folder['meta/_journal.json'].entries[0].when = 4e12;
    const files = write('drizzle', folder);
    expect(Object.keys(files)[0]).toBe('0001_swap-them.sql');
    expect(JSON.parse(files['meta/_journal.json']).entries[1]).toMatchObject({
      idx: 1,
      when: 4e12 + 1,
      tag: '0001_swap-them',
    });
    expect(JSON.parse(files['meta/0001_snapshot.json']).prevId).toBe('first');
    expect(files['migrations.js']).toMatch(
      /m0001 from '.\/0001_swap-them.sql';[^]*m0000,\nm0001\n/,
    );
  });

  test('keeps the kind of prefix, and starts a folder without a snapshot', () => {
    expect(write('drizzle', drizzleFolder({}, { prefix: '20240101000000' }))).toHaveProperty([
      'meta/20300405060708_snapshot.json',
    ]);
    expect(Object.keys(write('drizzle'))).toEqual(['0000_swap-them.sql', 'meta/_journal.json']);
  });

  test('leaves it to drizzle-kit to add or drop a CHECK or a default', () => {
    const [bare, full] = [{ constraint: false }, { default: 'A' }];
    expect(tableAfter({}, { column: full, old: bare })).toEqual(
      drizzleFolder()['meta/0000_snapshot.json'].tables['public.t'],
    );
    expect(
      Object.values(write('drizzle', drizzleFolder(), { column: full, old: bare }))[0],
    ).not.toContain('t_s_check');
    expect(tableAfter(CHECKED, { column: bare, old: full })).toMatchObject({
      columns: { s: { default: '1' } },
      checkConstraints: { t_s_check: { value: '"s" IN (1, 0, 2, 3)' } },
    });
  });

  test('sets a default that names another member, although no row changes', () => {
    const settings = { after: GROWN, column: { default: 'D' }, old: { default: 'A' } };
    expect(Object.values(write('drizzle', drizzleFolder(CHECKED), settings))[0]).toMatch(
      /SET DEFAULT 3;\n$/,
    );
  });
});

describe('the definition of a table in SQLite', () => {
  const TABLE =
    'CREATE TABLE t (id integer, s integer, CONSTRAINT t_s_check CHECK (s IN (0, 1, 2)));';
  const TRIGGER = 'CREATE TRIGGER x AFTER DELETE ON t BEGIN SELECT 1; END;';

  test('comes from earlier scripts, our own too, without their ways back', async () => {
    const files = {
      '2_a.sql': `${TABLE}\n-- migrate:down\nDROP TABLE t;`,
      '10_b.sql': `${TRIGGER} INSERT INTO t VALUES (1, 0);`,
      '10_b.down.sql': 'DROP TRIGGER x',
    };
    await database.exec(TABLE + files['10_b.sql']);
    for (const [before, after] of [
      [LOCKED, BOTH],
      [BOTH, snapshotOf({ A: 5 })],
    ]) {
      const written = write('sql', files, { dialect: 'sqlite', before, after });
      await database.exec(Object.values(written)[0]);
      Object.assign(files, written);
    }
    expect(await database.column('SELECT s FROM t')).toEqual([5]);
  });
});

test('a migration for Prisma is not repeated after Prisma has rebuilt its table', async () => {
  const [script] = Object.values(write('prisma', {}, { dialect: 'sqlite', after: SWAPPED }));
  await database.exec(`CREATE TABLE t (s integer); INSERT INTO t VALUES (0); ${script}
    CREATE TABLE new_t (s integer); INSERT INTO new_t SELECT s FROM t; DROP TABLE t; ALTER TABLE new_t RENAME TO t`);
  await expect(database.exec(script)).rejects.toThrow(/already run on t\.s/);
  expect(await database.column('SELECT s FROM t')).toEqual([1]);
});

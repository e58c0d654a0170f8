import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { formatPlan, planMigration } from 'enumerant/storage';
import fc from 'fast-check';
import initSqlJs from 'sql.js';
import { describe, expect, test } from 'vitest';
import { useDatabase } from '../../support/databases.js';
import { scratch } from '../../support/files.js';
import { editsOf, proveMigration } from '../proof.js';
import { meaningsOf, schemas, scriptOf } from './schemas.js';
import { BOTH, definitionsIn, dumpOf, plainOf, planOf, SWAPPED } from './support.js';

const database = useDatabase('SQLite');

/** Builds the schema, after learning what one that was written for the new enum would mean. */
async function prepare({ before, after, members, options }, schema) {
  database.reset();
  await database.exec(
    scriptOf(
      schema,
      after,
      members.map(({ next }) => next),
    ),
  );
  const meanings = await meaningsOf(database, schema, after);
  database.reset();
  const script = scriptOf(schema, before, members);
  await database.exec(`${script}; PRAGMA foreign_keys = ON`);
  const column = {
    table: 't',
    column: 's',
    notNull: schema.isRequired,
    ...(schema.check === 'none' && { constraint: false }),
    ...(schema.hasDefault && { default: members[0].next.key }),
    ...(schema.isKnown && { definitions: await definitionsIn(database) }),
  };
  return {
    script,
    steps: planMigration(before, after, { ...options, dialect: 'sqlite', columns: [column] }),
    plain: (inMigrator) =>
      plainOf(database, before, after, { ...options, columns: [column], inMigrator }),
    async expectMigrated(migrated = database) {
      await migrated.exec('PRAGMA foreign_keys = OFF');
      expect(await meaningsOf(migrated, schema, after)).toEqual(meanings);
      await migrated.exec('PRAGMA foreign_keys = ON');
    },
  };
}

/** A refusal is always safe, so each test also counts the migrations that went through. */
async function expectProperty(numRuns, attempt, among = schemas) {
  let migrated = 0;
  await fc.assert(
    fc.asyncProperty(editsOf(), among, async (edit, schema) => {
      const refusal = await attempt(await prepare(edit, schema));
      if (refusal) expect(refusal).toMatch(/The migration stopped/);
      else migrated++;
    }),
    { numRuns },
  );
  expect(migrated).toBeGreaterThan(numRuns / 5);
}

test('after random edits in random schemas, all means what it meant, or nothing has changed', () =>
  expectProperty(300, async ({ steps, expectMigrated }) => {
    const initial = await dumpOf(database);
    const error = await database.runPlan(steps).catch((thrown) => thrown);
    if (error) expect(await dumpOf(database)).toEqual(initial);
    else await expectMigrated();
    return error?.message;
  }));

const knownSchemas = schemas.map((schema) => ({ ...schema, isKnown: true }));

const withoutMarks = (dump) => dump.filter(({ name }) => !name.includes('enumerant'));

/** What the guarded script makes of the database, which is then as it was. Or else its refusal. */
async function guardedResult({ script, steps }) {
  const error = await database.runPlan(steps).catch((thrown) => thrown);
  const dump = withoutMarks(await dumpOf(database));
  database.reset();
  await database.exec(`${script}; PRAGMA foreign_keys = ON`);
  return { refusal: error?.message, dump };
}

test('a plain script in a transaction leaves what the guarded one does, also when run twice', () =>
  expectProperty(
    150,
    async (prepared) => {
      const { refusal, dump } = await guardedResult(prepared);
      if (refusal) return refusal;
      const steps = await prepared.plain(true);
      await database.runPlan([...steps, ...steps]);
      expect(withoutMarks(await dumpOf(database))).toEqual(dump);
      await prepared.expectMigrated();
    },
    knownSchemas,
  ));

test('that holds with a failure after each statement, a retry and a second run', () =>
  expectProperty(25, async ({ steps, expectMigrated }) => {
    const dump = () => dumpOf(database);
    return (await proveMigration({ database, steps, dump, expectMigrated }))?.message;
  }));

test.each([
  ['in place', SWAPPED, false],
  ['by replacing the column', BOTH, false],
  ['by rebuilding the table', BOTH, true],
])(
  'a migration %s is whole or absent if it carries on after any failure',
  async (_, after, isKnown) => {
    const script = `CREATE TABLE t (id integer PRIMARY KEY AUTOINCREMENT, note, s integer CHECK (s IN (0, 1, 2)));
    CREATE INDEX by_note ON t (note); INSERT INTO t (id, s) VALUES (1, 0), (2, 1), (9, 1); DELETE FROM t WHERE id = 9`;
    const [{ statements }] = planOf(after, isKnown ? { definitions: [script] } : {});
    const resultOf = async (list) => {
      database.reset();
      for (const statement of [script, ...list, 'COMMIT'])
        await database.exec(statement).catch(() => undefined);
      const leftovers = await database.column(
        "SELECT name FROM sqlite_temp_master WHERE type = 'trigger'",
      );
      return [await dumpOf(database), leftovers];
    };
    const outcomes = [await resultOf([]), await resultOf(statements)];
    expect(outcomes[0]).not.toEqual(outcomes[1]);
    for (const [index, statement] of statements.entries()) {
      if (/^(SAVEPOINT|PRAGMA)/.test(statement)) continue;
      // A full disk takes the whole transaction with it, and other errors only their statement.
      for (const failure of ['ROLLBACK', 'SELECT 1'])
        expect(outcomes, statement).toContainEqual(await resultOf(statements.with(index, failure)));
    }
  },
);

const ON_OTHER = 'CREATE TRIGGER x AFTER INSERT ON other BEGIN';

test.each([
  'CREATE VIEW x AS SELECT id FROM t WHERE s = 1',
  'CREATE VIEW x AS SELECT id FROM main."T" AS p WHERE p.[S] /* , */ IN (2, 1)',
  'CREATE VIEW x AS SELECT id FROM t WHERE s = 2 - 1',
  'CREATE VIEW x AS SELECT id FROM t WHERE s > 2',
  'CREATE VIEW x AS SELECT id FROM t WHERE 1 IS DISTINCT FROM s',
  'CREATE VIEW x AS SELECT coalesce(note, s, 0) FROM t',
  'CREATE VIEW x AS SELECT 1 WHERE 1 IN (SELECT s FROM t)',
  'CREATE VIEW x AS SELECT * FROM t UNION SELECT 1, 1, 1',
  'CREATE VIEW x AS SELECT note FROM t NATURAL JOIN other',
  'CREATE VIEW x AS SELECT note FROM t JOIN other USING (s)',
  'CREATE VIEW x AS SELECT note FROM t JOIN other ON other.s = t.s',
  'CREATE VIEW x AS WITH c (n) AS (SELECT s FROM t) SELECT 1 FROM c WHERE n = 1',
  'CREATE VIEW x AS SELECT 1 FROM (SELECT s AS n FROM t) AS q WHERE q.n = 1',
  'CREATE VIEW v AS SELECT * FROM t; CREATE VIEW x AS SELECT id FROM v WHERE s = 1',
  'CREATE VIEW v AS SELECT s AS n FROM t; CREATE VIEW x AS SELECT 1 FROM v WHERE n = 1',
  'CREATE VIEW v (n) AS SELECT s FROM t; CREATE VIEW x AS SELECT 1 FROM v WHERE v.n = 1',
  'CREATE VIEW v AS SELECT s FROM t; CREATE VIEW x AS SELECT 1 WHERE 1 IN v',
  'CREATE TEMP VIEW x AS SELECT id FROM t WHERE s = 1',
  "CREATE VIEW x AS SELECT '--', '''' FROM 't' WHERE s = 1",
  `${ON_OTHER} DELETE FROM t WHERE s <> 1; END`,
  `${ON_OTHER} UPDATE t SET s = 1; END`,
  `${ON_OTHER} INSERT INTO t VALUES (NULL, '', 1); END`,
  `${ON_OTHER} INSERT INTO t (s) VALUES (1); END`,
  `${ON_OTHER} INSERT INTO t (id) VALUES (1) ON CONFLICT DO UPDATE SET s = 1; END`,
  'CREATE TRIGGER x AFTER INSERT ON t WHEN new.s = 0 BEGIN SELECT 1; END',
  'CREATE TRIGGER x AFTER DELETE ON t BEGIN INSERT INTO other VALUES (1, old.s); END',
  'CREATE VIEW v AS SELECT * FROM t; CREATE TRIGGER x INSTEAD OF DELETE ON v WHEN old.s = 1 BEGIN SELECT 1; END',
  'CREATE INDEX x ON t (id) WHERE s = 1',
  'CREATE INDEX x ON t (s + 1)',
  'ALTER TABLE t ADD x AS (s = 1)',
  'ALTER TABLE t ADD more CONSTRAINT x CHECK (more IS NULL OR s = 1)',
  "CREATE VIRTUAL TABLE x USING fts4(note, s, content='t')",
])('a swap is stopped by %s, unless that is vouched for', async (object) => {
  await database.exec(`CREATE TABLE t (id integer PRIMARY KEY, note text, s integer CHECK (s IN (0, 1, 2)));
    CREATE TABLE other (id integer, s integer); INSERT INTO t (id, s) VALUES (1, 0), (2, 1); ${object}`);
  await expect(database.runPlan(planOf(SWAPPED))).rejects.toThrow(
    / x (may hold a stored form of|sorts by|sorts, compares or matches) t\.s/,
  );
  await database.runPlan(planOf(SWAPPED, {}, { vouch: ['X'] }));
  expect(await database.column('SELECT s FROM t ORDER BY id')).toEqual([1, 0]);
});

describe.runIf(spawnSync('sqlite3', ['-version']).status === 0)('the sqlite3 shell', () => {
  const file = join(scratch('sqlite-shell'), 'test.db');
  const shell = (script) =>
    spawnSync('sqlite3', [file], { input: `.dbconfig defensive on\n${script}`, encoding: 'utf8' });

  async function opened() {
    const client = new (await initSqlJs()).Database(readFileSync(file));
    const rows = async (sql) =>
      client
        .exec(sql)
        .flatMap(({ columns, values }) =>
          values.map((row) => Object.fromEntries(columns.map((name, at) => [name, row[at]]))),
        );
    const column = async (sql) => (await rows(sql)).map((row) => Object.values(row)[0]);
    return { exec: rows, rows, column };
  }

  test('runs a script twice in defensive mode, and carries on after errors without harm', () =>
    expectProperty(100, async ({ script, steps, expectMigrated }) => {
      rmSync(file, { force: true });
      expect(shell(`${script};`).stderr).toBe('');
      const initial = await dumpOf(await opened());
      const { stderr } = shell(`PRAGMA foreign_keys = ON;\n${formatPlan(steps).repeat(2)}`);
      if (stderr) expect(await dumpOf(await opened())).toEqual(initial);
      else await expectMigrated(await opened());
      return stderr.split('\n')[0];
    }));

  test('runs a plain script twice, with foreign keys on', () =>
    expectProperty(
      50,
      async (prepared) => {
        const { refusal } = await guardedResult(prepared);
        if (refusal) return refusal;
        const plain = formatPlan(await prepared.plain(false));
        rmSync(file, { force: true });
        const input = `${prepared.script};\nPRAGMA foreign_keys = ON;\n${plain.repeat(2)}`;
        expect(shell(input).stderr).toBe('');
        await prepared.expectMigrated(await opened());
      },
      knownSchemas,
    ));
});

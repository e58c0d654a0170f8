import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { defineFlags } from 'enumerant';
import { formatPlan, snapshot } from 'enumerant/storage';
import { describe, expect, test } from 'vitest';
import { withEarlierScripts } from '../../../src/dialects/sqlite/migration/definitions/earlier-scripts.js';
import { planner } from '../../../src/dialects/sqlite/migration/index.js';
import { migrationOf } from '../../../src/migrations/plan.js';
import { useDatabase } from '../../support/databases.js';
import { scratch } from '../../support/files.js';
import {
  BOTH,
  definitionsIn,
  dumpOf,
  GROWN,
  LOCKED,
  plainOf,
  planOf,
  snapshotOf,
  SWAPPED,
} from './support.js';

const database = useDatabase('SQLite');
const run = (steps) => database.exec(formatPlan(steps));
const plain = (after, options = {}, before = LOCKED) => plainOf(database, before, after, options);
const forms = () => database.column('SELECT s FROM t ORDER BY id');

const MOVED = snapshotOf({ A: 7, B: 1, C: 2 });
const ROWS = 'INSERT INTO t (id, s) VALUES (1, 0), (2, 1), (9, 1); DELETE FROM t WHERE id = 9;';
const tableOf = (key = '', rule = 'CHECK (s IN (0, 1, 2))') =>
  `CREATE TABLE t (id integer PRIMARY KEY ${key}, s integer ${rule}); ${ROWS}`;
const childOf = (action) =>
  `CREATE TABLE child (t_id REFERENCES t ${action}); INSERT INTO child VALUES (1), (2);`;
const TRIGGER = `CREATE TABLE log (id); CREATE TRIGGER audit AFTER UPDATE ON t BEGIN INSERT INTO log VALUES (old.id); END;`;
const PARENT = `${tableOf('AUTOINCREMENT')} ${childOf('ON DELETE CASCADE')} ${TRIGGER}
  CREATE INDEX by_s ON t (s); CREATE VIEW v AS SELECT id FROM t;`;

test.each([
  ['an addition', tableOf(), GROWN, 1, 10],
  ['an addition with a sequence', tableOf('AUTOINCREMENT'), GROWN, 1, 10],
  ['an addition with children, a view and a sequence', PARENT, GROWN, 1, 10],
  ['a rename without a CHECK', tableOf('', ''), MOVED, 4, 5],
  ['a rename with children, a view and a sequence', PARENT, MOVED, 4, 20],
  ['a swap with a trigger', PARENT, SWAPPED, 4, 30],
  ['a swap that rebuilds', PARENT, BOTH, 4, 30],
])('%s is short', async (_, schema, after, heading, limit) => {
  await database.exec(schema);
  const lines = formatPlan(await plain(after))
    .trim()
    .split('\n')
    .slice(1)
    .filter((line) => !/^CREATE (TABLE t|INDEX by_s|TRIGGER audit) /.test(line));
  expect(heading + lines.length).toBeLessThanOrEqual(limit);
});

test('nothing is written where the database is right already', async () => {
  await database.exec(tableOf('', 'CHECK (s IN (0, 1, 2, 3))'));
  expect(await plain(GROWN)).toEqual([]);
});

describe.each([
  ['renaming', `${tableOf('AUTOINCREMENT')} CREATE UNIQUE INDEX by_s ON t (s); ${TRIGGER}`, MOVED],
  ['renaming, with children', PARENT, MOVED],
  ['copying', PARENT, BOTH],
])('a script that works by %s', (_, schema, after) => {
  const converted = after.members.slice(0, 2).map(({ stored }) => stored);

  test.each([false, true])(
    'is whole or absent after any failure (migrator: %s)',
    async (inMigrator) => {
      await database.exec(schema);
      const [{ statements }] = await plain(after, { inMigrator });
      const resultOf = async (list) => {
        database.reset();
        await database.exec(`${schema} PRAGMA foreign_keys = ON; ${inMigrator ? 'BEGIN' : ''}`);
        // A migrator stops at an error and rolls back. A shell may carry on.
        const onError = inMigrator ? (error) => Promise.reject(error) : () => undefined;
        try {
          for (const statement of list) await database.exec(statement).catch(onError);
          await database.exec('COMMIT').catch(() => undefined);
        } catch {
          await database.exec('ROLLBACK').catch(() => undefined);
        }
        return dumpOf(database);
      };
      const outcomes = [await resultOf([]), await resultOf(statements)];
      expect(await forms()).toEqual(converted);
      expect(await database.column('SELECT seq FROM sqlite_sequence')).toEqual([9]);
      expect(await database.rows('SELECT * FROM log')).toEqual([]);
      expect(await database.rows('SELECT * FROM sqlite_temp_master')).toEqual([]);
      for (const [index, statement] of statements.entries()) {
        if (/^(SAVEPOINT|PRAGMA)/.test(statement)) continue;
        // A full disk takes the whole transaction with it, and other errors only their statement.
        for (const failure of ['ROLLBACK; SELECT failure', 'SELECT failure'])
          expect(outcomes, `${failure}: ${statement}`).toContainEqual(
            await resultOf(statements.with(index, failure)),
          );
      }
    },
  );

  test.runIf(spawnSync('sqlite3', ['-version']).status === 0).each([
    [[], 'ON'],
    [[], 'OFF'],
    [['-bail'], 'ON'],
    [['-bail'], 'OFF'],
  ])('loses no row in the shell with %j and foreign keys %s', async (flags, keys) => {
    await database.exec(schema);
    const script = `.dbconfig defensive on\nPRAGMA foreign_keys = ${keys};\n${formatPlan(await plain(after))}`;
    const file = join(scratch('sqlite-plain'), `${crypto.randomUUID()}.db`);
    const shell = (input) => spawnSync('sqlite3', [...flags, file], { input, encoding: 'utf8' });
    shell(`${schema} PRAGMA ignore_check_constraints = ON; INSERT INTO t VALUES (5, 3);`);
    const initial = shell('.dump').stdout;
    expect(shell(script).stderr).toMatch(/CHECK constraint failed/);
    expect(shell('.dump').stdout).toBe(initial);
    shell('DELETE FROM t WHERE id = 5');
    expect(shell(script.repeat(2)).stderr).toBe('');
    expect(shell('SELECT s FROM t ORDER BY id').stdout).toBe(`${converted.join('\n')}\n`);
  });

  test.each([
    ['by_s ON t (s)', 'by_s ON t (s, id)'],
    ['VALUES (old.id)', 'VALUES (new.id)'],
    ['s integer', 's integer NOT NULL'],
    ['IN (0, 1, 2)', 'IN (0, 1, 5)'],
  ])('stops where production has not %s but %s', async (ours, theirs) => {
    for (const inMigrator of [false, true]) {
      database.reset();
      await database.exec(schema);
      const steps = await plain(after, { inMigrator });
      database.reset();
      await database.exec(schema.replace(ours, theirs));
      const initial = await dumpOf(database);
      await expect(inMigrator ? database.runPlan(steps) : run(steps)).rejects.toThrow(
        /of t differ from the development database/,
      );
      await database.exec('ROLLBACK').catch(() => undefined);
      expect(await dumpOf(database)).toEqual(initial);
    }
  });

  test.each(['plain', 'guarded'])('changes nothing if the savepoint is lost: %s', async (kind) => {
    await database.exec(schema);
    const [{ statements }] =
      kind === 'plain'
        ? await plain(after, { inMigrator: true })
        : planOf(after, { definitions: await definitionsIn(database) });
    const initial = await dumpOf(database);
    const runForgetfully = async () => {
      for (const statement of statements) {
        await database.exec(statement);
        await database.exec('ROLLBACK').catch(() => undefined);
      }
    };
    await expect(runForgetfully()).rejects.toThrow(/no such savepoint/);
    expect(await dumpOf(database)).toEqual(initial);
  });

  test('is followed by a later guarded script', async () => {
    await database.exec(schema);
    const script = `-- Written by enumerant\n${formatPlan(await plain(after, { revision: 1 }))}`;
    await database.exec(script);
    const columnAfter = (scripts) =>
      withEarlierScripts([{ columns: [{ table: 't', column: 's' }] }], scripts)[0].columns[0];
    expect(columnAfter([script]).definitions).toBeUndefined();
    const last = snapshotOf({ A: 10, B: 11, C: 12, D: 13 });
    const follows = after === MOVED ? undefined : 1;
    await run(planOf(last, columnAfter([schema, script]), { before: after, revision: 2, follows }));
    expect(await forms()).toEqual([10, 11]);
  });
});

test('a swap whose UPDATE fails leaves no mark, even in a shell that carries on', async () => {
  await database.exec(PARENT);
  const [{ statements }] = await plain(SWAPPED);
  await database.exec('ALTER TABLE t ADD x CHECK (s = id - 1)');
  const initial = await dumpOf(database);
  for (const statement of [...statements, 'ROLLBACK'])
    await database.exec(statement).catch(() => undefined);
  expect(await dumpOf(database)).toEqual(initial);
});

test('a script that switches foreign keys off loses no child inside a transaction', async () => {
  await database.exec(`${PARENT} PRAGMA foreign_keys = ON`);
  const [steps, initial] = [await plain(GROWN), await dumpOf(database)];
  await expect(database.runPlan(steps)).rejects.toThrow(/constraint failed/);
  expect(await dumpOf(database)).toEqual(initial);
});

test.each([
  [tableOf(), 'ALTER TABLE t ADD x'],
  [tableOf(), 'CREATE INDEX x ON t (s)'],
  [tableOf(), 'CREATE VIEW x AS SELECT id FROM t'],
  [tableOf(), childOf('ON DELETE CASCADE')],
  [PARENT, 'ALTER TABLE t ADD x'],
  [PARENT, 'CREATE INDEX x ON t (s)'],
  [PARENT, 'CREATE TABLE x (t_id REFERENCES t ON DELETE SET NULL); INSERT INTO x VALUES (1)'],
])('a rebuild keeps what the database has gained since: %#', async (schema, gain) => {
  await database.exec(`${schema} PRAGMA foreign_keys = ON`);
  const steps = await plain(GROWN, { inMigrator: true });
  await database.exec(gain);
  const initial = await dumpOf(database);
  await expect(database.runPlan(steps)).rejects.toThrow(/of t differ from|Dropping t would/);
  expect(await dumpOf(database)).toEqual(initial);
});

test.each(['', 'ON DELETE SET NULL', 'ON DELETE RESTRICT', 'DEFERRABLE INITIALLY DEFERRED'])(
  'a migrator keeps the children of a foreign key %s, and those in the table itself',
  async (action) => {
    await database.exec(`${tableOf()} ALTER TABLE t ADD up REFERENCES t ON DELETE CASCADE;
      UPDATE t SET up = 3 - id; ${childOf(action)} PRAGMA foreign_keys = ON`);
    await database.runPlan(await plain(BOTH, { inMigrator: true }));
    expect(await database.column('SELECT s || up FROM t JOIN child ON t_id = id')).toEqual([
      '12',
      '01',
    ]);
  },
);

test.each(['', 'ON UPDATE CASCADE'])('both ends of a key %s are converted once', async (action) => {
  for (const after of [SWAPPED, MOVED]) {
    database.reset();
    await database.exec(`CREATE TABLE labels (s integer PRIMARY KEY, label); INSERT INTO labels VALUES (0, 'A'), (1, 'B');
      ${tableOf('', `REFERENCES labels ${action}`)} PRAGMA foreign_keys = ON`);
    const columns = [{ table: 'labels' }, {}];
    await database.runPlan(await plain(after, { columns, inMigrator: true }));
    expect(await database.column('SELECT label FROM t JOIN labels USING (s) ORDER BY id')).toEqual([
      'A',
      'B',
    ]);
    expect((await forms())[0]).toBe(after.members[0].stored);
  }
});

test('two columns of a table and their default change together', async () => {
  await database.exec(
    `${tableOf('', 'DEFAULT 0')} ALTER TABLE t ADD list; UPDATE t SET list = '[1,2]'`,
  );
  await run(await plain(SWAPPED, { columns: [{ default: 'A' }, { column: 'list', array: true }] }));
  await database.exec('INSERT INTO t (id) VALUES (3)');
  expect(await database.column("SELECT s || ifnull(list, '') FROM t")).toEqual([
    '1[0,2]',
    '0[0,2]',
    '1',
  ]);
});

test.each(['', 'CREATE VIEW v AS SELECT 1 FROM t;', 'CREATE VIEW v AS SELECT * FROM nowhere;'])(
  'a rebuild keeps rowids, odd names and an unused sequence: %s',
  async (view) => {
    await database.exec(`CREATE TABLE t (id integer PRIMARY KEY AUTOINCREMENT, s CHECK (t.s IN (0, 1, 2))); ${view}
      CREATE TABLE "u'\n--" (s CHECK (s IN (0, 1, 2))); INSERT INTO "u'\n--" (rowid, s) VALUES (40, 0)`);
    await run(await plain(GROWN));
    await run(await plain(BOTH, { columns: [{ table: "u'\n--" }] }));
    await database.exec('INSERT INTO t (s) VALUES (3)');
    expect(
      await database.column(`SELECT rowid || s FROM "u'\n--" UNION ALL SELECT id FROM t`),
    ).toEqual(['401', 1]);
  },
);

test('a swap passes a unique index, but a merge loses no row to ON CONFLICT', async () => {
  await database.exec(
    `CREATE TABLE t (id, s UNIQUE ON CONFLICT REPLACE); INSERT INTO t VALUES (1, 0), (2, 1)`,
  );
  await run(await plain(SWAPPED));
  const merge = await plain(snapshotOf({ B: 0, C: 2 }), { replacements: { A: 'B' } }, SWAPPED);
  await expect(run(merge)).rejects.toThrow(/UNIQUE/);
  expect(await forms()).toEqual([1, 0]);
});

test('a marked rebuild does not undo a later one', async () => {
  await database.exec(tableOf());
  const first = await plain(BOTH);
  await run(first);
  await run(await plain(snapshotOf({ A: 0, B: 1, C: 2, D: 4 }), {}, BOTH));
  await expect(run(first)).rejects.toThrow(/a later one have already run on t\.s/);
  expect(await forms()).toEqual([0, 1]);
});

test('a rebuild runs twice beside a like default, and an index that ends in space', async () => {
  await database.exec(`CREATE TABLE t (id DEFAULT 0, s DEFAULT 0 CHECK (s IN (0, 1, 2)), z DEFAULT 0);
    CREATE INDEX by_s ON t (s)\n ; INSERT INTO t DEFAULT VALUES`);
  const steps = await plain(MOVED, { columns: [{ default: 'A' }] });
  await run(steps);
  await run(steps);
  expect(await database.rows('SELECT * FROM t')).toEqual([{ id: 0, s: 7, z: 0 }]);
});

test('a virtual table is refused', async () => {
  await database.exec('CREATE VIRTUAL TABLE t USING fts4(s)');
  await expect(plain(SWAPPED)).rejects.toThrow(/not an ordinary table/);
});

const flags = (bits) => snapshot(defineFlags(bits));
const [AB, XB] = [snapshotOf(['a', 'b']), snapshotOf({ a: 'x', b: 'b' })];

test.each([
  ["WHERE EXISTS (SELECT 1 FROM users WHERE id = users.id AND s = 'a')", undefined],
  ["WHERE EXISTS (SELECT 1 FROM users AS u WHERE s IN ('a'))", undefined],
  ["WHERE EXISTS (SELECT 1 FROM bare WHERE s = 'a')", /may hold/],
  ["WHERE EXISTS (SELECT 1 FROM users WHERE t.s = 'a')", /may hold/],
  ["WHERE EXISTS (SELECT 1 FROM users WHERE id) AND s = 'a'", /may hold/],
  ["WHERE EXISTS (SELECT 1 FROM users UNION SELECT 1 WHERE s = 'a')", /may hold/],
  ["WHERE EXISTS (WITH users AS (SELECT 1) SELECT 1 FROM users WHERE s = 'a')", /may hold/],
  ['ORDER BY s', /view v sorts, compares or matches t\.s by its text/],
])('the checks tell what a view does with a label: %s', async (rest, refusal) => {
  await database.exec(`CREATE TABLE t (id, s); CREATE TABLE users (id, s); CREATE TABLE bare (id);
    INSERT INTO t VALUES (1, 'a'); CREATE VIEW v AS SELECT id FROM t ${rest}`);
  const running = run(planOf(XB, { constraint: false }, { before: AB }));
  await (refusal ? expect(running).rejects.toThrow(refusal) : running);
  expect(await forms()).toEqual([refusal ? 'a' : 'x']);
});

test('the checks follow the labels of several enums at once', async () => {
  await database.exec(`CREATE TABLE t (p, q, r); INSERT INTO t VALUES ('a', 'a', 'a')`);
  const migrations = ['p', 'q', 'r'].map((column) =>
    migrationOf(AB, XB, {
      dialect: 'sqlite',
      columns: [{ table: 't', column, constraint: false }],
    }),
  );
  await run(planner.migrate(migrations, { vouch: [], oneTransaction: false }));
  expect(await database.column('SELECT p || q || r FROM t')).toEqual(['xxx']);
});

describe.each([
  [
    'plain',
    (before, after, column, options) => plain(after, { ...options, columns: [column] }, before),
  ],
  [
    'guarded',
    async (before, after, column, options) =>
      planOf(
        after,
        { ...column, definitions: await definitionsIn(database) },
        { ...options, before },
      ),
  ],
])('a second run of a %s script', (_, stepsOf) => {
  test.each([
    ['text', AB, XB, {}, 'a', 'x', 'odd'],
    ['a list', AB, XB, { array: true }, '["a","b"]', '["x","b"]', '"a"'],
    ['flags', flags({ A: 1, B: 2 }), flags({ A: 4, B: 2 }), {}, 3, 6, 8],
    ['a new type', snapshotOf({ A: '01', B: 'b' }), snapshotOf({ A: 2, B: 1 }), {}, 'b', 1, 9],
    ['a removal', AB, snapshotOf(['b']), {}, 'a', null, 'odd'],
  ])(
    'converts what old code has written since: %s',
    async (kind, before, after, column, old, now, odd) => {
      await database.exec('CREATE TABLE t (id integer PRIMARY KEY, s)');
      const insert = (form) => database.rows('INSERT INTO t (s) VALUES (?)', [form]);
      const options = kind === 'a removal' ? { replacements: { a: null } } : {};
      const steps = await stepsOf(before, after, { ...column, constraint: false }, options);
      await insert(old);
      await run(steps);
      await insert(old);
      await insert(odd);
      await run(steps);
      expect(await forms()).toEqual([now, now, odd]);
    },
  );
});

test('a guarded rename converts nothing again once another migration has followed', async () => {
  await database.exec(tableOf('', ''));
  const rename = planOf(MOVED, { constraint: false }, { revision: 1 });
  await run(rename);
  await run(await plain(snapshotOf({ A: 1, B: 0, C: 2 }), { revision: 2 }, MOVED));
  await run(rename);
  expect(await forms()).toEqual([1, 0]);
});

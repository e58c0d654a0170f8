import { defineEnum, defineFlags } from 'enumerant';
import { formatPlan, planMigration, snapshot } from 'enumerant/storage';
import { describe, expect, test } from 'vitest';
import { marksQuery } from '../../../src/dialects/sqlite/migration/marks.js';
import { useDatabase } from '../../support/databases.js';
import {
  BOTH,
  definitionsIn,
  dumpOf,
  GROWN,
  LOCKED,
  planOf,
  snapshotOf,
  SWAPPED,
} from './support.js';

const database = useDatabase('SQLite');
const run = (steps) => database.exec(formatPlan(steps));
const forms = () => database.column('SELECT s FROM t ORDER BY id');
const known = async (column = {}) => ({ ...column, definitions: await definitionsIn(database) });

const TABLE = `CREATE TABLE t (id integer PRIMARY KEY, note text, s integer CHECK (s IN (0, 1, 2)));
  CREATE TABLE other (id integer, s integer); INSERT INTO t (id, s) VALUES (1, 0), (2, 1);`;
const ON_OTHER = 'CREATE TRIGGER x AFTER INSERT ON other BEGIN';

async function expectRefusal(steps, message) {
  const initial = await dumpOf(database);
  await expect(run(steps)).rejects.toThrow(message);
  expect(await dumpOf(database)).toEqual(initial);
  // This fails if the script has left a transaction open.
  await database.exec('BEGIN; COMMIT');
}

describe('a swap', () => {
  test('is stopped by a view and a trigger, unless they are vouched for', async () => {
    await database.exec(`${TABLE} CREATE VIEW v AS SELECT id FROM t WHERE s = 1;
      ${ON_OTHER} DELETE FROM t WHERE s <> 1; END`);
    await expectRefusal(planOf(SWAPPED), /view v may hold.*trigger x may hold/);
    await run(planOf(SWAPPED, {}, { vouch: ['v', 'x'] }));
    expect(await forms()).toEqual([1, 0]);
  });

  test('passes whatever it cannot affect', async () => {
    await database.exec(`${TABLE}
      CREATE VIEW a AS SELECT id, CASE WHEN note THEN 1 END, s, t.s AS n FROM t; CREATE VIEW b AS SELECT * FROM a WHERE id = 1;
      CREATE VIEW c AS SELECT s, count(*), count(DISTINCT s) FROM t WHERE s IS NOT NULL GROUP BY s;
      CREATE VIEW d AS SELECT id FROM t WHERE s = 2 OR s NOT IN (2) AND note = 's = 1' -- s = 1
      ; CREATE VIEW e AS SELECT p.s FROM t p JOIN other AS o ON o.id = p.id WHERE o.s = 1;
      CREATE VIEW f AS SELECT id FROM other WHERE s = 1;
      CREATE VIEW g (n) AS SELECT s FROM (SELECT * FROM t) WHERE EXISTS (SELECT * FROM t);
      CREATE TRIGGER h AFTER UPDATE OF s ON t WHEN new.s IS NOT old.s BEGIN UPDATE other SET s = 1; END;
      CREATE TRIGGER i AFTER INSERT ON other WHEN new.s = 1 BEGIN UPDATE t SET note = 1; DELETE FROM other WHERE s = 0; END;
      CREATE TRIGGER j BEFORE UPDATE OF note ON t BEGIN SELECT RAISE(ABORT, 'no'); END;
      CREATE UNIQUE INDEX k ON t (s DESC, note); CREATE INDEX l ON t (s) WHERE s <> 2;
      CREATE VIEW broken AS SELECT * FROM nowhere`);
    await run(planOf(SWAPPED));
    expect(await forms()).toEqual([1, 0]);
  });

  test('names a foreign key, unless both of its ends are migrated', async () => {
    await database.exec(`PRAGMA foreign_keys = ON; CREATE TABLE labels (id integer PRIMARY KEY, label);
      INSERT INTO labels VALUES (0, 'A'), (1, 'B');
      CREATE TABLE t (id, s integer REFERENCES labels); INSERT INTO t VALUES (1, 0)`);
    await expectRefusal(planOf(SWAPPED), /joins t\.s to labels\.id/);
    const columns = [
      { table: 'labels', column: 'id' },
      { table: 't', column: 's' },
    ];
    await expectRefusal(planOf(SWAPPED, columns[0]), /joins labels\.id to t\.s/);
    await run(planOf(SWAPPED, {}, { columns }));
    expect(await database.rows('SELECT s, label FROM t JOIN labels ON labels.id = s')).toEqual([
      { s: 1, label: 'A' },
    ]);
  });

  test.each([
    ['numbers', LOCKED, SWAPPED, 'integer', [0, 1, 2], [1, 0, 2]],
    [
      'text',
      snapshotOf({ A: 'a', B: 'b' }),
      snapshotOf({ A: 'b', B: 'a' }),
      'text',
      ['a', 'b'],
      ['b', 'a'],
    ],
    ['lists', LOCKED, SWAPPED, 'text', ['[0]', '[1]', '[]'], ['[1]', '[0]', '[]']],
    [
      'flags',
      snapshot(defineFlags({ A: 1, B: 2 })),
      snapshot(defineFlags({ A: 2, B: 1 })),
      'integer',
      [0, 1, 2, 3],
      [0, 2, 1, 3],
    ],
  ])('of %s passes a unique index', async (kind, before, after, type, old, now) => {
    await database.exec(`CREATE TABLE t (id integer PRIMARY KEY, s ${type} UNIQUE) STRICT`);
    for (const form of old) await database.rows('INSERT INTO t (s) VALUES (?)', [form]);
    await run(planOf(after, { array: kind === 'lists' }, { before }));
    expect(await forms()).toEqual(now);
  });

  test.each([
    ['id, s FROM t ORDER BY 2 LIMIT 1', false],
    ['* FROM t ORDER BY id, 3', false],
    ['s, count(*) FROM t GROUP BY 1 ORDER BY 1', false],
    ['coalesce(id, 0), s FROM t ORDER BY 1', true],
    ['s, count(*) FROM t GROUP BY 1 ORDER BY 2 LIMIT 1', true],
  ])('minds a view that sorts by number: %s', async (query, passes) => {
    await database.exec(`${TABLE} CREATE VIEW x AS SELECT ${query}`);
    if (passes) await run(planOf(SWAPPED));
    else await expectRefusal(planOf(SWAPPED), /view x sorts by t\.s/);
    expect(await forms()).toEqual(passes ? [1, 0] : [0, 1]);
  });

  test('tells forms apart that the collation does not, and knows a rowid', async () => {
    await database.exec(`CREATE TABLE t (id, s text COLLATE NOCASE); INSERT INTO t VALUES (1, 'm'), (2, 'M');
      CREATE TABLE u (s integer PRIMARY KEY); CREATE VIEW x AS SELECT 1 FROM u WHERE rowid = 1`);
    await run(
      planOf(
        snapshotOf({ A: 'milli', B: 'M' }),
        { constraint: false },
        { before: snapshotOf({ A: 'm', B: 'M' }) },
      ),
    );
    expect(await forms()).toEqual(['milli', 'M']);
    await expectRefusal(planOf(SWAPPED, { table: 'u' }), /view x may hold/);
  });

  test.each([
    ['DEFAULT 2', true],
    ["DEFAULT ('2')", true],
    ['DEFAULT NULL', true],
    ['DEFAULT 1', false],
    ['DEFAULT (2 - 1)', false],
    ['DEFAULT true', false],
  ])('keeps an undeclared %s only if that stays right', async (clause, passes) => {
    await database.exec(`CREATE TABLE t (id, s integer ${clause}); INSERT INTO t VALUES (1, 0)`);
    if (passes) await run(planOf(SWAPPED));
    else await expectRefusal(planOf(SWAPPED), /default that would change/);
    expect(await forms()).toEqual([+passes]);
  });
});

describe.each([
  ['in place', SWAPPED, async () => ({})],
  ['by replacing the column', BOTH, async () => ({})],
  ['by rebuilding the table', BOTH, known],
])('a migration %s', (_, after, columnOf) => {
  test('fires no update trigger', async () => {
    await database.exec(`${TABLE}
      CREATE TRIGGER touch AFTER UPDATE ON t BEGIN UPDATE t SET note = 'now' WHERE id = new.id; END`);
    await run(planOf(after, await columnOf()));
    await database.exec('UPDATE t SET id = 2 WHERE id = 2');
    expect(await database.rows('SELECT s, note FROM t')).toEqual([
      { s: 1, note: null },
      { s: 0, note: 'now' },
    ]);
  });

  test('changes no row when it runs again, at once or later', async () => {
    await database.exec(TABLE);
    const steps = planOf(after, await columnOf());
    await run(steps);
    await run(steps);
    expect(await forms()).toEqual([1, 0]);
    await run(planOf(snapshotOf({ A: 2, B: 0, C: 1 }), await columnOf(), { before: after }));
    const later = await dumpOf(database);
    if (after === SWAPPED) await run(steps);
    else await expectRefusal(steps, /already run/);
    expect(await dumpOf(database)).toEqual(later);
  });

  test('leaves a transaction to its owner', async () => {
    await database.exec(TABLE);
    const initial = await dumpOf(database);
    await database.exec(`BEGIN; ${formatPlan(planOf(after, await columnOf()))}`);
    expect(await forms()).toEqual([1, 0]);
    await database.exec('ROLLBACK');
    expect(await dumpOf(database)).toEqual(initial);
  });

  test('cannot be recorded as done by a tool that runs only its first statement', async () => {
    await database.exec(TABLE);
    await database.exec(planOf(after, await columnOf())[0].statements[0]);
    await expect(database.exec('INSERT INTO other VALUES (1, 1)')).rejects.toThrow(/readonly/);
  });
});

describe('marks', () => {
  test('a swap is redone on purpose only with a revision', async () => {
    await database.exec(TABLE);
    await run(planOf(SWAPPED));
    await run(planOf(LOCKED, {}, { before: SWAPPED }));
    await expectRefusal(planOf(SWAPPED), /give it a revision/);
    await run(planOf(SWAPPED, {}, { revision: 3 }));
    expect(await forms()).toEqual([1, 0]);
    await database.exec('VACUUM');
    const marks = await database.column(marksQuery({ table: 'T', column: 's' }));
    expect(marks.map((mark) => mark.split('-')[2])).toEqual(['0', '0', '3']);
  });

  test('outlive a rebuild by another tool, but not a wipe', async () => {
    await database.exec(TABLE);
    await run(planOf(SWAPPED));
    await database.exec(
      `CREATE TABLE copy AS SELECT * FROM t; DROP TABLE t; ALTER TABLE copy RENAME TO t`,
    );
    await expectRefusal(planOf(SWAPPED), /already run on t\.s/);
    for (const table of await database.column(
      "SELECT name FROM sqlite_master WHERE type = 'table'",
    ))
      await database.exec(`DROP TABLE ${table}`);
    await database.exec(TABLE);
    await run(planOf(SWAPPED));
    expect(await forms()).toEqual([1, 0]);
  });
});

describe('without the definition of the table', () => {
  test('views and triggers work as before when a member is added', async () => {
    await database.exec(`${TABLE} CREATE VIEW v AS SELECT id FROM t WHERE "s" = 1;
      ${ON_OTHER} DELETE FROM t WHERE s <> 1; END`);
    await run(planOf(GROWN));
    await database.exec('INSERT INTO t (id, s) VALUES (3, 3); INSERT INTO other VALUES (1, 1)');
    expect([await database.column('SELECT * FROM v'), await forms()]).toEqual([[2], [1]]);
  });

  test.each([
    ['s integer, CONSTRAINT t_s_check CHECK ("s" IN (0, 1, 2)))', /CHECK t_s_check names t\.s/],
    ['s integer); CREATE INDEX by_s ON t (s)', /index by_s names t\.s/],
    ['s integer COLLATE NOCASE)', /lose its COLLATE/],
    ['s integer CHECK (s <> 7))', /lose its other CHECK/],
    ['s integer REFERENCES other)', /lose its REFERENCES/],
    ['s integer, note); CREATE VIEW v (a, b, c) AS SELECT * FROM t', /v relies on the order/],
    [
      's integer, note); CREATE TRIGGER x AFTER DELETE ON t BEGIN INSERT INTO t VALUES (1, 1, 1); END',
      /x relies on the order/,
    ],
  ])('nothing is lost of %s', async (rest, message) => {
    await database.exec(`CREATE TABLE t (id, ${rest}`);
    await expectRefusal(planOf(GROWN), message);
  });

  test('a column without a CHECK gets its declared default, and text that looks like a number', async () => {
    await database.exec('CREATE TABLE t (id, s integer DEFAULT 0); INSERT INTO t VALUES (1, 1)');
    await run(planOf(snapshotOf({ A: '00', B: '01' }), { constraint: false, default: 'A' }));
    await database.exec('INSERT INTO t (id) VALUES (2)');
    expect(await forms()).toEqual(['01', '00']);
  });

  test('numbers in a list of text stay text', async () => {
    await database.exec(`CREATE TABLE t (id, s text); INSERT INTO t VALUES (1, '["0",null,"2"]')`);
    await run(planOf(SWAPPED, { array: true, sqlType: 'text' }));
    expect(await forms()).toEqual(['["1",null,"2"]']);
  });
});

describe('a rebuild', () => {
  const PARENT = `CREATE TABLE t (id integer PRIMARY KEY AUTOINCREMENT, s integer DEFAULT (0) NOT NULL,
      name text COLLATE NOCASE UNIQUE, twice AS (id * 2) STORED, parent REFERENCES t ON DELETE CASCADE,
      CONSTRAINT "t_s_check" CHECK("t"."s" IN (0, 1, 2)));
    CREATE INDEX by_s ON t (s); CREATE VIEW v AS SELECT * FROM t;
    CREATE TRIGGER veto BEFORE UPDATE ON t BEGIN SELECT RAISE(ABORT, 'vetoed'); END;
    INSERT INTO t (id, s, name, parent) VALUES (1, 0, 'a', 2), (2, 1, 'b', NULL), (9, 0, 'c', 1);
    DELETE FROM t WHERE id = 9;`;
  const childOf = (
    action,
  ) => `CREATE TABLE child (t_id, FOREIGN KEY (t_id) REFERENCES t (id) ${action});
    CREATE TRIGGER keep BEFORE DELETE ON child BEGIN SELECT RAISE(ABORT, 'kept'); END;
    INSERT INTO child VALUES (1), (2); PRAGMA foreign_keys = ON;`;

  test.each([
    '',
    'ON DELETE CASCADE',
    'ON DELETE SET NULL',
    'ON DELETE RESTRICT',
    'DEFERRABLE INITIALLY DEFERRED',
  ])('keeps everything, in a transaction, under a foreign key %s', async (action) => {
    await database.exec(PARENT + childOf(action));
    await database.runPlan(planOf(BOTH, await known({ default: 'A' })));
    await database.exec("INSERT INTO t (name) VALUES ('d'); INSERT INTO t (s) VALUES (3)");
    expect(await database.column("SELECT twice || ':' || s FROM v ORDER BY id")).toEqual([
      '2:1',
      '4:0',
      '20:1',
      '22:3',
    ]);
    expect(await database.column('SELECT t_id FROM child')).toEqual([1, 2]);
    expect(await database.column('SELECT id FROM t INDEXED BY by_s WHERE s = 0')).toEqual([2]);
    for (const [statement, error] of [
      ["INSERT INTO t (name) VALUES ('A')", /UNIQUE/],
      ['INSERT INTO t (s) VALUES (4)', /t_s_check/],
      ['INSERT INTO child VALUES (7)', /FOREIGN KEY/],
      ['UPDATE t SET s = 1', /vetoed/],
    ])
      await expect(database.exec(statement)).rejects.toThrow(error);
  });

  test('keeps the sequence of an empty table, and rowids that no column holds', async () => {
    await database.exec(`${PARENT} DELETE FROM t; CREATE TABLE u (rowid, s CHECK (s IN (0, 1, 2)));
      INSERT INTO u (oid, rowid, s) VALUES (40, 'x', 0)`);
    const columns = [
      await known({ table: 't', column: 's', default: 'A' }),
      await known({ table: 'u', column: 's' }),
    ];
    await run(planOf(BOTH, {}, { columns }));
    expect(await database.column('SELECT seq FROM sqlite_sequence')).toEqual([9]);
    expect(await database.column('SELECT oid || rowid || s FROM u')).toEqual(['40x1']);
  });

  test.each([
    ['CREATE INDEX x ON t (name)', /index x of t would be lost/],
    ['CREATE TRIGGER x AFTER DELETE ON t BEGIN SELECT 1; END', /trigger x of t would be lost/],
    ['ALTER TABLE t ADD x', /column x of t would be lost/],
    ['DROP INDEX by_s', /index by_s of t is not in the database/],
    ['DROP INDEX by_s; CREATE UNIQUE INDEX by_s ON t (s)', /index by_s of t is not as/],
    [childOf('ON DELETE CASCADE'), /change the rows of child/],
  ])('is refused if it was not told of %s', async (difference, message) => {
    await database.exec(PARENT);
    const steps = planOf(GROWN, await known(), { vouch: ['x'] });
    await database.exec(difference);
    await expectRefusal(steps, message);
  });

  test.each([
    ['COLLATE NOCASE', ''],
    ['UNIQUE', ''],
    ['DEFAULT (0)', 'DEFAULT 1'],
    ['id * 2', 'id * 3'],
    ['CASCADE', 'SET NULL'],
    ['AUTOINCREMENT', ''],
    ['NOT NULL', ''],
  ])('is refused if %s would change', async (actual, told) => {
    await database.exec(PARENT);
    await expectRefusal(
      planOf(GROWN, { definitions: [PARENT.replace(actual, told)] }),
      /not as the migration knows/,
    );
  });

  test('follows the scripts that have made the table', async () => {
    const scripts = [
      'CREATE TABLE t (x); CREATE INDEX gone ON t (x); CREATE TEMP TABLE u (x); DROP TABLE temp.u',
      'CREATE TABLE IF NOT EXISTS `__new_t` (first, id, old integer, last, CHECK ("__new_t"."old" IN (0, 1, 2)))',
      '\uFEFFDROP TABLE t;--> statement-breakpoint\r\nALTER TABLE `__new_t` RENAME TO `t`;',
      `CREATE TABLE IF NOT EXISTS t (ignored); CREATE INDEX by_s ON t (old); CREATE INDEX tmp ON t (id);
      CREATE TRIGGER x AFTER INSERT ON t BEGIN SELECT CASE WHEN 1 THEN ';' END; SELECT 2; END; /* DROP TABLE t; */
      ALTER TABLE main.t RENAME COLUMN old TO s; ALTER TABLE t ADD note text DEFAULT -1; DROP INDEX IF EXISTS tmp;
      ALTER TABLE t DROP first; ALTER TABLE t DROP COLUMN last; INSERT INTO t (id, s) VALUES (1, 0)`,
    ];
    for (const script of scripts) await database.exec(script);
    await run(planOf(BOTH, { definitions: scripts, default: 'D' }));
    await database.exec('INSERT INTO t (id) VALUES (2)');
    expect(await forms()).toEqual([1, 3]);
  });

  test('keeps odd names and stored forms as text', async () => {
    const [table, column] = [`t"' --`, '"größe; x'];
    const before = snapshot(defineEnum(["it's", '/*']));
    await database.exec(`CREATE TABLE "t""' --" ("""größe; x" CHECK ("""größe; x" IN ('it''s', '/*')));
      INSERT INTO "t""' --" VALUES ('it''s'); CREATE VIEW x AS SELECT 1 FROM "t""' --" WHERE """größe; x" = 'it''s'`);
    const columns = [await known({ table, column })];
    const options = { dialect: 'sqlite', columns, renames: { "it's": '");' } };
    const plan = (vouch) => planMigration(before, snapshotOf(['");', '/*']), { ...options, vouch });
    await expectRefusal(plan([]), /view x may hold/);
    await run(plan(['x']));
    expect(await database.column(`SELECT * FROM "t""' --"`)).toEqual(['");']);
  });
});

describe('a column that is declared wrongly', () => {
  const [ab, ba] = [defineEnum({ A: 1, B: 2 }), defineEnum({ A: 2, B: 1, C: 3 })].map((each) =>
    snapshot(each),
  );
  const swap = (options) =>
    planMigration(ab, ba, {
      dialect: 'sqlite',
      columns: [{ table: 't', column: 's', ...options }],
    });

  test('an undeclared NOT NULL stops the migration', async () => {
    await database.exec(
      'CREATE TABLE t (id integer, s smallint NOT NULL CONSTRAINT mine CHECK (s IN (1, 2))); INSERT INTO t VALUES (1, 1)',
    );
    await expect(database.runPlan(swap({ constraint: 'mine' }))).rejects.toThrow(/is NOT NULL/);
  });

  test.each([
    ['s integer DEFAULT 1', {}, /has a default/],
    ['s integer DEFAULT 1', { constraint: false }, /default that would change/],
    ['s integer UNIQUE', {}, /UNIQUE clause/],
    ['s integer', { array: true }, /no member/],
    [
      "s integer); CREATE TRIGGER veto BEFORE UPDATE ON t BEGIN SELECT RAISE(ABORT, 'vetoed'); END; SELECT (1",
      {},
      /trigger veto would fire/,
    ],
  ])(
    '%s stops the migration, even in a shell that carries on',
    async (definition, options, message) => {
      await database.exec(
        `CREATE TABLE t (id integer, ${definition}); INSERT INTO t VALUES (1, 1)`,
      );
      const errors = [];
      for (const statement of ['BEGIN', ...swap(options)[0].statements, 'COMMIT'])
        await database.exec(statement).catch((error) => errors.push(error.message));
      expect(errors[0]).toMatch(message);
      expect(await database.rows('SELECT * FROM t')).toEqual([{ id: 1, s: 1 }]);
    },
  );
});

import { defineEnum, defineFlags } from 'enumerant';
import { formatPlan, snapshot } from 'enumerant/storage';
import mysql from 'mysql2/promise';
import { describe, expect, test } from 'vitest';
import { markOf } from '../../../src/dialects/mark.js';
import { catalog } from '../../../src/dialects/mysql/catalog/index.js';
import { planner } from '../../../src/dialects/mysql/migration/index.js';
import { mysqlEngines, useDatabase } from '../../support/databases.js';
import {
  asUserWith,
  creationOf,
  dumpOf,
  migrationsOf,
  of,
  plainOf,
  planOf,
  queryOf,
  runInShell,
  withoutMarks,
} from './support.js';

const [AB, BA, ABC] = [of({ A: 0, B: 1 }), of({ A: 1, B: 0 }), of({ A: 0, B: 1, C: 2 })];
const NATIVE = { sqlType: 'enum' };
const UNCHECKED = { constraint: false };
const CHECKED = 'CONSTRAINT t_s_check CHECK (s IN (0, 1))';
const flags = (definition) => snapshot(defineFlags(definition));

describe.each(mysqlEngines)('plain migrations in %s', (engine) => {
  const database = useDatabase(engine);
  const insert = (...values) =>
    database.exec(`INSERT INTO t (s) VALUES ${values.map((value) => `(${value})`).join()}`);
  const table = async (definition, values) => {
    await database.exec(`CREATE TABLE t (id int AUTO_INCREMENT PRIMARY KEY, s ${definition})`);
    await insert(...values);
  };
  const scriptOf = async (...input) => formatPlan((await plainOf(database, ...input)).steps);
  const migrate = async (...input) => database.exec(await scriptOf(...input));
  const rows = () => database.column('SELECT s FROM t ORDER BY id');

  test('a script is short enough to read', async () => {
    const before = of({ DRAFT: 'draft', LIVE: 'live', GONE: 'gone' });
    const edits = {
      addition: [10, of({ DRAFT: 'draft', LIVE: 'live', GONE: 'gone', NEW: 'new' })],
      rename: [20, of({ DRAFT: 'draft', LIVE: 'published', GONE: 'gone' })],
      removal: [20, of({ DRAFT: 'draft', LIVE: 'live' }), { replacements: { GONE: 'DRAFT' } }],
      swap: [30, of({ DRAFT: 'live', LIVE: 'draft', GONE: 'gone' })],
    };
    const shapes = {
      'a CHECK': {},
      'an ENUM': NATIVE,
      'no CHECK': UNCHECKED,
      'a unique index': {},
    };
    const scripts = [];
    for (const [shape, column] of Object.entries(shapes)) {
      await database.reset();
      await database.exec(`CREATE TABLE t (id int PRIMARY KEY);
        ${creationOf(before, { ...column, default: 'DRAFT', notNull: true })}
        ${shape === 'a unique index' ? 'CREATE UNIQUE INDEX once ON t (s)' : 'DO 0'}`);
      for (const [edit, [limit, after, options]] of Object.entries(edits)) {
        const { steps, locks } = await plainOf(database, before, after, column, options);
        const lines = formatPlan(steps).split('\n').slice(1, -1);
        expect(lines.length + (edit === 'addition' ? 2 : 4)).toBeLessThanOrEqual(limit);
        scripts.push([`## ${edit}, with ${shape}`, locks, ...lines, ''].join('\n'));
      }
    }
    await expect(scripts.join('\n')).toMatchFileSnapshot('plain.txt');
  });

  const withAlias = snapshot(defineEnum({ A: 'a', B: 'b' }, { aliases: { old: 'A' } }));
  test.each([
    [
      'all of a definition',
      "enum('draft', 'live') CHARACTER SET latin1 NOT NULL DEFAULT 'live' INVISIBLE COMMENT 'it''s \\\\ é'",
      ["'draft'", "'live'"],
      [of({ A: 'draft', B: 'live' }), of({ A: 'DRAFT', B: 'livé' }), NATIVE],
    ],
    [
      'labels that look like numbers',
      "enum('2', '1', '3') NOT NULL DEFAULT '1'",
      ["'1'", "'2'", "'3'"],
      [of({ A: '2', B: '1', C: '3' }), of({ A: '3', B: '2', C: '1' }), NATIVE],
    ],
    [
      'labels that become numbers',
      "enum('2', '1') DEFAULT '1'",
      ["'1'", "'2'"],
      [of({ A: '2', B: '1' }), of({ A: 1, B: 7 }), { was: NATIVE }],
    ],
    [
      'a new label that is the default',
      "enum('a', 'c') DEFAULT 'c'",
      ["'c'"],
      [of(['a', 'c']), of(['a', 'b', 'c']), { ...NATIVE, default: 'b' }],
    ],
    [
      'a CHECK in the definition',
      "int DEFAULT 1 COMMENT 'mine' CHECK (s IN (0, 1))",
      [0, 1],
      [AB, of({ A: 1, B: 2 }), { constraint: 's' }],
    ],
    ['an addition to such a CHECK', 'int CHECK (s IN (0, 1))', [0], [AB, ABC, { constraint: 's' }]],
    ['a wider type', `int DEFAULT 1, ${CHECKED}`, [0, 1], [AB, of({ A: 1n, B: 2n ** 62n })]],
    ['fractions', `int DEFAULT 1, ${CHECKED}`, [0, 1], [AB, of({ A: 1, B: 0.1 })]],
    ['booleans', 'boolean DEFAULT 1', [0, 1], [of({ A: true, B: false }), AB, UNCHECKED]],
    [
      'NULL as a replacement',
      `int DEFAULT 1, ${CHECKED}`,
      [0, 1],
      [AB, of({ A: 0 }), {}, { replacements: { B: null } }],
    ],
    [
      'an alias',
      "text DEFAULT 'old'",
      ["'old'", "'a'", "'b'"],
      [withAlias, of({ A: 'é', B: 'b' }), UNCHECKED],
    ],
    [
      'members that become flags',
      `int DEFAULT 1, UNIQUE (s), ${CHECKED}`,
      [0, 1],
      [AB, flags({ A: 1, B: 2 })],
    ],
    [
      'flags',
      'int DEFAULT 3, UNIQUE (s), CONSTRAINT t_s_check CHECK ((s & ~15) = 0)',
      [1, 2, 3, 8, 'NULL'],
      [
        flags({ A: 1, B: 2, C: 4, D: 8 }),
        flags({ A: 2n, B: 1n, C: 2n ** 62n }),
        {},
        { replacements: { D: null } },
      ],
    ],
    [
      'a list',
      "json DEFAULT ('[1]')",
      ["'[9007199254740993, 1, 2, null, 1]'", "'[]'", 'NULL', `'[${Array(900).fill(1)}]'`],
      [
        of({ A: 1n, B: 2n, C: 9007199254740993n }),
        of({ A: 2n, C: 9007199254740992n }),
        { array: true, ...UNCHECKED },
        { replacements: { B: null } },
      ],
    ],
    [
      'two columns in one key',
      'int, z int DEFAULT 1, UNIQUE (s, z)',
      [0, 1],
      [AB, BA, {}, { columns: ['s', 'z'].map((column) => ({ table: 't', column, ...UNCHECKED })) }],
    ],
  ])('the result is that of the guarded script for %s', async (_, definition, values, input) => {
    await table(definition, values);
    const script = await scriptOf(...input);
    await database.exec('SET group_concat_max_len = 1024');
    await database.exec(script);
    const first = await dumpOf(database);
    const converted = await rows();
    await database.exec(script);
    expect(await dumpOf(database)).toEqual(first);

    await database.reset();
    await table(definition, values);
    await database.runPlan(planner.migrate(migrationsOf(...input), { vouch: [] }));
    expect(converted).toEqual(await rows());
    expect(withoutMarks(first)).toEqual(withoutMarks(await dumpOf(database)));
  });

  test.each(['enum', 'text', 'list'])('odd text in %s survives odd settings', async (kind) => {
    const odd = ['a', 'A', 'á', "it's", 'back\\slash', '😀', '2', '";\r\n-- ?'];
    const shape = kind === 'list' ? { array: true } : { sqlType: kind };
    const column = { table: 'ta`ble */ é', column: "co'l\\ */", constraint: 'che"ck', ...shape };
    const [name, field] = ['`ta``ble */ é`', "`co'l\\ */`"];
    const members = (values) => of(Object.fromEntries(values.map((each, at) => [`K${at}`, each])));
    const [before, after] = [members(odd.slice(0, -1)), members(odd.slice(1))];
    const wrap = (value) => (kind === 'list' ? JSON.stringify([value]) : value);
    await database.exec(`CREATE TABLE ${name} (id int AUTO_INCREMENT PRIMARY KEY)`);
    await database.exec(creationOf(before, { ...column, default: 'K3' }));
    for (const value of odd.slice(0, -1))
      await database.rows(`INSERT INTO ${name} (${field}) VALUES (?)`, [wrap(value)]);

    const settings = 'SELECT @@sql_mode, @@collation_connection, @@character_set_client;';
    const script = `SET NAMES latin1, autocommit = 0, sql_mode = 'NO_BACKSLASH_ESCAPES,ANSI,EMPTY_STRING_IS_NULL';
      ${settings}\n${await scriptOf(before, after, column)}${settings}`;
    for (let run = 0; run < 2; run++) {
      const { stdout, stderr } = await runInShell(database, script, ['-N']);
      expect(stderr).toBe('');
      expect(new Set(stdout.trim().split('\n')).size).toBe(1);
    }
    await database.exec(`INSERT INTO ${name} () VALUES ()`);
    expect(await database.column(`SELECT CAST(${field} AS CHAR) FROM ${name} ORDER BY id`)).toEqual(
      [...odd.slice(1), 'back\\slash'].map(wrap),
    );
  });

  test.each([
    [
      'text',
      ["'a'"],
      [of({ A: 'a' }), of({ A: 'b' })],
      ["'a'", "'A'", "'a '"],
      ['b', 'b', 'A', 'a '],
    ],
    ['int', [3], [flags({ A: 1, B: 2 }), flags({ A: 4, B: 2 })], [1, 5, 9], [6, 4, 4, 12]],
  ])(
    'a rerun converts what old code wrote to %s, and leaves no object',
    async (type, values, edit, late, expected) => {
      await table(type, values);
      const [definition] = await dumpOf(database);
      const script = await scriptOf(...edit, UNCHECKED);
      await database.exec(script);
      expect(await dumpOf(database)).toEqual([definition, expect.any(Array)]);
      await insert(...late);
      await database.exec(script);
      expect(await rows()).toEqual(expected);
    },
  );

  test.each([
    ['a form that a shift fills', 'int', 2, [AB, of({ A: 1, B: 2 }), UNCHECKED]],
    ['a removed form that is reused', `int, ${CHECKED}`, 1, [AB, of({ A: 0, C: 1 })]],
    ['a removed member', `int, ${CHECKED}`, 1, [AB, of({ A: 0 })]],
    ['a removed label', "enum('a', 'b')", "'b'", [of(['a', 'b']), of(['a']), NATIVE]],
    ['a position', "enum('2', '1')", "'1'", [of({ A: '2', B: '1' }), of({ A: '2' }), NATIVE]],
    ['text like a number', 'text', "'01'", [of({ A: 'a' }), of({ A: 1 }), UNCHECKED]],
    [
      'another case',
      "varchar(9), CONSTRAINT t_s_check CHECK (s IN ('a'))",
      "'A'",
      [of({ A: 'a' }), of({ A: 'b' })],
    ],
  ])('a row in production with %s stops it', async (_, definition, stray, input) => {
    await table(definition, ['NULL']);
    const script = await scriptOf(...input);
    await insert(stray);
    const initial = await rows();
    await database.exec("SET sql_mode = ''");
    await expect(database.exec(script)).rejects.toThrow(/t\.s has a row with no member|t_s_check/);
    expect(await rows()).toEqual(initial);
    await database.exec(`DELETE FROM t; ${script}`);
    expect(await database.column('SHOW TABLES')).toEqual(['t']);
  });

  const [LABELS, RENAMED] = [of({ A: 'a', B: 'b' }), of({ A: 'a', B: 'c' })];
  const [SWAPPED, ADDED] = [of({ A: 'b', B: 'a' }), of({ A: 'a', B: 'b', C: 'c' })];
  const ENUM = "enum('a', 'b')";
  test.each([
    [ENUM, `${ENUM} COLLATE utf8mb4_bin`, ADDED, NATIVE],
    [ENUM, `${ENUM} COLLATE utf8mb4_bin`, of({ A: 'a', B: 'B' }), NATIVE],
    [`${ENUM} COLLATE utf8mb4_bin`, ENUM, RENAMED, NATIVE],
    [`${ENUM} NOT NULL`, ENUM, RENAMED, NATIVE],
    [ENUM, `${ENUM} COMMENT 'mine'`, RENAMED, NATIVE],
    [ENUM, `${ENUM} INVISIBLE`, RENAMED, NATIVE],
    [ENUM, `${ENUM} CHECK (s <> 'b')`, ADDED, NATIVE],
    [ENUM, 'varchar(9)', ADDED, NATIVE],
    [ENUM, `${ENUM} DEFAULT 'a'`, ADDED, NATIVE],
    [`${ENUM} DEFAULT 'b'`, `${ENUM} DEFAULT 'a'`, RENAMED, NATIVE],
    [`${ENUM} DEFAULT 'b'`, `${ENUM} DEFAULT 'a'`, SWAPPED, NATIVE],
    ["char(1) DEFAULT 'b'", "char(1) DEFAULT 'a'", RENAMED, UNCHECKED],
    ['char(1)', "char(1) DEFAULT 'a'", SWAPPED, UNCHECKED],
    [
      "char(1) CHECK (s IN ('a', 'b'))",
      "char(9) CHECK (s IN ('a', 'b'))",
      ADDED,
      { constraint: 's' },
    ],
  ])('a script for %s stops at %s', async (development, production, after, column) => {
    await table(development, ["'a'"]);
    const script = await scriptOf(LABELS, after, column);
    await database.exec('DROP TABLE t');
    await table(production, ["'a'"]);
    const initial = await dumpOf(database);
    await expect(database.exec(script)).rejects.toThrow(/t\.s has another .* use --guarded/);
    expect(await dumpOf(database)).toEqual(initial);
  });

  test.each([
    ["enum('a', 'b') DEFAULT 'b'", 'B', NATIVE],
    ["enum('a', 'b') DEFAULT 'b'", "'it's\\ (é)\n😀", NATIVE],
    ["text DEFAULT 'b'", "it's", UNCHECKED],
    ["text DEFAULT 'b'", 'é', UNCHECKED],
  ])('a rerun knows what it has made of %s, with %j', async (definition, label, column) => {
    await database.exec(`CREATE TABLE t (id int, s ${definition}) CHARACTER SET utf8mb4`);
    const { steps } = await plainOf(database, LABELS, of({ A: 'a', B: label }), column);
    const { statements } = steps[0];
    for (let count = 1; count <= statements.length; count++)
      await database.exec(statements.slice(0, count).join(';'));
    await insert('DEFAULT');
    expect(await rows()).toEqual([label]);
  });

  test("the '' of a lax sql_mode stops a conversion, and outlasts any other change", async () => {
    await table(ENUM, ["'b'"]);
    const scripts = [];
    for (const after of [RENAMED, SWAPPED, ADDED, of({ C: 'c', B: 'b', A: 'a' })])
      scripts.push(await scriptOf(LABELS, after, NATIVE));
    await database.exec("INSERT IGNORE INTO t (s) VALUES ('bad')");
    for (const script of scripts.slice(0, 2))
      await expect(database.exec(script)).rejects.toThrow('t.s has a row with no member');
    for (const script of scripts.slice(2)) await database.exec(script);
    expect(await rows()).toEqual(['b', '']);
  });

  test('a script says so if its CHECK is the first to compare bytes', async () => {
    await table("char(1) CHECK (s IN ('a', 'b'))", ["'a'"]);
    const column = { constraint: 's' };
    const { steps, notes } = await plainOf(database, LABELS, ADDED, column);
    expect(notes).toEqual([expect.stringContaining('compares bytes')]);
    for (const each of [steps, planOf(LABELS, ADDED, column)])
      expect(formatPlan(each).split('\n')[1]).toBe(`-- ${notes[0]}`);
    expect(formatPlan(steps).split('\n').slice(1, -1).length + 2).toBeLessThanOrEqual(10);
    await database.runPlan(steps);
    await expect(insert("'A'")).rejects.toThrow('CONSTRAINT');
    expect(
      (await plainOf(database, ADDED, of({ A: 'a', B: 'b', C: 'c', D: 'd' }), column)).notes,
    ).toEqual([]);
  });

  test('only what differs from the database is written', async () => {
    await table("enum('a', 'b') DEFAULT 'a'", ["'a'"]);
    const addition = [of(['a']), of(['a', 'b'])];
    expect(await scriptOf(...addition, { ...NATIVE, default: 'a' })).toBe('');
    await database.exec("ALTER TABLE t MODIFY s varchar(9) DEFAULT 'a'");
    await migrate(...addition, { ...UNCHECKED, default: 'b' });
    await insert('DEFAULT');
    expect(await rows()).toEqual(['a', 'b']);
  });

  test('a replacement that the CHECK lacks so far is allowed first', async () => {
    await table(`int, ${CHECKED}`, [0, 1]);
    await migrate(ABC, of({ A: 0, C: 2 }), {}, { replacements: { B: 'C' }, lagging: [2] });
    expect(await rows()).toEqual([0, 2]);
  });

  test('a foreign key that is vouched for does not cascade', async () => {
    await table('int, UNIQUE (s)', [0, 1]);
    await database.exec(`CREATE TABLE u (s int, CONSTRAINT link FOREIGN KEY (s) REFERENCES t (s) ON UPDATE CASCADE);
      INSERT INTO u VALUES (0)`);
    const columns = ['t', 'u'].map((name) => ({ table: name, column: 's', ...UNCHECKED }));
    await migrate(AB, BA, {}, { columns, vouch: ['link'] });
    expect(await database.column('SELECT id FROM t JOIN u USING (s)')).toEqual([1]);
  });

  test('the mark goes with its table, so a replay does the work again', async () => {
    await table('int', [0]);
    const script = await scriptOf(AB, BA, UNCHECKED);
    await database.exec(`${script} DROP TABLE t`);
    await table('int', [0]);
    await asUserWith(database, 'SELECT, INSERT, UPDATE, CREATE, ALTER, DROP', async (uri) => {
      const other = await mysql.createConnection({ uri, multipleStatements: true });
      await other.query(script + script).finally(() => other.end());
    });
    expect(await rows()).toEqual([1]);
  });

  test('after a stop, a restored table starts over, and a lost record of progress stops it', async () => {
    await table('int', [0]);
    const { steps } = await plainOf(database, AB, BA, UNCHECKED);
    const { statements } = steps[0];
    const lastAlter = statements.findLastIndex((statement) => statement.startsWith('ALTER'));
    const unfinished = statements.slice(0, lastAlter).join(';');
    await database.exec(`${unfinished}; DROP TABLE t`);
    await table('int', [0]);
    await database.exec(unfinished);
    expect(await rows()).toEqual([1]);

    await database.exec(statements.find((statement) => statement.startsWith('DROP TABLE')));
    await expect(database.runPlan(steps)).rejects.toThrow("'forms' cannot be null");
    expect(await rows()).toEqual([1]);
  });

  test("a second run converts no row with MySQL's way to add the mark", async () => {
    await table('int', [0]);
    const script = (await scriptOf(AB, BA, UNCHECKED)).replace(/\/\*M!.*?\*\//g, '');
    await database.exec(script + script);
    expect(await rows()).toEqual([1]);
  });

  test('guarded scripts take their turn among plain ones', async () => {
    await table('int', [0, 1]);
    const guarded = (before, after, revision, follows) =>
      database.runPlan(planOf(before, after, UNCHECKED, { revision, follows }));
    await guarded(AB, BA, 8);
    const { steps } = await plainOf(database, BA, AB, UNCHECKED, { revision: 10, follows: 8 });
    await expect(guarded(AB, BA, 11, 10)).rejects.toThrow('revision 10 has not run');
    await database.exec(steps[0].statements.slice(0, 4).join(';'));
    await expect(guarded(AB, BA, 11, 10)).rejects.toThrow('stopped halfway');
    await database.runPlan(steps);
    await expect(guarded(BA, ABC, 9, 8)).rejects.toThrow('of revision 10, has already changed');
    await guarded(BA, AB, 10, 8);
    await guarded(AB, BA, 8);
    expect(await rows()).toEqual([0, 1]);
    await guarded(AB, BA, 11, 10);
    await database.runPlan(steps);
    expect(await rows()).toEqual([1, 0]);
  });

  test('a user who may only read the table sees the mark', async () => {
    await table('int', [0, 1]);
    const stateIn = (query) =>
      catalog.migrationState(query, { table: 't', column: 's' }, markOf(AB, BA, {}, 1).text);
    const readerState = () =>
      asUserWith(
        database,
        'SELECT',
        async (uri) => {
          const reader = await mysql.createConnection(uri);
          return stateIn(queryOf(async (sql) => (await reader.query(sql))[0])).finally(() =>
            reader.end(),
          );
        },
        't',
      );
    const { steps } = await plainOf(database, AB, BA, UNCHECKED);
    await database.exec(steps[0].statements.slice(0, 4).join(';'));
    expect([await stateIn(queryOf(database.rows)), await readerState()]).toEqual([
      'begun',
      'missing',
    ]);
    await database.runPlan(steps);
    expect([await stateIn(queryOf(database.rows)), await readerState()]).toEqual(['done', 'done']);
  });
});

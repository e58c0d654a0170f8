import { defineEnum, defineFlags } from 'enumerant';
import { formatPlan, planMigration, snapshot } from 'enumerant/storage';
import { describe, expect, test } from 'vitest';
import { PLANNERS } from '../../../src/dialects/planners.js';
import { migrationOf } from '../../../src/migrations/plan.js';
import { mysqlEngines, useDatabase } from '../../support/databases.js';
import { creationOf, dumpOf, of, planOf, runInShell } from './support.js';

const ODD = ['a', 'A', 'á', "it's", 'back\\slash', '😀', '2'];

describe.each(mysqlEngines)('new columns in %s', (engine) => {
  const database = useDatabase(engine);
  const create = async (source, column) => {
    await database.exec('CREATE TABLE t (id int)');
    await database.exec(creationOf(snapshot(source), column));
    // Makes the server read the table's definition back from its file.
    await database.exec('ALTER TABLE t FORCE');
  };
  const insert = (value) => database.rows('INSERT INTO t (s) VALUES (?)', [value]);

  test.each([
    ['enum', ''],
    ['enum', 'NO_BACKSLASH_ESCAPES,ANSI_QUOTES,EMPTY_STRING_IS_NULL'],
    ['text', ''],
    ['text', 'NO_BACKSLASH_ESCAPES,ANSI_QUOTES,EMPTY_STRING_IS_NULL'],
  ])('%s keeps odd text apart with the sql_mode "%s"', async (sqlType, mode) => {
    await database.exec(`SET NAMES latin1, sql_mode = '${mode}'`);
    await create(defineEnum(ODD), { sqlType, default: '😀' });
    await database.reconnect();
    for (const value of ODD) await insert(value);
    await database.exec('INSERT INTO t () VALUES ()');
    expect(await database.column('SELECT s FROM t')).toEqual([...ODD, '😀']);
    expect(await database.column("SELECT s FROM t WHERE s = 'a'")).toEqual(['a']);
    await expect(insert('Á')).rejects.toThrow(/CONSTRAINT|truncated/);
  });

  test.each([
    ['text', defineEnum({ A: 'a', NONE: '' }), {}, ['a', '', null], ['A', 'a ', ' ']],
    ['integers', defineEnum({ A: -1, B: 5 }), {}, [-1, 5], [0]],
    ['flags', defineFlags({ A: 1, B: 4 }), {}, [0, 5], [2, -1]],
    [
      'a list of text',
      defineEnum(ODD),
      { array: true },
      ['[]', JSON.stringify(ODD.toReversed()), '["a", null, "a"]'],
      ['"a"', '["b"]', '["a "]', '[["a"]]', '[2]', '{}'],
    ],
    [
      'a list of large integers',
      defineEnum({ A: 1n, B: 9007199254740993n }),
      { array: true },
      ['[]', '[1, 9007199254740993,null]'],
      ['[9007199254740992]', '[11]', '[1,5]', '["1"]', '1'],
    ],
  ])('the CHECK on %s is exact', async (_, source, column, good, bad) => {
    await create(source, column);
    for (const value of good) await insert(value);
    for (const value of bad) await expect(insert(value), `${value}`).rejects.toThrow('t_s_check');
  });

  test('a list keeps its default', async () => {
    await create(defineEnum(ODD), { array: true, default: ODD });
    await database.exec('INSERT INTO t () VALUES ()');
    expect(await database.column('SELECT CAST(s AS CHAR) FROM t')).toEqual([JSON.stringify(ODD)]);
  });
});

const [AB, BA, ABC] = [of({ A: 0, B: 1 }), of({ A: 1, B: 0 }), of({ A: 0, B: 1, C: 2 })];
const NATIVE = { sqlType: 'enum' };
const UNCHECKED = { constraint: false };

describe.each(mysqlEngines)('migrations in %s', (engine) => {
  const database = useDatabase(engine);
  const table = (definition, values) =>
    database.exec(`CREATE TABLE t (id int AUTO_INCREMENT PRIMARY KEY, s ${definition});
      INSERT INTO t (s) VALUES ${values.map((value) => `(${value})`).join()}`);
  const migrate = (...input) => database.runPlan(planOf(...input));
  const rows = () => database.column('SELECT s FROM t ORDER BY id');
  const definition = async () =>
    (await database.rows('SHOW CREATE TABLE t'))[0]['Create Table'].split('\n')[2].trim();
  const defaultValue = async () => {
    await database.exec('INSERT INTO t () VALUES ()');
    return (await rows()).at(-1);
  };
  const expectRefusal = async (message, ...input) => {
    const initial = await dumpOf(database);
    await expect(migrate(...input)).rejects.toThrow(message);
    expect(await dumpOf(database)).toEqual(initial);
  };

  test('a migration that is out of turn is refused', async () => {
    await table('int', [0, 1]);
    await migrate(AB, BA, UNCHECKED, { revision: 2 });
    const moved = of({ A: 5, B: 0 });
    await expectRefusal(/of revision 2, has already changed/, AB, moved, UNCHECKED, {
      revision: 2,
    });
    await expectRefusal(/revision 3 has not run/, AB, moved, UNCHECKED, {
      revision: 4,
      follows: 3,
    });
    await migrate(of({ A: 1, B: 0, C: 2 }), moved, UNCHECKED, { revision: 4, follows: 2 });
    expect(await rows()).toEqual([5, 0]);
  });

  test('a rerun refuses if the record was lost with the primary key, unless no row is left', async () => {
    await table('int', [0, 1]);
    await migrate(AB, BA, UNCHECKED);
    await database.exec('ALTER TABLE t DROP PRIMARY KEY, ADD PRIMARY KEY (id, s)');
    await expectRefusal(/lost its record.*DROP PROCEDURE/, AB, BA, UNCHECKED);
    expect(await rows()).toEqual([1, 0]);

    await database.exec(
      'DROP TABLE t; CREATE TABLE t (id int AUTO_INCREMENT PRIMARY KEY, s int DEFAULT 0)',
    );
    await migrate(AB, BA, UNCHECKED);
    expect(await defaultValue()).toBe(1);
  });

  test('a swap converts rows and default once, and leaves other columns alone', async () => {
    await table(
      `int DEFAULT 1, CONSTRAINT t_s_check CHECK (s IN (0, 1)),
      changed timestamp DEFAULT '2001-01-01' ON UPDATE CURRENT_TIMESTAMP`,
      [0, 1, 'NULL'],
    );
    await migrate(AB, BA);
    await migrate(AB, BA);
    expect(await rows()).toEqual([1, 0, null]);
    expect(await database.column('SELECT DISTINCT YEAR(changed) FROM t')).toEqual([2001]);
    expect(await defaultValue()).toBe(0);
    expect(await database.column('SHOW TABLES')).toEqual(['t']);
    await expect(database.exec('UPDATE t SET s = 2')).rejects.toThrow('t_s_check');
  });

  test('a rerun converts what old code wrote, until another migration follows', async () => {
    await table('text', ["'a'"]);
    const [a, b] = [of({ A: 'a' }), of({ A: 'b' })];
    const rename = [a, b, UNCHECKED, { revision: 1 }];
    await migrate(...rename);
    await database.exec(`INSERT INTO t (s) VALUES ('a'), ('A');
      CREATE TRIGGER audit BEFORE UPDATE ON t FOR EACH ROW SET @fired = TRUE`);
    await expectRefusal('would fire the trigger audit', ...rename);
    await database.exec('DROP TRIGGER audit');
    await migrate(...rename);
    expect(await rows()).toEqual(['b', 'b', 'A']);

    await database.exec('DELETE FROM t WHERE id = 3');
    await migrate(b, a, UNCHECKED, { revision: 12 });
    await migrate(...rename);
    expect(await rows()).toEqual(['a', 'a']);
  });

  test('a rerun after later migrations changes nothing, and a revision redoes a swap', async () => {
    await table('int', [0, 1]);
    await migrate(AB, BA);
    await migrate(BA, AB);
    await expectRefusal('plan it with a revision', AB, BA);
    await migrate(AB, ABC, {}, { revision: 3 });
    await migrate(ABC, of({ A: 1, B: 0, C: 2 }), {}, { revision: 4 });
    const migrated = await dumpOf(database);
    await migrate(BA, AB);
    await migrate(AB, ABC, {}, { revision: 3 });
    expect(await dumpOf(database)).toEqual(migrated);
    expect(await rows()).toEqual([1, 0]);
  });

  test.each(['id int PRIMARY KEY', 'id int'])('the record goes with a table of %s', async (id) => {
    for (let replay = 0; replay < 2; replay++) {
      await database.exec(`DROP TABLE IF EXISTS t; CREATE TABLE t (${id}, s int) COMMENT 'it''s mine';
        INSERT INTO t VALUES (1, 0)`);
      if (replay > 0) {
        // These rows could as well be a converted copy, so the user has to say that they are not.
        const { message } = await migrate(AB, BA).catch((error) => error);
        await database.exec(message.match(/DROP PROCEDURE \w+/)[0]);
      }
      await migrate(AB, BA);
      await migrate(AB, BA);
      expect(await rows()).toEqual([1]);
      expect((await dumpOf(database))[0]).toContain("COMMENT='it''s mine");
    }
  });

  test('a primary key keeps its parts, and a period', async () => {
    await database.exec(
      `CREATE TABLE t (s int, name varchar(20), PRIMARY KEY (name(5), s DESC) COMMENT 'mine')`,
    );
    await migrate(AB, BA);
    expect((await dumpOf(database))[0]).toContain("(`name`(5),`s` DESC) COMMENT 'mine enumerant:");
    await database.exec(`DROP TABLE t; CREATE TABLE t (id int, s int, a date, b date,
      PERIOD FOR p (a, b), PRIMARY KEY (id, p WITHOUT OVERLAPS))`);
    await migrate(AB, BA);
    expect((await dumpOf(database))[0]).toContain('WITHOUT OVERLAPS');
  });

  test('the marks of harmless changes give way in a crowded comment', async () => {
    await database.exec(`CREATE TABLE t (id int, s int, PRIMARY KEY (id) COMMENT '${'x'.repeat(690)}');
      INSERT INTO t VALUES (1, 0)`);
    await migrate(AB, BA);
    for (const revision of [2, 3]) await migrate(BA, of({ A: 1, B: 0, C: 2 }), {}, { revision });
    await migrate(AB, BA);
    expect(await rows()).toEqual([1]);
    expect((await dumpOf(database))[0].match(/#/g)).toHaveLength(2);
  });

  test('labels that look like numbers are never taken for positions', async () => {
    await table("enum('2', '1', '3') NOT NULL DEFAULT '1'", ["'1'", "'2'", "'3'"]);
    await migrate(of({ A: '2', B: '1', C: '3' }), of({ A: '3', B: '2', C: '1' }), NATIVE);
    expect(await rows()).toEqual(['2', '3', '1']);
    expect(await definition()).toBe("`s` enum('3','2','1') NOT NULL DEFAULT '2',");
  });

  test('integers become labels and back by their meaning', async () => {
    await table('int DEFAULT 2, CONSTRAINT t_s_check CHECK (s IN (1, 2))', [1, 2]);
    const [numbers, labels] = [of({ A: 2, B: 1 }), of({ B: 'b', A: 'a' })];
    await migrate(numbers, labels, NATIVE);
    expect(await rows()).toEqual(['b', 'a']);
    expect(await definition()).toMatch(/enum\('b','a'\) .* DEFAULT 'a'/);
    await migrate(labels, of({ B: 7, A: 1 }));
    expect(await rows()).toEqual([7, 1]);
    expect(await definition()).toBe('`s` int(11) DEFAULT 1,');
  });

  test('a label changes its case in a collation that ignores case', async () => {
    await table(
      "enum('draft', 'live') CHARACTER SET latin1 NOT NULL DEFAULT 'live' INVISIBLE COMMENT 'it''s'",
      ["'draft'", "'live'"],
    );
    await migrate(of({ A: 'draft', B: 'live' }), of({ A: 'DRAFT', B: 'livé' }), NATIVE);
    expect(await rows()).toEqual(['DRAFT', 'livé']);
    expect(await definition()).toBe(
      "`s` enum('DRAFT','livé') CHARACTER SET latin1 COLLATE latin1_swedish_ci NOT NULL INVISIBLE DEFAULT 'livé' COMMENT 'it''s',",
    );
  });

  test('a new label is placed in order, and can be the default', async () => {
    await table("enum('a', 'c') DEFAULT 'c'", ["'c'"]);
    await migrate(of(['a', 'c']), of(['a', 'b', 'c']), NATIVE);
    expect(await definition()).toBe("`s` enum('a','b','c') DEFAULT 'c',");
    await migrate(of(['a', 'b', 'c']), of(['a', 'b', 'c', 'd']), { ...NATIVE, default: 'd' });
    expect([await defaultValue(), await rows()]).toEqual(['d', ['c', 'd']]);
  });

  test.each(["'A'", "'a '", "'á'"])(
    '%s is no member, though the collation says so',
    async (stray) => {
      await table('varchar(9)', ["'a'", stray]);
      await expectRefusal(`1 row with ${stray}`, of({ A: 'a' }), of({ A: 'b' }), UNCHECKED);
    },
  );

  test("the '' that a lax sql_mode stored for a bad label stops it", async () => {
    await database.exec("SET sql_mode = ''");
    await table("enum('a')", ["'a'", "'typo'"]);
    await expectRefusal("1 row with ''", of(['a']), of(['b', 'a']), NATIVE);
  });

  test.each(['enum', 'text', 'list'])('odd text in %s survives odd settings', async (kind) => {
    const column = { table: 'ta`ble */ é', column: "co'l\\ */", constraint: 'che"ck' };
    const [name, field] = ['`ta``ble */ é`', "`co'l\\ */`"];
    const shape = kind === 'list' ? { array: true } : { sqlType: kind };
    const members = (values) => of(Object.fromEntries(values.map((each, at) => [`K${at}`, each])));
    const [before, after] = [members(ODD), members([...ODD.slice(1), '";\n-- ?'])];
    const wrap = (value) => (kind === 'list' ? JSON.stringify([value]) : value);
    await database.exec(`CREATE TABLE ${name} (id int AUTO_INCREMENT PRIMARY KEY)`);
    await database.exec(creationOf(before, { ...column, ...shape, default: 'K3' }));
    for (const value of ODD)
      await database.rows(`INSERT INTO ${name} (${field}) VALUES (?)`, [wrap(value)]);

    const settings =
      'SELECT @@sql_mode, @@collation_connection, @@character_set_client, @@sql_safe_updates, @@sql_quote_show_create, @@group_concat_max_len';
    await database.exec(`SET NAMES latin1, sql_safe_updates = 1, group_concat_max_len = 4, autocommit = 0,
      sql_mode = 'NO_BACKSLASH_ESCAPES,ANSI,EMPTY_STRING_IS_NULL,ONLY_FULL_GROUP_BY'`);
    const initial = await database.rows(settings);
    await migrate(before, after, { ...column, ...shape });
    expect(await database.rows(settings)).toEqual(initial);

    await database.reconnect();
    await database.exec(`INSERT INTO ${name} () VALUES ()`);
    expect(await database.column(`SELECT CAST(${field} AS CHAR) FROM ${name} ORDER BY id`)).toEqual(
      [...ODD.slice(1), '";\n-- ?', 'back\\slash'].map(wrap),
    );
  });

  test('flags move, merge, clear and outgrow their type under a unique index', async () => {
    const flags = (definition) => snapshot(defineFlags(definition));
    await table('int DEFAULT 3, UNIQUE (s)', [1, 2, 3, 8, 'NULL']);
    const before = flags({ A: 1, B: 2, C: 4, D: 8 });
    const after = flags({ A: 2n, B: 1n, C: 2n ** 62n });
    await expectRefusal('unique index s', before, after, {}, { replacements: { D: 'A' } });
    await migrate(before, after, {}, { replacements: { D: null } });
    expect(await rows()).toEqual([2, 1, 3, 0, null]);
    expect(await definition()).toBe('`s` bigint(20) DEFAULT 3,');
  });

  test('a swap passes a primary key, and a merge that collides is refused', async () => {
    await database.exec(`CREATE TABLE t (id int, s enum('a', 'b'), PRIMARY KEY (id, s));
      INSERT INTO t VALUES (1, 'a'), (1, 'b'), (2, 'a')`);
    const [before, after] = [of({ A: 'a', B: 'b' }), of({ A: 'b', B: 'a' })];
    await migrate(before, after, NATIVE);
    expect(await database.column('SELECT CONCAT(id, s) FROM t ORDER BY 1')).toEqual([
      '1a',
      '1b',
      '2b',
    ]);
    await expectRefusal('index PRIMARY', after, of({ A: 'b' }), NATIVE, {
      replacements: { B: 'A' },
    });
  });

  test('lists keep their order, their nulls and their large integers', async () => {
    await table("json DEFAULT ('[1]')", ["'[9007199254740993, 1, 2, null, 1]'", "'[]'", 'NULL']);
    const before = of({ A: 1n, B: 2n, C: 9007199254740993n });
    await migrate(
      before,
      of({ A: 2n, C: 9007199254740992n }),
      { array: true },
      { replacements: { B: null } },
    );
    await database.exec('INSERT INTO t () VALUES ()');
    expect(await database.column('SELECT CAST(s AS CHAR) FROM t ORDER BY id')).toEqual([
      '[9007199254740992,2,null,null,2]',
      '[]',
      null,
      '[2]',
    ]);
  });

  test.each([
    ['boolean', { A: true, B: false }, { A: false, B: true }, [0, 1]],
    ['boolean', { A: true, B: false }, { A: 'yes', B: false }, ['yes', 'false']],
    ['int', { A: 1, B: 0 }, { A: 0.1, B: 1 }, [0.1, 1]],
    ['double', { A: 1, B: 0, C: 0.5 }, { A: 0.5, B: 1, C: 0 }, [0.5, 1]],
    ['tinyint unsigned', { A: 1, B: 0 }, { A: 255, B: 0 }, [255, 0]],
  ])('a column of %s goes from %o to %o', async (type, before, after, expected) => {
    await table(type, [1, 0]);
    await migrate(of(before), of(after));
    expect(await rows()).toEqual(expected);
  });

  test('a swap and a last label copy no table', async () => {
    await table("int DEFAULT 0, CONSTRAINT t_s_check CHECK (s IN (0, 1)), e enum('a')", [0]);
    await database.exec("SET alter_algorithm = 'INSTANT'");
    await migrate(AB, BA);
    await migrate(of(['a']), of(['a', 'b']), { ...NATIVE, column: 'e' });
    await database.exec("UPDATE t SET e = 'b'");
    expect(await database.rows('SELECT s, e FROM t')).toEqual([{ s: 1, e: 'b' }]);
  });

  test('a CHECK in the definition is replaced when it is declared', async () => {
    await table('int CHECK (s IN (0, 1))', [0]);
    await expectRefusal('CHECK s', AB, ABC);
    await migrate(AB, ABC, { constraint: 's' });
    await database.exec('UPDATE t SET s = 2');
    await expect(database.exec('UPDATE t SET s = 3')).rejects.toThrow('CONSTRAINT');
  });

  test('a column follows its declaration, where the earlier one is known', async () => {
    const change = (before, after, old, column, revision) => {
      const [was, is] = [old, column].map((each) => [{ table: 't', column: 's', ...each }]);
      const migration = migrationOf(
        before,
        after,
        { dialect: 'mysql', columns: is, revision },
        was,
      );
      return database.runPlan(PLANNERS.mysql.migrate([migration], { vouch: [] }));
    };
    await table('int DEFAULT 1, CONSTRAINT t_s_check CHECK (s IN (0, 1))', [0, 1]);
    await change(AB, ABC, { ...UNCHECKED, default: 'B' }, { sqlType: 'smallint' }, 1);
    expect(await definition()).toBe('`s` smallint(6) DEFAULT NULL,');
    await change(ABC, ABC, { sqlType: 'smallint' }, { sqlType: 'text', constraint: 'named' }, 2);
    expect(await rows()).toEqual(['0', '1']);
    expect((await dumpOf(database))[0].match(/CONSTRAINT \S+/g)).toEqual(['CONSTRAINT `named`']);

    await database.exec('DROP TABLE t');
    await table('text', ["'[1, 0]'"]);
    await change(AB, AB, { array: true }, { array: true, sqlType: 'text' }, 1);
    expect(await rows()).toEqual(['["1","0"]']);
  });

  test.each([
    ['mine', 'int, CONSTRAINT mine CHECK (s IN (0, 1))'],
    ['s', 'int CHECK (s IN (0, 1))'],
  ])('the CHECK %s is replaced when it is declared only after the lock', async (name, type) => {
    await table(type, [0, 1]);
    const was = { table: 't', column: 's' };
    const target = { dialect: 'mysql', columns: [{ ...was, constraint: name }] };
    const migration = migrationOf(AB, of({ A: 1, B: 2 }), target, [was]);
    await database.runPlan(PLANNERS.mysql.migrate([migration], { vouch: [] }));
    expect(await rows()).toEqual([1, 2]);
    expect((await dumpOf(database))[0].match(/CHECK .*/g)).toEqual(['CHECK (`s` in (1,2))']);
  });

  test('the first label stays the same member while it serves as the default', async () => {
    await table("enum('a', 'b') NOT NULL", ["'b'"]);
    const [renamed, turned] = [of({ A: 'x', B: 'b' }), of({ B: 'b', A: 'x' })];
    await migrate(of({ A: 'a', B: 'b' }), renamed, NATIVE);
    await expectRefusal('gets the first label', renamed, turned, NATIVE);
    await expectRefusal('gets the first label', renamed, of({ B: 'b' }), NATIVE);
    await migrate(renamed, turned, NATIVE, { vouch: ['t.s'] });
    await migrate(turned, of({ C: 'c', B: 'b', A: 'x' }), { ...NATIVE, default: 'A' });
    expect([await defaultValue(), await rows()]).toEqual(['x', ['b', 'x']]);
  });

  test('a default that is replaced with NULL is gone', async () => {
    await table('int DEFAULT 1', [0, 1]);
    await migrate(AB, of({ A: 0 }), {}, { replacements: { B: null } });
    await defaultValue();
    expect(await rows()).toEqual([0, null, null]);
  });

  test('a problem in the last table leaves the first as it was', async () => {
    await table('int', [0, 1]);
    await database.exec('CREATE TABLE u (s int); INSERT INTO u VALUES (7)');
    const columns = ['t', 'u'].map((name) => ({ table: name, column: 's', schema: database.name }));
    await expectRefusal("u.s has 1 row with '7'", AB, BA, {}, { columns });
  });

  test('two columns of one table are converted, also when one was forgotten', async () => {
    await table('int, z int DEFAULT 0', [0, 1]);
    await migrate(AB, BA);
    const columns = ['s', 'z'].map((column) => ({ table: 't', column }));
    await database.runPlan(planMigration(AB, BA, { dialect: 'mysql', columns }));
    expect(await database.column('SELECT CONCAT(s, z) FROM t ORDER BY id')).toEqual(['11', '01']);
  });

  test('a foreign key that is vouched for does not cascade', async () => {
    await table('int, UNIQUE (s)', [0, 1]);
    await database.exec(`CREATE TABLE u (s int, CONSTRAINT link FOREIGN KEY (s) REFERENCES t (s) ON UPDATE CASCADE);
      INSERT INTO u VALUES (0)`);
    const columns = ['t', 'u'].map((name) => ({ table: name, column: 's', ...UNCHECKED }));
    await expectRefusal('foreign key link', AB, BA, {}, { columns });
    await migrate(AB, BA, {}, { columns, vouch: ['link'] });
    expect(await database.column('SELECT id FROM t JOIN u USING (s)')).toEqual([1]);
  });

  test('the shell runs it, and cannot be forced past a refusal or a failure', async () => {
    await table('int', [0, 1]);
    await database.exec(
      "CREATE TRIGGER frozen BEFORE UPDATE ON t FOR EACH ROW SIGNAL SQLSTATE '45000'",
    );
    const script = formatPlan(planOf(AB, BA, {}, { vouch: ['frozen'] }));
    const refused = await runInShell(database, formatPlan(planOf(AB, BA)), ['--force']);
    expect(refused.stderr).toContain('Nothing was changed. t.s is used by trigger frozen');
    expect((await runInShell(database, script, ['--force'])).stderr).toContain('did not finish');
    expect(await rows()).toEqual([0, 1]);
    await expect(migrate(AB, ABC)).rejects.toThrow('Another migration of t.s stopped halfway');

    await database.exec('DROP TRIGGER frozen');
    expect(await runInShell(database, script)).toEqual({ exitCode: 0, stdout: '', stderr: '' });
    expect(await rows()).toEqual([1, 0]);
  });

  test("MySQL's way to fail shows the problem too", async () => {
    await table('int', [7]);
    const script = formatPlan(planOf(AB, BA)).replace(
      /'SIGNAL .*/,
      "'SET SESSION sql_notes = @enumerant_message',",
    );
    await expect(database.exec(script)).rejects.toThrow(/sql_notes.*t\.s has 1 row with '7'/);
  });
});

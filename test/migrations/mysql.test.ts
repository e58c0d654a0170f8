import { defineEnum, defineFlags } from 'enumerant';
import { formatPlan, planCreation, snapshot } from 'enumerant/storage';
import { describe, expect, test } from 'vitest';
import { mysqlEngines, useDatabase } from '../support/databases.js';

test.runIf(mysqlEngines.length === 0)('says that there is no server', () => {
  process.stderr.write('The MySQL tests were skipped: ENUMERANT_TEST_MYSQL_URL is not set.\n');
  expect(mysqlEngines).toEqual([]);
});

const ODD = ['a', 'A', 'á', "it's", 'back\\slash', '😀', '2'];

describe.each(mysqlEngines)('new columns in %s', (engine) => {
  const database = useDatabase(engine);
  const create = async (source, column) => {
    await database.exec('CREATE TABLE t (id int)');
    const columns = [{ table: 't', column: 's', ...column }];
    await database.exec(formatPlan(planCreation(snapshot(source), { dialect: 'mysql', columns })));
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

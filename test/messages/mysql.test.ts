import { formatPlan } from 'enumerant/storage';
import mysql from 'mysql2/promise';
import { describe, expect, test } from 'vitest';
import { asUserWith, dumpOf, of, planOf } from '../dialects/mysql/support.js';
import { mysqlEngines, useDatabase } from '../support/databases.js';

const [AB, BA] = [of({ A: 0, B: 1 }), of({ A: 1, B: 0 })];
const NATIVE = { sqlType: 'enum' };
const SWAP = planOf(AB, BA);
const removal = (replacement) => planOf(AB, of({ A: 0 }), {}, { replacements: { B: replacement } });
const table = (columns, options = '') => `CREATE TABLE t (${columns}) ${options};`;

const CASES = {
  'no column': [table('z int')],
  'a view': ['CREATE VIEW t AS SELECT 1 AS s'],
  'system versioning': [table('s int', 'WITH SYSTEM VERSIONING')],
  MyISAM: [table('s int', 'ENGINE = MyISAM')],
  'a generated column': [table('z int, s int AS (z)')],
  'an ENUM that is not declared': [table("s enum('0', '1')")],
  'a declared ENUM that is none': [table('s text'), planOf(of(['a']), of(['a', 'b']), NATIVE)],
  'a narrow integer': [table('s tinyint'), planOf(AB, of({ A: 0, B: 300 }))],
  'narrow text': [table('s char(2)'), planOf(of({ A: 'a' }), of({ A: 'abc' }))],
  'a collation that ignores case': [
    table("s enum('a')"),
    planOf(of(['a']), of(['a', 'A']), NATIVE),
  ],
  'a narrow character set': [
    table('s text CHARACTER SET latin1'),
    planOf(of({ A: 'a' }), of({ A: '中' })),
  ],
  'a CHECK about more': [table('s int, z int, CONSTRAINT t_s_check CHECK (s IN (0, 1) AND z > 0)')],
  'a CHECK by another name': [
    table('s int, CONSTRAINT mine CHECK (s < 2)'),
    planOf(AB, of({ A: 0, B: 1, C: 2 })),
  ],
  'a CHECK in the definition': [
    table("s enum('a') CHECK (s <> '')"),
    planOf(of(['a']), of(['a', 'b']), NATIVE),
  ],
  'a CHECK that lists the members': [table('s int CHECK (s IN (0, 1))')],
  'a type that is not converted': [table('s bit(1)')],
  'another first label': [table("s enum('b') NOT NULL"), planOf(of(['b']), of(['a', 'b']), NATIVE)],
  'a stray default': [table('s int DEFAULT 7')],
  'a computed default': [table('z int, s int DEFAULT (z)')],
  'stray rows': [`${table('s int')} INSERT INTO t VALUES (7), (8)`],
  'NULL for a NOT NULL column': [
    `${table('s int NOT NULL')} INSERT INTO t VALUES (1)`,
    removal(null),
  ],
  'a merge under a unique index': [
    `${table('s int, UNIQUE once (s)')} INSERT INTO t VALUES (0), (1)`,
    removal('A'),
  ],
  'a unique list': [table('s json, UNIQUE once (s(9))'), planOf(AB, BA, { array: true })],
  dependents: [
    `${table('s int', 'PARTITION BY LIST (s) (PARTITION a VALUES IN (0), PARTITION b VALUES IN (1))')}
    CREATE VIEW live AS SELECT 1 FROM t WHERE s = 1`,
  ],
  'a trigger that would fire': [
    `${table('s int, z int')} CREATE TRIGGER touch BEFORE UPDATE ON t FOR EACH ROW SET NEW.z = 1`,
  ],
  'an order and a constant': [
    `${table('s text')} CREATE VIEW sorted AS SELECT s FROM t ORDER BY s;
    CREATE VIEW feed AS SELECT s FROM t WHERE s = 'live'`,
    planOf(of({ A: 'live' }), of({ A: 'shown' })),
  ],
  'a position': [
    `${table("s enum('a', 'c')")} CREATE VIEW by_place AS SELECT s FROM t WHERE s = 2;
    CREATE VIEW by_label AS SELECT s FROM t WHERE s = 'c'`,
    planOf(of(['a', 'c']), of(['a', 'b', 'c']), NATIVE),
  ],
  'a new type in a foreign key': [
    `CREATE TABLE u (s int PRIMARY KEY); ${table('s int, CONSTRAINT link FOREIGN KEY (s) REFERENCES u (s)')}`,
    planOf(AB, of({ A: 0, B: 1, C: 3e9 }), {}, { vouch: ['link'] }),
  ],
  'a full comment': [table('s int', `COMMENT '${'x'.repeat(990)}'`)],
  'a change that was undone': [table('s int') + formatPlan([...SWAP, ...planOf(BA, AB)])],
  'a lost record': [
    `${table('s int')} INSERT INTO t VALUES (0); ${formatPlan(SWAP)} ALTER TABLE t COMMENT ''`,
  ],
  'many problems': [
    table('s int'),
    planOf(AB, BA, {}, { columns: [...'abcdefg'].map((name) => ({ table: name, column: 's' })) }),
  ],
};

if (mysqlEngines.length === 0)
  process.stderr.write('The MariaDB tests were skipped: ENUMERANT_TEST_MYSQL_URL is not set.\n');

describe.runIf(mysqlEngines.length > 0)('MariaDB', () => {
  const database = useDatabase('MariaDB');
  const messageOf = (running) => running.then(() => 'It ran.').catch(({ message }) => message);
  const runAt = async (uri, script) => {
    const other = await mysql.createConnection({ uri, multipleStatements: true });
    return messageOf(other.query(script)).finally(() => other.end());
  };

  test('a swap that nothing stops converts the rows once', async () => {
    await database.exec(`${table('s int')} INSERT INTO t VALUES (0)`);
    await database.exec(formatPlan([...SWAP, ...SWAP]));
    expect(await database.column('SELECT s FROM t')).toEqual([1]);
  });

  test('what a migration refuses, with nothing changed', async () => {
    const messages = {};
    for (const [title, [schema, steps = SWAP]] of Object.entries(CASES)) {
      await database.reset();
      await database.exec(schema);
      const initial = await dumpOf(database);
      messages[title] = await messageOf(database.exec(formatPlan(steps)));
      expect(await dumpOf(database), title).toEqual(initial);
    }

    await database.exec('CREATE PROCEDURE secret() DO 0');
    const swapAs = (privileges) =>
      asUserWith(database, privileges, (url) => runAt(url, formatPlan(SWAP)));
    messages['too few privileges'] = await swapAs('SELECT, UPDATE, ALTER');
    messages["another user's routine"] = await swapAs('ALL');

    await database.exec(SWAP[0].statements.slice(0, 3).join(';'));
    messages['two at once'] = await runAt(
      database.url(),
      `SET lock_wait_timeout = 0; ${formatPlan(SWAP)}`,
    );

    const sections = Object.entries(messages).map(([title, text]) => `## ${title}\n${text}\n`);
    await expect(sections.join('\n')).toMatchFileSnapshot('mysql.txt');
  });
});

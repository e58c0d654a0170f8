// Times a swap of two members against a hand-written UPDATE, on the server in ENUMERANT_TEST_MYSQL_URL.
import { defineEnum } from 'enumerant';
import { formatPlan, planMigration, snapshot } from 'enumerant/storage';
import mysql from 'mysql2/promise';

const ROUNDS = Number(process.argv[2] ?? 3);
const uri = process.env.ENUMERANT_TEST_MYSQL_URL;
if (!uri) throw new Error('Set ENUMERANT_TEST_MYSQL_URL to a server to measure on.');

const of = (definition) => snapshot(defineEnum(definition));
const script = (before, after, column = {}) =>
  formatPlan(
    planMigration(of(before), of(after), {
      dialect: 'mysql',
      columns: [{ table: 't', column: 's', ...column }],
    }),
  );
const [NUMBERS, LABELS] = [
  { A: 0, B: 1 },
  { A: 'a', B: 'b' },
];
const kinds = {
  'int, CONSTRAINT t_s_check CHECK (s IN (0, 1))': {
    value: 'id % 2',
    scripts: {
      'by hand': 'UPDATE t SET s = CASE s WHEN 0 THEN 1 WHEN 1 THEN 0 END',
      'a swap': script(NUMBERS, { A: 1, B: 0 }),
      'new numbers, by hand with the CHECK': `ALTER TABLE t DROP CONSTRAINT t_s_check;
        UPDATE t SET s = CASE s WHEN 0 THEN 2 WHEN 1 THEN 3 END;
        ALTER TABLE t ADD CONSTRAINT t_s_check CHECK (s IN (2, 3))`,
      'new numbers': script(NUMBERS, { A: 2, B: 3 }),
    },
  },
  "enum('a', 'b')": {
    value: "IF(id % 2, 'a', 'b')",
    scripts: {
      'by hand': "UPDATE t SET s = CASE s WHEN 'a' THEN 'b' WHEN 'b' THEN 'a' END",
      'new labels, by hand with the type': `ALTER TABLE t MODIFY s enum('a', 'b', 'c', 'd');
        UPDATE t SET s = CASE s WHEN 'a' THEN 'c' WHEN 'b' THEN 'd' END;
        ALTER TABLE t MODIFY s enum('c', 'd')`,
      'new labels': script(LABELS, { A: 'c', B: 'd' }, { sqlType: 'enum' }),
    },
  },
};

const client = await mysql.createConnection({ uri, multipleStatements: true });
const name = `enumerant_bench_${process.pid}`;
await client.query(`CREATE DATABASE ${name}; USE ${name}`);

async function time(rows, type, value, sql) {
  await client.query(`DROP DATABASE ${name}; CREATE DATABASE ${name}; USE ${name};
    CREATE TABLE t (id int PRIMARY KEY, title varchar(40), s ${type});
    INSERT INTO t WITH RECURSIVE counts (n) AS (SELECT 0 UNION ALL SELECT n + 1 FROM counts WHERE n < 999)
    SELECT id, CONCAT('title ', id), ${value} FROM (
      SELECT high.n * 1000 + low.n AS id FROM counts AS high, counts AS low WHERE high.n < ${rows / 1000}
    ) AS ids ORDER BY id`);
  const start = performance.now();
  await client.query(sql);
  return performance.now() - start;
}

try {
  for (const rows of [100_000, 1_000_000]) {
    for (const [type, { value, scripts }] of Object.entries(kinds)) {
      const best = {};
      for (let round = 0; round < ROUNDS; round++) {
        for (const [title, sql] of Object.entries(scripts))
          best[title] = Math.min(best[title] ?? Infinity, await time(rows, type, value, sql));
      }
      for (const [title, milliseconds] of Object.entries(best)) {
        const ratio = (milliseconds / best['by hand']).toFixed(2);
        const what = `${rows} rows of ${/\w+/.exec(type)}, ${title}`;
        console.log(`${what}: ${Math.round(milliseconds)} ms, ratio ${ratio}`);
      }
    }
  }
} finally {
  await client.query(`DROP DATABASE ${name}`);
  await client.end();
}

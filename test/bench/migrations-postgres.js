// Times a swap of two members against a hand-written UPDATE, on the server in ENUMERANT_TEST_POSTGRES_URL.
import { defineEnum } from 'enumerant';
import { formatPlan, planMigration, snapshot } from 'enumerant/storage';
import pg from 'pg';

const ROUNDS = 3;
const url = process.env.ENUMERANT_TEST_POSTGRES_URL;
if (!url) throw new Error('Set ENUMERANT_TEST_POSTGRES_URL to a server to measure on.');

const of = (definition) => snapshot(defineEnum(definition));
const script = (after) =>
  formatPlan(
    planMigration(of({ A: 0, B: 1 }), of(after), {
      dialect: 'postgres',
      schema: 'enumerant_bench',
      columns: [{ table: 't', column: 's' }],
    }),
  );
const scripts = {
  'by hand': 'UPDATE enumerant_bench.t SET s = CASE s WHEN 0 THEN 1 WHEN 1 THEN 0 END',
  'a swap': script({ A: 1, B: 0 }),
  'a swap and a wider type': script({ A: 1, B: 0, C: 3e9 }),
};

const client = new pg.Client(url);
await client.connect();

async function time(rows, sql) {
  await client.query(`CREATE SCHEMA enumerant_bench;
    CREATE TABLE enumerant_bench.t (id integer PRIMARY KEY, title text, s integer CHECK (s IN (0, 1)));
    INSERT INTO enumerant_bench.t SELECT id, 'title ' || id, id % 2 FROM generate_series(1, ${rows}) AS id;
    ANALYZE enumerant_bench.t`);
  try {
    const start = performance.now();
    await client.query(sql);
    return performance.now() - start;
  } finally {
    await client.query('DROP SCHEMA enumerant_bench CASCADE');
  }
}

for (const rows of [100_000, 1_000_000]) {
  const best = {};
  for (let round = 0; round < ROUNDS; round++) {
    for (const [name, sql] of Object.entries(scripts))
      best[name] = Math.min(best[name] ?? Infinity, await time(rows, sql));
  }
  for (const [name, milliseconds] of Object.entries(best)) {
    const ratio = (milliseconds / best['by hand']).toFixed(2);
    console.log(`${rows} rows, ${name}: ${Math.round(milliseconds)} ms, ratio ${ratio}`);
  }
}
await client.end();

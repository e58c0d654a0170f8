// The time of a swap on SQLite, against a hand-written UPDATE of the same table.
// Run `npm run build`, then `node test/bench/migrations-sqlite.js`.
import { defineEnum } from 'enumerant';
import { formatPlan, planMigration, snapshot } from 'enumerant/storage';
import initSqlJs from 'sql.js';

const { Database } = await initSqlJs();
const ROUNDS = 3;
const BY_HAND = 'UPDATE t SET s = CASE s WHEN 0 THEN 1 WHEN 1 THEN 0 ELSE s END';

const before = snapshot(defineEnum({ A: 0, B: 1, C: 2 }));
const swapped = snapshot(defineEnum({ A: 1, B: 0, C: 2 }));
const grown = snapshot(defineEnum({ A: 1, B: 0, C: 2, D: 3 }));

const TABLE =
  'CREATE TABLE t (id integer PRIMARY KEY, title text, s integer CHECK (s IN (0, 1, 2)))';
const UNCHECKED = 'CREATE TABLE t (id integer PRIMARY KEY, title text, s integer)';
const INDEX = 'CREATE INDEX by_s ON t (s)';
const TRIGGER = 'CREATE TRIGGER noted AFTER UPDATE ON t BEGIN SELECT 1; END';

const CASES = [
  ['in place', swapped, [TABLE]],
  ['in place, without a CHECK', swapped, [UNCHECKED]],
  ['in place, indexed', swapped, [TABLE, INDEX]],
  ['in place, with a trigger', swapped, [TABLE, TRIGGER]],
  ['rebuild', grown, [TABLE], true],
  ['rebuild, indexed', grown, [TABLE, INDEX], true],
  ['new column', grown, [TABLE]],
];

function contentOf([table, ...others], rows) {
  const database = new Database();
  database.exec(`${table};
    WITH RECURSIVE ids (id) AS (SELECT 1 UNION ALL SELECT id + 1 FROM ids WHERE id < ${rows})
    INSERT INTO t SELECT id, 'The title of row ' || id, id % 3 = 0 FROM ids;
    ${others.join(';')}`);
  const content = database.export();
  database.close();
  return content;
}

/** Milliseconds of processor time, which other programs disturb less than the clock. */
function timeOf(content, script) {
  const database = new Database(content.slice());
  const start = process.cpuUsage();
  database.exec(script);
  const { user, system } = process.cpuUsage(start);
  if (database.exec('SELECT s FROM t WHERE id = 1')[0].values[0][0] !== 1)
    throw new Error('The rows were not swapped.');
  database.close();
  return (user + system) / 1000;
}

const results = [];
for (const [name, after, definitions, isKnown] of CASES) {
  const columns = [{ table: 't', column: 's', ...(isKnown && { definitions }) }];
  const script = formatPlan(planMigration(before, after, { dialect: 'sqlite', columns }));
  for (const rows of [100_000, 1_000_000]) {
    const content = contentOf(definitions, rows);
    const rounds = Array.from({ length: ROUNDS }, () =>
      [script, BY_HAND].map((each) => timeOf(content, each)),
    );
    const [ours, byHand] = [0, 1].map((side) => Math.min(...rounds.map((round) => round[side])));
    results.push({
      case: name,
      rows,
      'migration (ms)': Math.round(ours),
      'by hand (ms)': Math.round(byHand),
      ratio: +(ours / byHand).toFixed(2),
    });
  }
}
console.table(results);

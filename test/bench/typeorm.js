// Loading and saving 10,000 rows through TypeORM on SQLite, each kind of entity in a process of its own.
// Run `npm run build`, then `node test/bench/typeorm.js`.
import { fileURLToPath } from 'node:url';
import { defineEnum } from 'enumerant';
import { enumAttribute, withEnums } from 'enumerant/model';
import { enumColumn, enumSubscriber } from 'enumerant/typeorm';
import { Column, DataSource, Entity, PrimaryColumn } from 'typeorm';
import { runInTurns, takeTurns } from './turns.js';

const ROWS = 10_000;
const TURNS = 40;
const Level = defineEnum(['low', 'mid', 'high']);

const entity = (table, Row, level) => {
  PrimaryColumn('integer')(Row.prototype, 'id');
  Column('text')(Row.prototype, 'title');
  Column(level)(Row.prototype, 'level');
  Entity(table)(Row);
  return Row;
};
const own = () =>
  entity('own', class Own extends Object {}, { type: 'simple-enum', enum: Level.values() });
const model = () => {
  const Base = withEnums(Object, { level: enumAttribute(Level, { default: 'low' }) });
  return entity('model', class Model extends Base {}, enumColumn(Level));
};

/** The first entity of each is the one that is timed. */
const KINDS = {
  "TypeORM's own enum column": () => [own()],
  'the same, beside a model': () => [own(), model()],
  enumColumn: () => [entity('ours', class Ours extends Object {}, enumColumn(Level))],
  'a model': () => [model()],
};

/** Milliseconds of processor time, which other programs disturb less than the clock. */
async function timeOf(action) {
  const start = process.cpuUsage();
  await action();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

async function work(kind) {
  const entities = KINDS[kind]();
  const source = await new DataSource({ type: 'sqljs', entities, synchronize: true }).initialize();
  if (kind.includes('model')) source.subscribers.push(enumSubscriber(source));
  const rows = source.getRepository(entities[0]);
  const fieldsOf = (_, id) => ({ id, title: `Row ${id}`, level: Level.values()[id % 3] });
  takeTurns(async () => {
    await rows.clear();
    const save = await timeOf(() =>
      rows.save(rows.create(Array.from({ length: ROWS }, fieldsOf)), { chunk: 200 }),
    );
    const load = await timeOf(async () => {
      if ((await rows.find()).length !== ROWS) throw new Error('Rows are missing.');
    });
    return { load, save };
  });
}

async function report() {
  const kinds = Object.keys(KINDS);
  const figures = await runInTurns(fileURLToPath(import.meta.url), kinds, TURNS);
  const best = (turns, task) => Math.min(...turns.map((turn) => turn[task]));
  for (const [index, kind] of kinds.entries()) {
    const cells = ['load', 'save'].map((task) => {
      const time = best(figures[index], task);
      return `${task} ${time.toFixed(1)} ms (${(time / best(figures[0], task)).toFixed(2)}×)`;
    });
    console.log(`${kind}: ${cells.join(', ')}`);
  }
}

await (process.send ? work(JSON.parse(process.argv[2])) : report());

import { defineEnum } from 'enumerant';
import { planMigration, snapshot } from 'enumerant/storage';
import { planPlain } from '../../../src/dialects/sqlite/plain/index.js';
import { migrationOf } from '../../../src/migrations/plan.js';

export const snapshotOf = (definition) => snapshot(defineEnum(definition));

export const LOCKED = snapshotOf({ A: 0, B: 1, C: 2 });
export const SWAPPED = snapshotOf({ A: 1, B: 0, C: 2 });
export const GROWN = snapshotOf({ A: 0, B: 1, C: 2, D: 3 });
export const BOTH = snapshotOf({ A: 1, B: 0, C: 2, D: 3 });

/** A plan for `t.s`. */
export const planOf = (after, column = {}, { before = LOCKED, ...options } = {}) =>
  planMigration(before, after, {
    dialect: 'sqlite',
    columns: [{ table: 't', column: 's', ...column }],
    ...options,
  });

export const definitionsIn = (database) =>
  database.column('SELECT sql FROM main.sqlite_master WHERE sql IS NOT NULL ORDER BY rowid');

/** Every definition and every row. */
export async function dumpOf(database) {
  const objects = await database.rows('SELECT type, name, sql FROM sqlite_master ORDER BY name');
  for (const object of objects.filter(({ type }) => type === 'table'))
    object.rows = await database.rows(`SELECT * FROM "${object.name.replaceAll('"', '""')}"`);
  return objects;
}

/** The sentence in an error that SQLite raises for a refusal. */
export const sentenceOf = (error) => /The migration stopped\. ([^]*)'$/.exec(error.message)?.[1];

/** The plain steps for `t.s`, or for `columns`, written from this database. */
export async function plainOf(database, before, after, options = {}) {
  const { columns = [{}], inMigrator = false, ...declared } = options;
  const definitions = await definitionsIn(database);
  const complete = columns.map((each) => ({ table: 't', column: 's', ...each, definitions }));
  const target = { ...declared, dialect: 'sqlite', columns: complete };
  const { steps } = await planPlain(database.rows, [migrationOf(before, after, target)], {
    vouch: [],
    oneTransaction: inMigrator,
    inMigrator,
  });
  return steps;
}

import { defineEnum } from 'enumerant';
import { formatPlan, snapshot } from 'enumerant/storage';
import { expect } from 'vitest';
import { planPlain } from '../../../src/dialects/postgres/plain/index.js';
import { migrationOf } from '../../../src/migrations/plan.js';
import { dump } from './objects.js';

export const of = (definition, options?) => snapshot(defineEnum(definition, options));

export const migrationTo = (before, after, { columnsBefore = undefined, ...target }) =>
  migrationOf(
    before,
    after,
    { dialect: 'postgres', ...target },
    columnsBefore ?? target.columns ?? [],
  );

export const textQuery = (database) => async (sql) =>
  (await database.rows(sql)).map((row) =>
    Object.fromEntries(
      Object.entries(row).map(([name, value]) => [name, value === null ? undefined : `${value}`]),
    ),
  );

export async function plainPlan(database, migrations, options = {}) {
  await database.exec('BEGIN');
  try {
    return await planPlain(textQuery(database), migrations, {
      vouch: [],
      oneTransaction: true,
      ...options,
    });
  } finally {
    await database.exec('ROLLBACK');
  }
}

/** Runs a script as one query, as Prisma does. */
export const runScript = (database, steps) =>
  database.exec(formatPlan(steps)).catch(async (error) => {
    await database.exec('ROLLBACK');
    throw error;
  });

/** A second run of plain SQL may stop at its mark, or at a label that it has renamed. */
export const rerunScript = (database, steps) =>
  runScript(database, steps).catch((error) =>
    expect(error.message).toMatch(
      /trigger "enumerant_migrations_\w+" .* already exists|is not an existing enum label/,
    ),
  );

/** What both kinds of script must agree on. Their marks differ, and a CHECK may list members in any order. */
export const comparable = async (database) =>
  (await dump(database))
    .filter((line) => !line.includes('enumerant_migrations'))
    .map((line) =>
      line.replace(
        /^(CHECK .*?ARRAY\[)(.*?)\]/,
        (_, start, list) => start + list.split(', ').sort(),
      ),
    );

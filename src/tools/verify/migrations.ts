import type { LockEntry } from '../lock/entry.js';
import type { ComparedColumn } from './compared-column.js';
import type { Difference } from './difference.js';

const STOPPED: Difference = {
  type: 'migration',
  description: 'A migration of it stopped halfway.',
  advice: 'Run that migration again.',
};

// A record can be lost with what holds it, and a swap that runs twice is undone without an error.
const UNRECORDED: Difference = {
  type: 'migration',
  description: 'Its table has no record of the last migration that converts it.',
  advice:
    'Apply that migration, unless it has run here: a second run would convert the rows again. If it has, or if this database was created from the present schema, pass --skip-migrations.',
};

export const compareMigrations = async (
  { catalog, query, column, live }: ComparedColumn,
  skipsMigrations: boolean,
): Promise<Difference[]> => {
  const state = await catalog.migrationState(
    query,
    column,
    column.mark,
    column.native ?? live.nativeType,
  );
  if (state === 'begun') return [STOPPED];
  return state === 'done' || column.mark === undefined || skipsMigrations ? [] : [UNRECORDED];
};

/** An addition that was only locked has no migration that could be pending. */
export const withLagAdvice = ({ migrated }: LockEntry, difference: Difference): Difference =>
  migrated !== undefined && (difference.type === 'check' || difference.type === 'labels')
    ? {
        ...difference,
        advice:
          'The lock file has a change that no migration covers yet. Run enumerant migrate, and apply the pending migrations.',
      }
    : difference;

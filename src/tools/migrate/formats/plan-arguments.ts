import type { Migration } from '../../../dialects/planner.js';
import type { EnumSnapshot } from '../../../snapshots/snapshot-format.js';

/** The arguments of `planMigration` for a migration on SQLite, as JSON. */
export const argumentsOf = (
  migration: Migration,
  vouch: readonly string[],
): [before: EnumSnapshot, after: EnumSnapshot, options: object] => [
  migration.before,
  migration.after,
  {
    dialect: 'sqlite',
    columns: migration.columns,
    renames: migration.declared.renames,
    replacements: migration.declared.replacements,
    revision: migration.mark.revision,
    follows: migration.mark.follows,
    vouch,
  },
];

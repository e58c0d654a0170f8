import type { Migration } from '../../../dialects/planner.js';
import type { EnumSnapshot } from '../../../snapshots/snapshot-format.js';
import type { FormatInput } from './format.js';

/** The arguments of `planMigration` for a migration, as JSON. */
export const argumentsOf = (
  migration: Migration,
  { dialect, vouch }: Pick<FormatInput, 'dialect' | 'vouch'>,
): [before: EnumSnapshot, after: EnumSnapshot, options: object] => [
  migration.before,
  migration.after,
  {
    dialect: dialect.name,
    columns: migration.columns,
    renames: migration.declared.renames,
    replacements: migration.declared.replacements,
    revision: migration.mark.revision,
    follows: migration.mark.follows,
    vouch,
  },
];

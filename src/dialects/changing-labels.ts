import { formsOf } from './forms.js';
import type { Migration } from './planner.js';

/** The old stored forms that are text and lose their meaning. Definitions are searched for these. */
export const changingLabels = (migration: Migration): string[] => {
  const { before, conversion } = migration;
  if (conversion.from.type !== 'text') return [];
  const dropped = before.members.flatMap(({ stored }) =>
    typeof stored === 'string' && !conversion.forms.has(stored) ? stored : [],
  );
  return Array.from(new Set([...formsOf(migration).changed, ...dropped]));
};

/**
 * Whether finding those labels is enough. A number can be written in any way, and a column that stops
 * being text may break whatever reads it, so then every use of the column has to be judged.
 */
export const changesOnlyLabels = (migration: Migration): boolean =>
  migration.conversion.from.type === 'text' &&
  migration.conversion.toType === 'text' &&
  changingLabels(migration).every((label) => !label.trim() || Number.isNaN(Number(label)));

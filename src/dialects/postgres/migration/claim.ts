import { isRepeatable } from '../../forms.js';
import type { Migration } from '../../planner.js';
import { call, quote } from './block.js';
import { ownTriggerOf } from './marks.js';
import { recordMark } from './routines/record-mark.js';

/** An expression that marks an array of tables, and says whether the migration has yet to run on them. */
export const claim = (migration: Migration, tables: string, subject: string): string => {
  const { mark } = migration;
  const ownTrigger = isRepeatable(migration) ? undefined : ownTriggerOf(subject, mark);
  return call(
    recordMark,
    tables,
    quote(subject),
    quote(mark.text),
    `${mark.follows ?? 0}`,
    quote(ownTrigger),
  );
};

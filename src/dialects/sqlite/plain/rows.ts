import {
  convertContent,
  holdsMoved,
  holdsUnknown,
  newContent,
  referenceTo,
  type SqliteColumnChange,
} from '../migration/change.js';
import { firesOnUpdate } from '../migration/definitions/table.js';
import { inSavepoint, type OnFailure } from '../migration/script.js';
import { name } from '../migration/text.js';
import { createSilencer } from '../migration/update.js';
import type { ChangedTable } from './tables.js';
import type { Refusal, TableScript } from './tally.js';

/** What a row gets. After a swap or a shift, the mark keeps a second run from converting it again. */
export const contentOf = (change: SqliteColumnChange): string =>
  newContent(change, change.isRepeatable ? undefined : change.isDue);

/** After a shift, a value that is left alone could come to mean a member. */
export const unknownValuesOf = ({ changes }: ChangedTable): Refusal[] =>
  changes
    .filter(({ isRepeatable, conversion }) => !isRepeatable && !conversion.keepsDomain)
    .map((change) => ({
      message: `${change.title} holds a value that has no member and no replacement.`,
      query: `SELECT 1 FROM ${name(change.column.table)} WHERE (${holdsUnknown(change)}) AND ${change.isDue}`,
    }));

/** For a table that keeps its definition. `onFailure` overrides an ON CONFLICT that would delete rows. */
const updateOf = (
  { known, changes }: ChangedTable,
  onFailure: OnFailure,
): { statement: string; where: string } | undefined => {
  const moving = changes.filter(({ moved }) => moved.length > 0);
  if (moving.length === 0) return undefined;
  const where = moving
    .map((change) => holdsMoved(change) + (change.isRepeatable ? '' : ` AND ${change.isDue}`))
    .join(' OR ');
  const assignments = moving.map(
    (change) =>
      `${name(change.column.column)} = ${moving.length > 1 ? contentOf(change) : convertContent(change, referenceTo(change.column))}`,
  );
  const statement = `UPDATE OR ${onFailure} ${name(known.name)} SET ${assignments.join(', ')} WHERE ${where}`;
  return { statement, where };
};

const withoutTriggers = ({ known }: ChangedTable, update: readonly string[]): string[] =>
  known.attached.some(firesOnUpdate)
    ? [
        `-- Keeps the table's own triggers from firing.\n${createSilencer('enumerant_quiet', 'AFTER UPDATE', known.name)}`,
        ...update,
        'DROP TRIGGER IF EXISTS temp.enumerant_quiet',
      ]
    : [...update];

/** For a script that only updates this table. */
export const updateAlone = (changed: ChangedTable, onFailure: OnFailure): string[] => {
  const update = updateOf(changed, onFailure);
  return update ? withoutTriggers(changed, [update.statement]) : [];
};

/** For a script that counts what it does. */
export const updateInPlace = (changed: ChangedTable): TableScript => {
  const table = changed.known.name;
  const update = updateOf(changed, 'ABORT');
  const script = {
    table,
    before: {},
    refusals: unknownValuesOf(changed),
    statements: [],
    after: {},
  };
  if (!update) return script;
  return {
    ...script,
    // The row that records this count is a change too.
    before: {
      changes: `total_changes() + 1 + (SELECT count(*) FROM ${name(table)} WHERE ${update.where})`,
    },
    statements: withoutTriggers(changed, inSavepoint(update.statement)),
    after: { changes: 'total_changes()' },
  };
};

import {
  convertContent,
  holdsMoved,
  holdsUnknown,
  newContent,
  referenceTo,
  type SqliteColumnChange,
} from '../migration/change.js';
import { firesOnUpdate } from '../migration/definitions/table.js';
import { inSavepoint } from '../migration/script.js';
import { name } from '../migration/text.js';
import { createSilencer } from '../migration/update.js';
import type { ChangedTable } from './tables.js';
import type { Refusal, TableScript } from './tally.js';

/** What a row gets. After a swap or a shift, the mark keeps a second run from converting it again. */
export const contentOf = (change: SqliteColumnChange): string =>
  newContent(change, change.isRepeatable ? undefined : change.isDue);

/** After a swap or a shift, a value that is left alone could come to mean another member. */
export const unknownValuesOf = ({ changes }: ChangedTable): Refusal[] =>
  changes
    .filter(({ isRepeatable }) => !isRepeatable)
    .map((change) => ({
      message: `${change.title} holds a value that has no member and no replacement.`,
      query: `SELECT 1 FROM ${name(change.column.table)} WHERE (${holdsUnknown(change)}) AND ${change.isDue}`,
    }));

/** For a table that keeps its definition. OR ABORT overrides an ON CONFLICT that would delete rows. */
export const updateOf = ({
  known,
  changes,
}: ChangedTable): { statement: string; where: string } | undefined => {
  const moving = changes.filter(({ moved }) => moved.length > 0);
  if (moving.length === 0) return undefined;
  const where = moving
    .map((change) => holdsMoved(change) + (change.isRepeatable ? '' : ` AND ${change.isDue}`))
    .join(' OR ');
  const assignments = moving.map(
    (change) =>
      `${name(change.column.column)} = ${moving.length > 1 ? contentOf(change) : convertContent(change, referenceTo(change.column))}`,
  );
  const statement = `UPDATE OR ABORT ${name(known.name)} SET ${assignments.join(', ')} WHERE ${where}`;
  return { statement, where };
};

export const hasUpdateTriggers = ({ known }: ChangedTable): boolean =>
  known.attached.some(firesOnUpdate);

export const updateInPlace = (changed: ChangedTable): TableScript => {
  const table = changed.known.name;
  const update = updateOf(changed);
  const script = {
    table,
    before: {},
    refusals: unknownValuesOf(changed),
    statements: [],
    after: {},
  };
  if (!update) return script;
  const write = inSavepoint(update.statement);
  const silencer = `-- Keeps the table's own triggers from firing.\n${createSilencer('enumerant_quiet', 'AFTER UPDATE', table)}`;
  return {
    ...script,
    // The row that records this count is a change too.
    before: {
      changes: `total_changes() + 1 + (SELECT count(*) FROM ${name(table)} WHERE ${update.where})`,
    },
    statements: hasUpdateTriggers(changed)
      ? [...inSavepoint(silencer), ...write, 'DROP TRIGGER temp.enumerant_quiet']
      : write,
    after: { changes: 'total_changes()' },
  };
};

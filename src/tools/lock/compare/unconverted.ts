import { revisionIn } from '../../../dialects/mark.js';
import { appliedWord } from '../../../dialects/mysql/migration/marks.js';
import { columnPlace, typePlace, type PlaceName } from '../../discover/places.js';
import { conversionComment } from '../conversion-comment.js';
import type { LockedColumn } from '../entry.js';
import { nativeTypesOf } from '../places.js';
import type { Project } from '../project.js';
import { compareScripts } from '../script-order.js';
import { scriptCreating, scriptsOf, type EarlierScript } from '../scripts.js';
import type { Comparison } from './comparison.js';

// One branch adds and fills a column while another converts the enum. After the merge the code agrees
// with the second's lock file, and only the folder shows that the migration missed the column.

export type UnconvertedColumn = {
  readonly place: PlaceName;
  /** The script that created the column, and the first that has since converted only the others. */
  readonly creation: EarlierScript;
  readonly conversion: EarlierScript;
};

/** Older scripts have no heading that says so, but they have the column's mark in some form. */
const converts = ({ text }: EarlierScript, column: LockedColumn): boolean => {
  if (text.includes(conversionComment(columnPlace(column).title))) return true;
  const { mark, table, column: name } = column;
  if (mark === undefined) return false;
  // A module that plans as it runs has only the arguments, and a formatter may have been over them.
  const plansIt =
    text.includes('planMigration') &&
    new RegExp(`\\brevision"?:\\s*${revisionIn(mark)}\\b`).test(text) &&
    [table, name].every((part) => text.replaceAll("'", '"').includes(JSON.stringify(part)));
  return plansIt || text.includes(mark) || text.includes(appliedWord(column, mark));
};

/** The columns that are new to the lock file, but older than a migration of the enum's other columns. */
export const unconvertedColumns = (
  { name, before, after, added }: Comparison,
  { lock, folder }: Project,
): UnconvertedColumn[] => {
  const entries = lock.entries.filter((entry) => [name, before?.name].includes(entry.name));
  const siblings = entries.flatMap(({ columns }) => columns);
  // The migration of a native type finds all of its columns by itself.
  const types = new Set(entries.flatMap(nativeTypesOf).map((type) => typePlace(type).id));
  const columns = (after?.columns ?? []).filter(
    (column) =>
      added.some(({ id }) => id === columnPlace(column).id) &&
      !(column.native && types.has(typePlace(column.native).id)),
  );
  if (columns.length === 0 || siblings.length === 0) return [];

  const scripts = scriptsOf(folder, lock.settings);
  const conversions = scripts.filter((script) => siblings.some((each) => converts(script, each)));
  const others = scripts.filter((script) => !conversions.includes(script));
  return columns.flatMap((column) => {
    const creation = scriptCreating(column, others);
    if (!creation) return [];
    const conversion = conversions.find(
      (script) => compareScripts(creation.name, script.name) <= 0 && !converts(script, column),
    );
    return conversion ? { place: columnPlace(column), creation, conversion } : [];
  });
};

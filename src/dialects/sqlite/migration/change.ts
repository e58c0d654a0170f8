import type { Conversion } from '../../../snapshots/conversion.js';
import type { Column } from '../../../storage/places.js';
import { changesOnlyLabels, changingLabels } from '../../changing-labels.js';
import type { MigrationMark } from '../../mark.js';
import type { Migration } from '../../planner.js';
import { checkNameOf, defaultClause, domainOf } from '../../sql/clauses.js';
import { convertExpression } from '../../sql/convert.js';
import { checkExpression } from '../../sql/expressions.js';
import { replaceableShapes, type CheckShape } from '../../sql/member-check.js';
import { literal } from '../../sql/text.js';
import { checkSpelling } from '../check-terms.js';
import { sqlite } from '../dialect.js';
import { markName, type ColumnName } from './marks.js';
import { name, quote } from './text.js';

/** What a migration does to one column. */
export type SqliteColumnChange = {
  readonly column: Column;
  /** `table.column`, for messages. */
  readonly title: string;
  /** The index of its migration. Columns of one group are converted alike. */
  readonly group: number;
  readonly conversion: Conversion;
  readonly mark: MigrationMark;
  /** SQL: whether the migration has yet to run. */
  readonly isDue: string;
  /** As literals: the old forms that change, with their new ones, and those that stay. */
  readonly moved: readonly (readonly [old: string, now: string])[];
  readonly stable: readonly string[];
  /** Whether any old form loses its meaning. */
  readonly affectsRows: boolean;
  /** The old forms that are text and lose their meaning, and whether nothing else changes. */
  readonly labels: readonly string[];
  readonly changesOnlyLabels: boolean;
  /** The shapes of a CHECK that only lists the members. */
  readonly shapes: readonly CheckShape[];
  readonly sqlType: string;
  readonly changesType: boolean;
  readonly checkName: string;
  readonly check: string;
  /** Whether a CHECK that lists the members must be replaced. */
  readonly changesCheck: boolean;
  readonly defaultClause: string | undefined;
  /** Undefined if only the database can tell. */
  readonly changesDefault: boolean | undefined;
};

/** A column that is declared as text holds numbers as text, also inside a JSON array. */
const conversionFor = (conversion: Conversion, before: Column, after: Column): Conversion => {
  const { from, toType } = conversion;
  if (from.isFlags) return conversion;
  return {
    ...conversion,
    from: { ...from, type: before.sqlType === 'text' ? 'text' : from.type },
    toType: after.sqlType === 'text' ? 'text' : toType,
  };
};

const changesDefault = (migration: Migration, index: number): boolean | undefined => {
  const { before, after, columns, columnsBefore, conversion } = migration;
  const column = columns[index] as Column;
  if (column.default === undefined) return false;
  const old = columnsBefore?.[index];
  if (old) return defaultClause(sqlite, before, old) !== defaultClause(sqlite, after, column);
  const keys = [column.default].flat();
  const forms = domainOf({
    ...after,
    members: after.members.filter(({ key }) => keys.includes(key)),
  }).stored;
  return forms.some((form) => conversion.forms.get(form) !== form) || undefined;
};

export const changesOf = (migration: Migration, group: number): SqliteColumnChange[] =>
  migration.columns.map((column, index) => {
    const { after, mark } = migration;
    const old = migration.columnsBefore?.[index] ?? column;
    const conversion = conversionFor(migration.conversion, old, column);
    const { from, toType, forms } = conversion;
    const pairs = Array.from(forms, ([form, now]): [string, string] => [
      literal(sqlite, from.type, form),
      literal(sqlite, toType, now),
    ]);
    const moved = pairs.filter(([form, now]) => form !== now);
    const changesType =
      old.sqlType !== column.sqlType || (conversion.changesType && column.sqlType !== 'text');
    const isArray = column.array ?? false;
    return {
      column,
      title: `${column.table}.${column.column}`,
      group,
      conversion,
      mark,
      isDue: `NOT EXISTS (SELECT 1 FROM sqlite_master WHERE name = ${quote(markName(column, mark.text))})`,
      moved,
      stable: pairs.filter(([form, now]) => form === now).map(([form]) => form),
      affectsRows:
        (!conversion.isIdentity || changesType) && (moved.length > 0 || !conversion.keepsAll),
      labels: changingLabels(migration),
      changesOnlyLabels: changesOnlyLabels(migration),
      shapes: replaceableShapes(checkSpelling, migration, column),
      sqlType: isArray ? 'text' : (column.sqlType ?? sqlite.typeNames[toType]),
      changesType: changesType && !isArray,
      checkName: checkNameOf(column),
      check: checkExpression(sqlite, domainOf(after, column), name(column.column), isArray),
      changesCheck: !isArray && (!conversion.keepsDomain || changesType),
      defaultClause: defaultClause(sqlite, after, column),
      changesDefault: changesDefault(migration, index),
    };
  });

/** For comparing. The collation of a column could take two stored forms for one. */
export const exactly = (item: string): string => `${item} COLLATE BINARY`;

export const caseOf = (item: string, pairs: SqliteColumnChange['moved']): string =>
  `CASE ${exactly(item)} ${pairs.map(([old, now]) => `WHEN ${old} THEN ${now}`).join(' ')} ELSE ${item} END`;

/** The new stored form of one item. */
export const convertItem = ({ conversion, moved }: SqliteColumnChange, item: string): string => {
  if (moved.length === 0) return item;
  return conversion.from.isFlags
    ? convertExpression(sqlite, conversion, item)
    : caseOf(item, moved);
};

/** The new content of a column. */
export const convertContent = (change: SqliteColumnChange, old: string): string =>
  change.column.array && change.moved.length > 0
    ? `CASE WHEN ${old} IS NOT NULL THEN (SELECT json_group_array(${convertItem(change, 'enumerant_item.value')}) FROM json_each(${old}) AS enumerant_item) END`
    : convertItem(change, old);

/** Qualified, since SQLite would read the name of a missing column as a string. */
export const referenceTo = ({ table, column }: ColumnName): string =>
  `${name(table)}.${name(column)}`;

/** What a copy of the column gets. A script cannot skip statements, so a rerun copies it as it is. */
export const contentToCopy = (change: SqliteColumnChange): string => {
  const old = referenceTo(change.column);
  return change.moved.length > 0
    ? `CASE WHEN ${change.isDue} THEN ${convertContent(change, old)} ELSE ${old} END`
    : old;
};

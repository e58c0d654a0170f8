import type { Conversion } from '../../../snapshots/conversion.js';
import type { Column } from '../../../storage/places.js';
import { changesOnlyLabels, changingLabels } from '../../changing-labels.js';
import { isRepeatable } from '../../forms.js';
import type { MigrationMark } from '../../mark.js';
import type { Migration } from '../../planner.js';
import { checkNameOf, defaultClause, domainOf } from '../../sql/clauses.js';
import { checkExpression, isWithin, unionOfBits } from '../../sql/expressions.js';
import { replaceableShapes, type CheckShape } from '../../sql/member-check.js';
import { literal } from '../../sql/text.js';
import { checkSpelling } from '../check-terms.js';
import { sqlite } from '../dialect.js';
import { hasMark, isLatestMark, type ColumnName } from './marks.js';
import { name } from './text.js';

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
  readonly isRepeatable: boolean;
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
      isDue: `NOT ${hasMark(column, mark.text)}`,
      isRepeatable: isRepeatable(migration),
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

/** Once the column holds numbers, a second run would take 7 for the old text `07`. */
const comparable = ({ changesType, conversion }: SqliteColumnChange, item: string): string =>
  changesType && conversion.from.type === 'text' ? `CAST(${item} AS text)` : item;

export const caseOf = (
  item: string,
  pairs: SqliteColumnChange['moved'],
  subject: string = item,
): string =>
  `CASE ${exactly(subject)} ${pairs.map(([old, now]) => `WHEN ${old} THEN ${now}`).join(' ')} ELSE ${item} END`;

const movedBits = ({ moved }: SqliteColumnChange): bigint => unionOfBits(moved.map(([bit]) => bit));

/** The new stored form of one item. Forms and bits that do not move stay as they are. */
export const convertItem = (change: SqliteColumnChange, item: string): string => {
  const { conversion, moved } = change;
  if (moved.length === 0) return item;
  if (!conversion.from.isFlags) return caseOf(item, moved, comparable(change, item));
  const added = moved
    .filter(([, now]) => now !== 'NULL')
    .map(([old, now]) => `CASE WHEN ${item} & ${old} THEN ${now} ELSE 0 END`);
  return [`(${item} & ~${movedBits(change)})`, ...added].join(' | ');
};

const ITEM = 'enumerant_item.value';

/** The new content of a column. */
export const convertContent = (change: SqliteColumnChange, old: string): string =>
  change.column.array && change.moved.length > 0
    ? `CASE WHEN ${old} IS NOT NULL THEN (SELECT json_group_array(${convertItem(change, ITEM)}) FROM json_each(${old}) AS enumerant_item) END`
    : convertItem(change, old);

/** Qualified, since SQLite would read the name of a missing column as a string. */
export const referenceTo = ({ table, column }: ColumnName): string =>
  `${name(table)}.${name(column)}`;

/** Whether a row holds several members, so that `convertContent` would alter one that is malformed. */
const holdsSeveral = ({ column, conversion }: SqliteColumnChange): boolean =>
  column.array === true || conversion.from.isFlags;

/** SQL: whether a row holds a form that moves. */
export const holdsMoved = (change: SqliteColumnChange): string => {
  const old = referenceTo(change.column);
  const isMoved = (item: string): string =>
    change.conversion.from.isFlags
      ? `${item} & ${movedBits(change)} AND ${item} = ${item} | 0`
      : `${exactly(comparable(change, item))} IN (${change.moved.map(([form]) => form).join(', ')})`;
  return change.column.array
    ? `json_type(${old}) = 'array' AND EXISTS (SELECT 1 FROM json_each(${old}) AS enumerant_item WHERE ${isMoved(ITEM)})`
    : isMoved(old);
};

/** SQL: whether a row holds a value that has no member and no replacement. */
export const holdsUnknown = ({ column, conversion }: SqliteColumnChange): string => {
  const old = referenceTo(column);
  const isKnown = (item: string): string => isWithin(sqlite, conversion.from, exactly(item));
  return column.array
    ? `CASE WHEN json_valid(${old}) THEN json_type(${old}) <> 'array' OR EXISTS (SELECT 1 FROM json_each(${old}) AS enumerant_item WHERE NOT (${isKnown(ITEM)})) ELSE ${old} IS NOT NULL END`
    : `NOT (${isKnown(old)})${conversion.from.isFlags ? ` OR ${old} <> ${old} | 0` : ''}${conversion.forms.size === 0 ? ` OR ${old} IS NOT NULL` : ''}`;
};

/** A row's content afterwards. Given `when`, it is converted only if that holds. */
export const newContent = (change: SqliteColumnChange, when: string | undefined): string => {
  const old = referenceTo(change.column);
  if (change.moved.length === 0) return old;
  const condition = [when, holdsSeveral(change) && holdsMoved(change)]
    .filter(Boolean)
    .join(' AND ');
  const converted = convertContent(change, old);
  return condition ? `CASE WHEN ${condition} THEN ${converted} ELSE ${old} END` : converted;
};

/** SQL: whether this run converts rows. A second one does if that is harmless and no other has followed. */
export const convertsRows = ({ column, mark, isDue, isRepeatable }: SqliteColumnChange): string =>
  isRepeatable ? `(${isDue} OR ${isLatestMark(column, mark.text)})` : isDue;

/** What a copy of the column gets. A script cannot skip statements, so a rerun copies it too. */
export const contentToCopy = (change: SqliteColumnChange): string =>
  newContent(change, convertsRows(change));

import { isWithin } from '../../../sql/expressions.js';
import { sqlite } from '../../dialect.js';
import { convertItem, holdsUnknown, referenceTo, type SqliteColumnChange } from '../change.js';
import { refuse, refuseIf } from '../script.js';
import { name, quote } from '../text.js';

export const columnInfo = ({ column: { table, column } }: SqliteColumnChange): string =>
  `FROM pragma_table_xinfo(${quote(table)}) WHERE name = ${quote(column)} COLLATE NOCASE`;

export const refuseMissing = (change: SqliteColumnChange): string =>
  refuseIf(
    `NOT EXISTS (SELECT 1 ${columnInfo(change)} AND hidden = 0)`,
    `The database has no stored column ${change.title}.`,
    'Run the migration that creates it first, or correct the name.',
  );

export const refuseUnknownValues = (change: SqliteColumnChange): string => {
  const { column, title, isDue } = change;
  const [table, old] = [name(column.table), referenceTo(column)];
  return refuse(
    `SELECT ${quote(`${title} holds a value that has no member and no replacement: `)} || substr(${old}, 1, 80) || '.' AS problem
FROM ${table} WHERE (${holdsUnknown(change)}) AND ${isDue} LIMIT 1`,
    'Correct those rows, or say what a removed member becomes with --replace (in code, the option replacements).',
  );
};

/** For a column that keeps the default which it has. */
export const refuseStaleDefault = (change: SqliteColumnChange): string => {
  const { column, conversion, title, isDue, defaultClause = 'DEFAULT NULL' } = change;
  const bare = `CASE lower(dflt_value) WHEN 'true' THEN '1' WHEN 'false' THEN '0' ELSE trim(dflt_value, '''()') END`;
  const item =
    conversion.from.type === 'text'
      ? `CASE WHEN dflt_value GLOB '[''"]*' THEN replace(substr(dflt_value, 2, length(dflt_value) - 2), '''''', '''') ELSE dflt_value END`
      : `CASE WHEN CAST(${bare} AS NUMERIC) = ${bare} THEN CAST(${bare} AS NUMERIC) END`;
  const staysRight = column.array
    ? `dflt_value = '''[]'''`
    : `(${isWithin(sqlite, conversion.from, 'item')}) AND (${convertItem(change, 'item')}) IS item`;
  return refuseIf(
    `${isDue} AND EXISTS (SELECT 1 FROM (SELECT dflt_value, ${item} AS item ${columnInfo(change)})
  WHERE upper(dflt_value) <> 'NULL' AND 'DEFAULT ' || dflt_value <> ${quote(defaultClause)} AND (${staysRight}) IS NOT 1)`,
    `${title} has a default that would change its meaning.`,
    'Declare it for the migration, with --default or the default of the column.',
  );
};

import { typeOfSnapshot, type EnumSnapshot } from '../snapshot-format.js';
import { convertExpression, type Conversion } from '../conversion.js';
import { isWithin } from '../sql/expressions.js';
import { constraintClause, defaultClause, joinClauses } from '../target.js';
import type { Column } from '../../storage/places.js';
import { identifier, textLiteral, typeName } from '../sql/text.js';

// Most SQLite versions cannot alter a CHECK or a default, and rebuilding the table takes its whole
// definition. So the column is renamed, added anew, filled, and the old one dropped. Every write
// reads the renamed column: after a rollback it is gone, and a shell that carries on does no harm.

const name = (text: string): string => identifier('sqlite', text);
const quote = (text: string): string => textLiteral('sqlite', text);

/** Rolls back with the message if the query finds a row. Only a trigger could raise one directly. */
const refuseIf = (message: string, query: string): string[] => [
  `CREATE TEMP TABLE enumerant_guard (found CONSTRAINT ${name(message)} CHECK (found = 0))`,
  `INSERT OR ROLLBACK INTO enumerant_guard SELECT EXISTS (${query})`,
  'DROP TABLE enumerant_guard',
];

const requiredName = ({ table, column }: Column): string => name(`${table}_${column}_required`);

const refuseUnknown = (
  conversion: Conversion,
  { table, column, array }: Column,
  old: string,
): string[] =>
  refuseIf(
    `${table}.${column} holds a value that has no member and no replacement`,
    array
      ? `SELECT 1 FROM ${name(table)}, json_each(${old}) AS enumerant_item WHERE json_type(${old}) <> 'array' OR NOT (${isWithin('sqlite', conversion.from, 'enumerant_item.value')})`
      : `SELECT 1 FROM ${name(table)} WHERE NOT (${isWithin('sqlite', conversion.from, old)})`,
  );

const fill = (conversion: Conversion, { table, column, array }: Column, old: string): string => {
  const converted = array
    ? `CASE WHEN ${old} IS NOT NULL THEN (SELECT json_group_array(${convertExpression('sqlite', conversion, 'enumerant_item.value')}) FROM json_each(${old}) AS enumerant_item) END`
    : convertExpression('sqlite', conversion, old);
  return `UPDATE OR ROLLBACK ${name(table)} SET ${name(column)} = ${converted}`;
};

const columnInfo = (table: string, column: string): string =>
  `SELECT 1 FROM pragma_table_info(${quote(table)}) WHERE name = ${quote(column)} COLLATE NOCASE`;

/** What the new column would silently lack, or what would keep the old one from being dropped. */
const refuseUndeclared = (column: Column, oldName: string): string[] => {
  const { table } = column;
  const place = `${table}.${column.column}`;
  const isRequired = `${columnInfo(table, oldName)} AND ("notnull" OR EXISTS (SELECT 1 FROM sqlite_master WHERE instr(sql, ${quote(requiredName(column))})))`;
  const isIndexed = `SELECT 1 FROM pragma_index_list(${quote(table)}) AS list, pragma_index_info(list.name) AS part WHERE part.name = ${quote(oldName)}`;
  const refersOut = `SELECT 1 FROM pragma_foreign_key_list(${quote(table)}) WHERE "from" = ${quote(oldName)}`;
  return [
    ...(column.default === undefined
      ? refuseIf(
          `${place} has a default: declare it for the migration`,
          `${columnInfo(table, oldName)} AND upper(dflt_value) <> 'NULL'`,
        )
      : []),
    ...(column.notNull
      ? []
      : refuseIf(`${place} is NOT NULL: declare that for the migration`, isRequired)),
    ...refuseIf(
      `${place} is in an index or foreign key: drop it first and create it again afterwards`,
      `${isIndexed} UNION ALL ${refersOut}`,
    ),
  ];
};

/** The statements for one column. All columns are renamed before anything can roll back. */
type Phases = { rename: string[]; guard: string[]; write: string[]; close: string[] };

const renaming = ({ table, column }: Column): [oldName: string, old: string, statement: string] => {
  const oldName = `${column}_enumerant_old`;
  return [
    oldName,
    `${name(table)}.${name(oldName)}`,
    `ALTER TABLE ${name(table)} RENAME COLUMN ${name(column)} TO ${name(oldName)}`,
  ];
};

const replaceColumn = (after: EnumSnapshot, conversion: Conversion, column: Column): Phases => {
  const table = name(column.table);
  const [oldName, old, rename] = renaming(column);
  const byDefault = defaultClause('sqlite', after, column);
  // SQLite adds a NOT NULL column only with a default, so without one a CHECK says the same.
  const requiredByCheck = column.notNull && !byDefault;
  const add = joinClauses(
    `ALTER TABLE ${table} ADD COLUMN ${name(column.column)} ${column.array ? 'text' : typeName('sqlite', typeOfSnapshot(after))}`,
    column.notNull &&
      (requiredByCheck
        ? `CONSTRAINT ${requiredName(column)} CHECK (${name(column.column)} IS NOT NULL)`
        : 'NOT NULL'),
    byDefault,
    constraintClause('sqlite', after, column),
  );
  const unfinished = `${column.table}.${column.column} was not rewritten`;
  return {
    rename: [rename, add],
    guard: [
      ...refuseIf(
        unfinished,
        `SELECT 1 WHERE NOT EXISTS (${columnInfo(column.table, column.column)})`,
      ),
      ...refuseUndeclared(column, oldName),
      ...refuseUnknown(conversion, column, old),
    ],
    // An error in the UPDATE that does not roll back must still keep the old column from being dropped.
    write: [
      fill(conversion, column, old),
      ...refuseIf(unfinished, `SELECT 1 WHERE changes() <> (SELECT count(*) FROM ${table})`),
    ],
    close: [`ALTER TABLE ${table} DROP COLUMN ${name(oldName)}`],
  };
};

/** Without a CHECK the rows change in place, so the column keeps its indexes and its position. */
const rewriteInPlace = (conversion: Conversion, column: Column): Phases => {
  if (conversion.isIdentity) return { rename: [], guard: [], write: [], close: [] };
  const [oldName, old, rename] = renaming(column);
  const { table } = column;
  const item =
    conversion.from.type === 'text'
      ? `replace(substr(dflt_value, 2, length(dflt_value) - 2), '''''', '''')`
      : `CAST(trim(dflt_value, '''()') AS NUMERIC)`;
  const staysRight = column.array
    ? `dflt_value = '''[]'''`
    : `(${isWithin('sqlite', conversion.from, item)}) AND (${convertExpression('sqlite', conversion, item)}) IS ${item}`;
  return {
    rename: [rename],
    guard: [
      ...refuseIf(
        `${table}.${column.column} has a default that would change its meaning: drop it first`,
        `${columnInfo(table, oldName)} AND upper(dflt_value) <> 'NULL' AND NOT (${staysRight})`,
      ),
      ...refuseUnknown(conversion, column, old),
    ],
    write: [fill(conversion, { ...column, column: oldName }, old)],
    close: [`ALTER TABLE ${name(table)} RENAME COLUMN ${name(oldName)} TO ${name(column.column)}`],
  };
};

export const migrateSqliteColumns = (
  after: EnumSnapshot,
  conversion: Conversion,
  columns: readonly Column[],
): string[] => {
  const all = columns.map((column) =>
    column.constraint === false
      ? rewriteInPlace(conversion, column)
      : replaceColumn(after, conversion, column),
  );
  const phase = (key: keyof Phases): string[] => all.flatMap((phases) => phases[key]);
  if (phase('rename').length === 0) return [];
  return [
    // Adding a column tests every CHECK of the table, and the new columns are still empty.
    'PRAGMA ignore_check_constraints = ON',
    ...phase('rename'),
    'PRAGMA ignore_check_constraints = OFF',
    ...(['guard', 'write', 'close'] as const).flatMap(phase),
  ];
};

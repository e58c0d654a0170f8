import { joinClauses } from '../../sql/clauses.js';
import { contentToCopy, type SqliteColumnChange } from './change.js';
import { confirm, inSavepoint, withPragma } from './script.js';
import { anyName, name, quote } from './text.js';
import { hasTriggers, quietUpdate, type WriteOptions } from './update.js';

// Without the table's definition, a CHECK or a default can only change with its column. The rows wait
// in a spare column while the old one is dropped and added anew. Renaming it instead would be quicker,
// but views and triggers would follow the old column to its end.

const spareOf = ({ column }: SqliteColumnChange): string => `${column.column}_enumerant`;

/** SQLite adds a NOT NULL column only with a default, so without one a CHECK says the same. */
export const requiredName = ({ column: { table, column } }: SqliteColumnChange): string =>
  `${table}_${column}_required`;

const definitionOf = (change: SqliteColumnChange): string => {
  const { column, sqlType, defaultClause, checkName, check } = change;
  return joinClauses(
    name(column.column),
    sqlType,
    column.notNull &&
      (defaultClause
        ? 'NOT NULL'
        : `CONSTRAINT ${name(requiredName(change))} CHECK (${name(column.column)} IS NOT NULL)`),
    defaultClause,
    column.constraint !== false && `CONSTRAINT ${name(checkName)} CHECK (${check})`,
  );
};

export const replaceColumns = (
  table: string,
  changes: readonly SqliteColumnChange[],
  options: WriteOptions,
): string[] => {
  const alter = (action: (change: SqliteColumnChange) => string): string[] =>
    changes.flatMap((change) => inSavepoint(`ALTER TABLE ${name(table)} ${action(change)}`));
  const copy = (assignment: (change: SqliteColumnChange) => string): string[] => {
    const update = {
      table,
      assignments: changes.map(assignment).join(', '),
      when: '1',
      where: '1',
    };
    return quietUpdate(update, hasTriggers(table), (run) => run(update), options);
  };
  const drop = (nameOf: (change: SqliteColumnChange) => string): string[] => [
    // Otherwise SQLite objects to each view and trigger that names the column while it is away.
    ...withPragma(
      'legacy_alter_table',
      alter((change) => `DROP COLUMN ${name(nameOf(change))}`),
    ),
    confirm(
      `NOT EXISTS (SELECT 1 FROM pragma_table_info(${quote(table)}) WHERE lower(name) IN ${anyName(changes.map(nameOf))})`,
      table,
    ),
  ];
  return [
    ...alter((change) => `ADD COLUMN ${name(spareOf(change))} ${change.sqlType}`),
    ...copy((change) => `${name(spareOf(change))} = ${contentToCopy(change)}`),
    ...drop(({ column }) => column.column),
    // Adding a column tests every CHECK of the table, and the new columns are still empty.
    ...withPragma(
      'ignore_check_constraints',
      alter((change) => `ADD COLUMN ${definitionOf(change)}`),
    ),
    ...copy((change) => `${name(change.column.column)} = ${name(table)}.${name(spareOf(change))}`),
    ...drop(spareOf),
  ];
};

import { getTableName, sql, type Column } from 'drizzle-orm';
import { check as pgCheck, type CheckBuilder as PgCheckBuilder } from 'drizzle-orm/pg-core';
import {
  check as sqliteCheck,
  type CheckBuilder as SqliteCheckBuilder,
} from 'drizzle-orm/sqlite-core';
import { badArgument } from '../../core/arguments.js';
import { checkExpression, defaultConstraintName } from '../../migrations/sql/expressions.js';
import { checkLength, identifier } from '../../migrations/sql/text.js';
import { drizzleSpecOf } from './columns.js';

/** A CHECK that keeps strangers out of an enum column, named `table_column_check` by default. */
export function enumCheck<Checked extends Column>(
  column: Checked,
  name: string = defaultConstraintName(getTableName(column.table), column.name),
): Checked extends { _: { columnType: `SQLite${string}` } } ? SqliteCheckBuilder : PgCheckBuilder {
  const { codec, type, dialect, isArray, isNative } = drizzleSpecOf(column);
  if (isNative || (codec.flags && type === 'text'))
    badArgument(column.name, 'column for a CHECK', 'neither a native type nor flags as text');
  if (dialect === 'postgres') checkLength(name);
  const domain = { type, isFlags: !!codec.flags, stored: codec.stored };
  // Raw, since a constraint can hold no parameters.
  const condition = sql.raw(
    checkExpression(dialect, domain, identifier(dialect, column.name), isArray),
  );
  // For the command, which records the constraint's name beside its column.
  Object.defineProperty(condition, '~check', { value: column });
  return (dialect === 'postgres' ? pgCheck : sqliteCheck)(name, condition) as never;
}

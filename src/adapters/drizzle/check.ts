import { getTableName, sql, type Column } from 'drizzle-orm';
import type { CheckBuilder as MySqlCheckBuilder } from 'drizzle-orm/mysql-core';
import type { CheckBuilder as PgCheckBuilder } from 'drizzle-orm/pg-core';
import type { CheckBuilder as SqliteCheckBuilder } from 'drizzle-orm/sqlite-core';
import { show } from '../../core/wording.js';
import { checkExpression, defaultConstraintName } from '../../dialects/sql/expressions.js';
import { identifier } from '../../dialects/sql/text.js';
import { misuse } from '../column-spec.js';
import { drizzleSpecOf } from './spec.js';

// The type of a column in Drizzle 1 does not tell its dialect, so there the result fits any table.
type CheckFor<Checked> = Checked extends { _: { columnType: infer Kind } }
  ? Kind extends `SQLite${string}`
    ? SqliteCheckBuilder
    : Kind extends `MySql${string}`
      ? MySqlCheckBuilder
      : PgCheckBuilder
  : PgCheckBuilder & SqliteCheckBuilder & MySqlCheckBuilder;

/** A CHECK that keeps strangers out of an enum column, named `table_column_check` by default. */
export function enumCheck<Checked extends Column>(
  column: Checked,
  name?: string,
): CheckFor<Checked> {
  const { codec, type, dialect, isArray, nativeType } = drizzleSpecOf(column);
  if (nativeType !== undefined || (codec.flags && type === 'text')) {
    misuse(codec, {
      problem: codec.flags
        ? `${show(column.name)} holds its flags as text, which a CHECK cannot test.`
        : `${show(column.name)} has a native type, which refuses other labels by itself.`,
      expected: 'a column that a CHECK can guard',
      resolution: 'Remove this enumCheck.',
      input: column.name,
    });
  }
  const constraint = name ?? defaultConstraintName(getTableName(column.table), column.name);
  // Refuses a name that the database would cut short or reject.
  identifier(dialect, constraint);
  const domain = { type, isFlags: !!codec.flags, stored: codec.stored };
  // Raw, since a constraint can hold no parameters.
  const condition = sql.raw(
    checkExpression(dialect, domain, identifier(dialect, column.name), isArray),
  );
  // For the command, which records the constraint's name beside its column.
  Object.defineProperty(condition, '~check', { value: column });
  return dialect.check(constraint, condition) as never;
}

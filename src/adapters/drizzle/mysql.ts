import { sql } from 'drizzle-orm';
import { check, customType, type MySqlCustomColumnBuilder } from 'drizzle-orm/mysql-core';
import { checkOptions } from '../../core/check-options.js';
import type { Chosen, OptionsWithCallback } from '../../core/types/options.js';
import { checkMysqlColumn } from '../../dialects/mysql/check-column.js';
import { mysql } from '../../dialects/mysql/dialect.js';
import { hexLiteral, isPlainForMysql } from '../../dialects/mysql/text.js';
import { BINARY_COLLATION } from '../../dialects/mysql/types.js';
import { parseJsonList } from '../../dialects/sql/json-list.js';
import { codecFor, storageRules } from '../../storage/codec.js';
import { SQL_TYPES, type SqlType } from '../../storage/places.js';
import type { AnyFallback, Storable } from '../../storage/types.js';
import { columnSpecOf } from '../column-spec.js';
import {
  buildColumn,
  type ColumnOptions,
  type ColumnSettings,
  type ColumnData,
  type Config,
} from './builder.js';
import { mysqlDataType } from './data-types.js';
import type { DrizzleDialect } from './dialect.js';

type Builder<Name extends string, Data> = MySqlCustomColumnBuilder<
  Config<Name, 'MySqlCustomColumn', Data>
>;

const drizzleDialect = (): DrizzleDialect => ({
  ...mysql,
  check,
  casts: { text: 'char', bits: 'unsigned' },
  parseList: parseJsonList,
  caseSensitive: (column) =>
    sql`convert(${column} using utf8mb4) collate ${sql.raw(BINARY_COLLATION)}`,
  // mysql2 takes a question mark for a parameter, even between quotes.
  comparedText: (text) =>
    isPlainForMysql(text) && !text.includes('?') ? mysql.textLiteral(text) : hexLiteral(text),
  listHas: (column, lists) => lists.map((list) => sql`json_contains(${column}, ${list})`),
});

/**
 * A MySQL or MariaDB column typed as an enum's value or a set of flags.
 *
 * @example
 * ```ts
 * import { mysqlTable } from 'drizzle-orm/mysql-core';
 * import { defineEnum } from 'enumerant';
 * import { mysqlEnumColumn } from 'enumerant/drizzle';
 *
 * const Status = defineEnum({ DRAFT: 0, LIVE: 1 });
 * const status = mysqlEnumColumn('status', Status, { store: 'key', type: 'enum' });
 * mysqlTable('posts', { status }).status.getSQLType(); // => "enum('DRAFT','LIVE')"
 * ```
 */
export function mysqlEnumColumn<
  Name extends string,
  Subject extends Storable,
  const Fallback extends AnyFallback = never,
  IsArray extends boolean = false,
  Given = never,
>(
  name: Name,
  subject: Subject,
  options: OptionsWithCallback<Given, ColumnOptions<Subject, Fallback, IsArray, SqlType>, 'array'>,
): Builder<
  Name,
  ColumnData<Subject, NoInfer<Fallback>, Chosen<[Given], 'array', IsArray, false, boolean>>
>;
export function mysqlEnumColumn(name: string, subject: Storable, given: unknown = {}): unknown {
  const options = given as ColumnSettings<SqlType>;
  checkOptions(options, { ...storageRules, array: 'boolean', type: SQL_TYPES });
  const { type: sqlType, array = false } = options;
  const codec = codecFor(subject, options);
  const spec = columnSpecOf({ codec, dialect: drizzleDialect(), sqlType, isArray: array });
  checkMysqlColumn(codec, spec.type, { sqlType, array });
  return buildColumn(customType, name, spec, mysqlDataType);
}

import { customType, type MySqlCustomColumnBuilder } from 'drizzle-orm/mysql-core';
import { checkOptions } from '../../core/arguments.js';
import type { Chosen, OptionsWithCallback } from '../../core/types/options.js';
import { mysql } from '../../dialects/mysql/dialect.js';
import { isPlainForMysql, hexLiteral } from '../../dialects/mysql/text.js';
import { codecFor, storageRules } from '../../storage/codec.js';
import type { AnyFallback, Storable } from '../../storage/types.js';
import { columnSpecOf, type ColumnSpec, type SqlType } from '../column-spec.js';
import { BINARY_COLLATION, checkMysqlColumn, labelsOf, needsBinaryCollation } from '../mysql.js';
import {
  buildColumn,
  type ColumnOptions,
  type ColumnSettings,
  type ColumnData,
  type Config,
} from './builder.js';

type Builder<Name extends string, Data> = MySqlCustomColumnBuilder<
  Config<Name, 'MySqlCustomColumn', Data>
>;

const dataTypeOf = (spec: ColumnSpec): string => {
  const { type, sqlType, isArray } = spec;
  if (isArray) return 'json';
  if (sqlType === 'smallint' || sqlType === 'bigint') return sqlType;
  if (sqlType === 'integer') return mysql.typeNames[sqlType];
  const collation = needsBinaryCollation(spec)
    ? ` CHARACTER SET utf8mb4 COLLATE ${BINARY_COLLATION}`
    : '';
  if (sqlType !== 'enum') return mysql.typeNames[type] + collation;

  // drizzle-kit takes a lower-case `enum` apart, and changes the spaces around any type's commas.
  const isPlain = (label: string): boolean => isPlainForMysql(label) && !/[',()]/.test(label);
  const labels = labelsOf(spec);
  const list = labels.map((label) => (isPlain(label) ? `'${label}'` : hexLiteral(label))).join(',');
  return `${!collation && labels.every(isPlain) ? 'enum' : 'ENUM'}(${list})${collation}`;
};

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
  checkOptions(options, {
    ...storageRules,
    array: 'boolean',
    type: ['smallint', 'integer', 'bigint', 'text', 'enum'],
  });
  const spec = columnSpecOf(codecFor(subject, options), {
    sqlType: options.type,
    isArray: options.array,
  });
  checkMysqlColumn(spec);
  return buildColumn(customType, name, { ...spec, dialect: mysql }, dataTypeOf(spec));
}

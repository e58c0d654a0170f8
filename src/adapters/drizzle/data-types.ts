// A column's type as drizzle-kit reads it. The command writes the same text into drizzle-kit's
// snapshots and has no Drizzle of its own, so this file does not import it.
import type { EnumPrimitive } from '../../core/types/definition.js';
import type { SqlDialect } from '../../dialects/dialect.js';
import { areDistinctEverywhere } from '../../dialects/mysql/labels.js';
import { isPlainForMysql } from '../../dialects/mysql/text.js';
import { EXACT_COLLATION, labelList, LIST_TYPE, scalarType } from '../../dialects/mysql/types.js';
import type { ColumnSpec } from '../column-spec.js';

export type DataTypeOf = (
  column: Omit<ColumnSpec<SqlDialect>, 'codec'>,
  stored: readonly EnumPrimitive[],
) => string;

export const postgresDataType: DataTypeOf = ({ dialect, type, sqlType, nativeType, isArray }) =>
  `${nativeType ?? sqlType ?? dialect.typeNames[type]}${isArray ? '[]' : ''}`;

export const sqliteDataType: DataTypeOf = ({ dialect, type, sqlType, isArray }) =>
  isArray ? 'text' : (sqlType ?? dialect.typeNames[type]);

export const mysqlDataType: DataTypeOf = ({ type, sqlType, isArray }, stored) => {
  if (isArray) return LIST_TYPE;
  // Plain labels leave the collation to the table, so that the column compares with its neighbours.
  const collation = areDistinctEverywhere(stored) ? '' : ` ${EXACT_COLLATION}`;
  if (sqlType !== 'enum') return scalarType(type, sqlType) + collation;

  // drizzle-kit takes a lower-case `enum` apart, and changes the spaces around any type's commas.
  const isPlain = (label: string): boolean => isPlainForMysql(label) && !/[',()]/.test(label);
  const labels = stored.map(String);
  const keyword = !collation && labels.every(isPlain) ? 'enum' : 'ENUM';
  return `${keyword}(${labelList(labels, isPlain)})${collation}`;
};

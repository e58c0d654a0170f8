import type { SqlDialect } from '../../../../dialects/dialect.js';
import { mysql } from '../../../../dialects/mysql/dialect.js';
import { EXACT_COLLATION } from '../../../../dialects/mysql/migration/column-type.js';
import { isPlainForMysql, hexLiteral } from '../../../../dialects/mysql/text.js';
import { domainOf } from '../../../../dialects/sql/clauses.js';
import type { EnumSnapshot } from '../../../../snapshots/snapshot-format.js';
import type { Column } from '../../../../storage/places.js';

const mysqlType = (snapshot: EnumSnapshot, column: Column): string => {
  const { sqlType } = column;
  if (column.array) return 'json';
  if (sqlType === 'smallint') return sqlType;
  const { type, stored } = domainOf(snapshot, column);
  if (sqlType === 'integer' || sqlType === 'bigint') return mysql.typeNames[sqlType];

  const labels = stored.map(String);
  const areAlike =
    new Set(labels.map((label) => label.toLowerCase().trimEnd())).size < labels.length;
  const collation = areAlike || /[^ -~]/.test(labels.join('')) ? ` ${EXACT_COLLATION}` : '';
  if (sqlType !== 'enum') return mysql.typeNames[type] + collation;
  const isPlain = (label: string): boolean => isPlainForMysql(label) && !/[',()]/.test(label);
  const list = labels.map((label) => (isPlain(label) ? `'${label}'` : hexLiteral(label))).join(',');
  return `${!collation && labels.every(isPlain) ? 'enum' : 'ENUM'}(${list})${collation}`;
};

/** A column's type as the adapter spells it, since drizzle-kit compares the text. */
export const columnTypeIn = (
  dialect: SqlDialect,
  snapshot: EnumSnapshot,
  column: Column,
): string => {
  if (dialect.name === 'mysql') return mysqlType(snapshot, column);
  const item = column.sqlType ?? dialect.typeNames[domainOf(snapshot).type];
  if (!column.array) return item;
  return dialect.name === 'sqlite' ? 'text' : `${item}[]`;
};

import type { Column } from '../../../../storage/places.js';
import { EXACT_COLLATION } from '../../../../dialects/mysql/migration/column-type.js';
import type { EnumSnapshot } from '../../../../snapshots/snapshot-format.js';
import {
  hexLiteral,
  isPlainForMysql,
  typeName,
  type Dialect,
} from '../../../../dialects/sql/text.js';
import { domainOf } from '../../../../dialects/sql/clauses.js';

const mysqlType = (snapshot: EnumSnapshot, column: Column): string => {
  const { sqlType } = column;
  if (column.array) return 'json';
  if (sqlType === 'smallint') return sqlType;
  const { type, stored } = domainOf(snapshot, column);
  if (sqlType === 'integer' || sqlType === 'bigint') return typeName('mysql', sqlType);

  const labels = stored.map(String);
  const areAlike =
    new Set(labels.map((label) => label.toLowerCase().trimEnd())).size < labels.length;
  const collation = areAlike || /[^ -~]/.test(labels.join('')) ? ` ${EXACT_COLLATION}` : '';
  if (sqlType !== 'enum') return typeName('mysql', type) + collation;
  const isPlain = (label: string): boolean => isPlainForMysql(label) && !/[',()]/.test(label);
  const list = labels.map((label) => (isPlain(label) ? `'${label}'` : hexLiteral(label))).join(',');
  return `${!collation && labels.every(isPlain) ? 'enum' : 'ENUM'}(${list})${collation}`;
};

/** A column's type as the adapter spells it, since drizzle-kit compares the text. */
export const columnTypeIn = (dialect: Dialect, snapshot: EnumSnapshot, column: Column): string => {
  if (dialect === 'mysql') return mysqlType(snapshot, column);
  const item = column.sqlType ?? typeName(dialect, domainOf(snapshot).type);
  if (!column.array) return item;
  return dialect === 'sqlite' ? 'text' : `${item}[]`;
};

import { isText } from '../../core/guards.js';
import type { EnumPrimitive } from '../../core/types/definition.js';
import type { ColumnType } from '../../storage/column-type.js';
import {
  hexLiteral,
  isPlainForMysql,
  literal,
  textLiteral,
  typeName,
  type Dialect,
} from './text.js';

/** What a column may hold. */
export type Domain = {
  readonly type: ColumnType;
  readonly isFlags: boolean;
  readonly stored: readonly EnumPrimitive[];
};

export const unionOfBits = (stored: readonly EnumPrimitive[]): bigint =>
  stored.reduce<bigint>((bits, flag) => bits | BigInt(flag), 0n);

/** An item for comparing with `exactLiteral`. MySQL's collations ignore case and trailing spaces. */
export const exactItem = (dialect: Dialect, type: ColumnType, item: string): string =>
  dialect === 'mysql' && type === 'text' ? `CAST(CONVERT(${item} USING utf8mb4) AS BINARY)` : item;

export const exactLiteral = (dialect: Dialect, type: ColumnType, stored: EnumPrimitive): string =>
  dialect === 'mysql' && type === 'text' && !isPlainForMysql(`${stored}`)
    ? hexLiteral(`${stored}`)
    : literal(dialect, type, stored);

/** Whether one stored item is in the domain. NULL gives NULL. */
export const isWithin = (
  dialect: Dialect,
  { type, isFlags, stored }: Domain,
  item: string,
): string => {
  if (isFlags) {
    const mask = unionOfBits(stored);
    return `(${item} & ~${literal(dialect, type, mask)}) = 0`;
  }
  const allowed = stored.map((each) => exactLiteral(dialect, type, each));
  return stored.length > 0
    ? `${exactItem(dialect, type, item)} IN (${allowed.join(', ')})`
    : `${item} <> ${item}`;
};

/** Text in an expression that a table keeps. MariaDB garbles `_utf8mb4 X'…'` when it stores one. */
export const lastingMysqlText = (text: string): string =>
  isPlainForMysql(text) ? textLiteral('mysql', text) : `CONVERT(${hexLiteral(text)} USING utf8mb4)`;

const mysqlListCheck = ({ type, stored }: Domain, column: string): string => {
  // MariaDB's JSON_CONTAINS compares numbers as doubles, which cannot tell large integers apart.
  const holdsMembers =
    type === 'bigint'
      ? `CAST(${column} AS CHAR) REGEXP '^.([[:space:]]*(${stored.join('|')}|null)[[:space:]]*(,|.$))*[[:space:]]*.?$'`
      : `JSON_CONTAINS(${lastingMysqlText(arrayText('mysql', type, [...stored, null]))}, ${column})`;
  return `JSON_TYPE(${column}) = 'ARRAY' AND JSON_DEPTH(${column}) <= 2 AND ${holdsMembers}`;
};

export const checkExpression = (
  dialect: Dialect,
  domain: Domain,
  column: string,
  isArray: boolean,
): string => {
  if (!isArray) return isWithin(dialect, domain, column);
  // SQLite allows no subquery in a CHECK, so it cannot look at the items.
  if (dialect === 'sqlite') return `json_type(${column}) = 'array'`;
  if (dialect === 'mysql') return mysqlListCheck(domain, column);
  const array = `${typeName(dialect, domain.type)}[]`;
  const allowed = domain.stored.map((each) => literal(dialect, domain.type, each));
  return `array_remove(${column}, NULL)::${array} <@ ARRAY[${allowed.join(', ')}]::${array}`;
};

/** A list as text: PostgreSQL's array syntax, or JSON for SQLite and MySQL. */
export const arrayText = (
  dialect: Dialect,
  type: ColumnType,
  items: readonly (EnumPrimitive | null)[],
): string => {
  const written = items.map((item) => {
    if (item === null) return dialect === 'postgres' ? 'NULL' : 'null';
    if (dialect === 'mysql' && type === 'boolean') return `${item}`;
    if (type !== 'text' && !isText(item)) return literal(dialect, type, item);
    return dialect === 'postgres'
      ? `"${`${item}`.replace(/["\\]/g, '\\$&')}"`
      : JSON.stringify(`${item}`);
  });
  return dialect === 'postgres' ? `{${written.join(',')}}` : `[${written.join(',')}]`;
};

/** One stored item or a list of them, as a column's default. */
export const defaultLiteral = (
  dialect: Dialect,
  type: ColumnType,
  stored: EnumPrimitive | null | readonly (EnumPrimitive | null)[],
): string => {
  if (stored === null || typeof stored !== 'object') return literal(dialect, type, stored);
  const list = arrayText(dialect, type, stored);
  // MySQL takes a JSON column's default only as an expression.
  return dialect === 'mysql' ? `(${lastingMysqlText(list)})` : textLiteral(dialect, list);
};

export const defaultConstraintName = (table: string, column: string): string =>
  `${table}_${column}_check`;

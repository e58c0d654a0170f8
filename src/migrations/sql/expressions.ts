import { isText } from '../../core/guards.js';
import type { EnumPrimitive } from '../../core/types/definition.js';
import type { ColumnType } from '../../storage/column-type.js';
import { literal, textLiteral, typeName, type Dialect } from './text.js';

/** What a column may hold. */
export type Domain = {
  readonly type: ColumnType;
  readonly isFlags: boolean;
  readonly stored: readonly EnumPrimitive[];
};

export const unionOfBits = (stored: readonly EnumPrimitive[]): bigint =>
  stored.reduce<bigint>((bits, flag) => bits | BigInt(flag), 0n);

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
  return stored.length > 0
    ? `${item} IN (${stored.map((each) => literal(dialect, type, each)).join(', ')})`
    : `${item} <> ${item}`;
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
  const array = `${typeName(dialect, domain.type)}[]`;
  const allowed = domain.stored.map((each) => literal(dialect, domain.type, each));
  return `array_remove(${column}, NULL)::${array} <@ ARRAY[${allowed.join(', ')}]::${array}`;
};

/** A list as text: PostgreSQL's array syntax, or JSON for SQLite. */
export const arrayText = (
  dialect: Dialect,
  type: ColumnType,
  items: readonly (EnumPrimitive | null)[],
): string => {
  const written = items.map((item) => {
    if (item === null) return dialect === 'postgres' ? 'NULL' : 'null';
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
): string =>
  stored !== null && typeof stored === 'object'
    ? textLiteral(dialect, arrayText(dialect, type, stored))
    : literal(dialect, type, stored);

export const defaultConstraintName = (table: string, column: string): string =>
  `${table}_${column}_check`;

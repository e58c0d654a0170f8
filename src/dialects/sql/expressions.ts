import type { EnumPrimitive } from '../../core/types/definition.js';
import type { ColumnType, Domain } from '../../storage/column-type.js';
import type { SqlDialect } from '../dialect.js';
import { literal } from './text.js';

export const unionOfBits = (stored: readonly EnumPrimitive[]): bigint =>
  stored.reduce<bigint>((bits, flag) => bits | BigInt(flag), 0n);

/** An item for comparing with `exactLiteral`. */
export const exactItem = ({ exactText }: SqlDialect, type: ColumnType, item: string): string =>
  exactText && type === 'text' ? exactText.item(item) : item;

export const exactLiteral = (
  dialect: SqlDialect,
  type: ColumnType,
  stored: EnumPrimitive,
): string =>
  dialect.exactText && type === 'text'
    ? dialect.exactText.literal(`${stored}`)
    : literal(dialect, type, stored);

/** Whether one stored item is in the domain. NULL gives NULL. */
export const isWithin = (
  dialect: SqlDialect,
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

export const checkExpression = (
  dialect: SqlDialect,
  domain: Domain,
  column: string,
  isArray: boolean,
): string => (isArray ? dialect.listCheck(domain, column) : isWithin(dialect, domain, column));

/** One stored item or a list of them, as a column's default. */
export const defaultLiteral = (
  dialect: SqlDialect,
  type: ColumnType,
  stored: EnumPrimitive | null | readonly (EnumPrimitive | null)[],
): string => {
  if (stored === null || typeof stored !== 'object') return literal(dialect, type, stored);
  return dialect.listDefault(dialect.listText(type, stored));
};

export const defaultConstraintName = (table: string, column: string): string =>
  `${table}_${column}_check`;

import {
  mysqlDataType,
  postgresDataType,
  sqliteDataType,
  type DataTypeOf,
} from '../../../../adapters/drizzle/data-types.js';
import type { Dialect, SqlDialect } from '../../../../dialects/dialect.js';
import { domainOf } from '../../../../dialects/sql/clauses.js';
import type { EnumSnapshot } from '../../../../snapshots/snapshot-format.js';
import type { Column } from '../../../../storage/places.js';

const DATA_TYPES: Readonly<Record<Dialect, DataTypeOf>> = {
  postgres: postgresDataType,
  sqlite: sqliteDataType,
  mysql: mysqlDataType,
};

/** A column's type as the adapter spells it, since drizzle-kit compares the text. */
export const columnTypeIn = (
  dialect: SqlDialect,
  snapshot: EnumSnapshot,
  column: Column,
): string => {
  const { type, stored } = domainOf(snapshot, column);
  const { sqlType, array: isArray = false } = column;
  return DATA_TYPES[dialect.name]({ dialect, type, sqlType, isArray }, stored);
};

import { is, sql, SQL } from 'drizzle-orm';
import type { customType as pgCustomType } from 'drizzle-orm/pg-core';
import { defaultLiteral } from '../../dialects/sql/expressions.js';
import type { CodecSettings } from '../../storage/codec.js';
import type { ReadFrom, StorageOptions, StoreFor, ValueFor } from '../../storage/types.js';
import { encodeContent, specOf } from '../column-spec.js';
import type { DataTypeOf } from './data-types.js';
import type { DrizzleSpec } from './dialect.js';
import { fromDriver, toDriver } from './driver-values.js';
import { checkDrizzleVersion } from './version.js';

export type ColumnOptions<Subject, Fallback, IsArray, Type> = StorageOptions<
  Subject,
  StoreFor<Subject>,
  Fallback
> & {
  /** The SQL type of one item. The default is the narrowest that holds every member. */
  readonly type?: Type;
  /** A list of members: an array in PostgreSQL, and JSON in SQLite and MySQL. */
  readonly array?: IsArray;
};

/** The same options as the run time sees them. */
export type ColumnSettings<Type> = CodecSettings & {
  readonly type?: Type;
  readonly array?: boolean;
};

/** No database keeps NULL out of an array. */
export type ColumnData<Subject, Fallback, IsArray> = IsArray extends true
  ? (ReadFrom<Subject, Fallback> | ValueFor<Subject> | null)[]
  : ReadFrom<Subject, Fallback> | ValueFor<Subject>;

export type Config<Name, Kind, Data> = {
  name: Name;
  dataType: 'custom';
  columnType: Kind;
  data: Data;
  driverParam: unknown;
  enumValues: undefined;
};

export const drizzleSpecOf = (column: unknown): DrizzleSpec =>
  specOf(
    (column as { config?: { customTypeParams?: unknown } } | undefined)?.config?.customTypeParams,
    column,
    'pgEnumColumn, sqliteEnumColumn or mysqlEnumColumn',
  );

/** Drizzle 1 asks how to select a column inside a relation's JSON, which would round a bigint. */
const selectInJson = ({ dialect, type }: DrizzleSpec, column: SQL): SQL =>
  type === 'bigint' ? sql`cast(${column} as ${sql.raw(dialect.casts.text)})` : column;

/** `customType` is that of the spec's dialect. The three are alike in all that is used here. */
export const buildColumn = (
  customType: unknown,
  name: string,
  spec: DrizzleSpec,
  dataTypeOf: DataTypeOf,
): object => {
  checkDrizzleVersion();
  const dataType = dataTypeOf(spec, spec.codec.stored);
  const parameters = {
    dataType: () => dataType,
    toDriver: (value: unknown) => toDriver(spec, value),
    fromDriver: (raw: unknown) => fromDriver(spec, raw),
    forJsonSelect: (column: SQL) => selectInJson(spec, column),
    '~column': spec,
  };
  const builder = (customType as typeof pgCustomType)(parameters)(name);

  // drizzle-kit writes a default without `toDriver`, so it is handed over as SQL.
  const setDefault = builder.default.bind(builder);
  builder.default = (value) => {
    spec.defaultValue = is(value, SQL) ? undefined : value;
    if (is(value, SQL)) return setDefault(value);
    const stored = encodeContent(spec, value);
    return setDefault(sql.raw(defaultLiteral(spec.dialect, spec.type, stored)));
  };
  return builder;
};

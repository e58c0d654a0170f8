import { is, sql, SQL } from 'drizzle-orm';
import type { customType as pgCustomType } from 'drizzle-orm/pg-core';
import { defaultLiteral } from '../../dialects/sql/expressions.js';
import type { CodecSettings } from '../../storage/codec.js';
import type { ReadFrom, StorageOptions, StoreFor, ValueFor } from '../../storage/types.js';
import { encodeContent } from '../column-spec.js';
import type { DataTypeOf } from './data-types.js';
import type { DrizzleSpec } from './dialect.js';
import { fromDriver, toDriver } from './driver-values.js';
import { encodeRulesOf } from './table-rules.js';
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

/** Drizzle 1 asks how to select a column inside a relation's JSON, which would round a bigint. */
const selectInJson = ({ dialect, type }: DrizzleSpec, column: SQL): SQL =>
  type === 'bigint' ? sql`cast(${column} as ${sql.raw(dialect.casts.text)})` : column;

/** The parts of Drizzle's builder that are replaced, some of which its types leave out. */
type OpenBuilder = {
  readonly config: { customTypeParams: object };
  default: (value: unknown) => unknown;
  generatedAlwaysAs: (value: unknown, options?: unknown) => unknown;
  build: (table: object) => { toBuilder?: (overrides?: { default?: unknown }) => OpenBuilder };
};

/** drizzle-kit writes a schema without `toDriver`, so each member in one is handed over as SQL. */
const adapt = (builder: OpenBuilder, spec: DrizzleSpec): OpenBuilder => {
  const { default: setDefault, generatedAlwaysAs, build } = builder;
  const asSql = (value: unknown): SQL =>
    is(value, SQL)
      ? value
      : sql.raw(defaultLiteral(spec.dialect, spec.type, encodeContent(spec, value)));

  builder.default = (value) => {
    spec.defaultValue = is(value, SQL) ? undefined : value;
    return setDefault.call(builder, asSql(value));
  };
  builder.generatedAlwaysAs = (value, options) =>
    generatedAlwaysAs.call(builder, typeof value === 'function' ? value : asSql(value), options);
  builder.build = (table) => {
    encodeRulesOf(table);
    const column = build.call(builder, table);
    // Drizzle 1 can copy a column into another table, where it may get another default.
    const { toBuilder } = column;
    if (toBuilder) {
      column.toBuilder = (overrides = {}) => {
        const [copy, copiedSpec] = [toBuilder.call(column, overrides), { ...spec }];
        copy.config.customTypeParams = { ...copy.config.customTypeParams, '~column': copiedSpec };
        adapt(copy, copiedSpec);
        if (overrides.default !== undefined) copy.default(overrides.default);
        else if ('default' in overrides) copiedSpec.defaultValue = undefined;
        return copy;
      };
    }
    return column;
  };
  return builder;
};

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
  return adapt((customType as typeof pgCustomType)(parameters)(name) as never, spec);
};

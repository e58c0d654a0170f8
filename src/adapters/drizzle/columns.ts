import { is, sql, SQL } from 'drizzle-orm';
import { customType as pgCustomType, type PgCustomColumnBuilder } from 'drizzle-orm/pg-core';
import {
  customType as sqliteCustomType,
  type SQLiteCustomColumnBuilder,
} from 'drizzle-orm/sqlite-core';
import { badArgument, checkOptions } from '../../core/arguments.js';
import { isText } from '../../core/guards.js';
import { listOf, show } from '../../core/wording.js';
import { codecFor, storageRules } from '../../storage/codec.js';
import { defaultLiteral } from '../../migrations/sql/expressions.js';
import { typeName } from '../../migrations/sql/text.js';
import type {
  AnyFallback,
  ReadFrom,
  Storable,
  StorageOptions,
  StoreFor,
} from '../../storage/types.js';
import { columnSpecOf, encodeContent, specOf } from '../column-spec.js';
import { fromDriver, toDriver, type DrizzleSpec } from './driver-values.js';

type NativeType = {
  readonly enumName: string;
  readonly enumValues: readonly string[];
  readonly schema: string | undefined;
};

type ColumnOptions<Subject, Fallback, IsArray, Type> = StorageOptions<
  Subject,
  StoreFor<Subject>,
  Fallback
> & {
  /** The SQL type of one item. The default is the narrowest that holds every member. */
  readonly type?: Type;
  /** A list of members: a PostgreSQL array, or JSON text in SQLite. */
  readonly array?: IsArray;
};

/** No database keeps NULL out of an array. */
type Data<Subject, Fallback, IsArray> = IsArray extends true
  ? (ReadFrom<Subject, Fallback> | null)[]
  : ReadFrom<Subject, Fallback>;

type Config<Name, Kind, ColumnData> = {
  name: Name;
  dataType: 'custom';
  columnType: Kind;
  data: ColumnData;
  driverParam: unknown;
  enumValues: undefined;
};

export const drizzleSpecOf = (column: unknown): DrizzleSpec =>
  specOf(
    (column as { config?: { customTypeParams?: unknown } } | undefined)?.config?.customTypeParams,
    column,
  ) as DrizzleSpec;

const build = (
  customType: typeof pgCustomType | typeof sqliteCustomType,
  name: string,
  spec: DrizzleSpec,
  dataType: string,
): never => {
  const parameters = {
    dataType: () => dataType,
    toDriver: (value: unknown) => toDriver(spec, value),
    fromDriver: (raw: unknown) => fromDriver(spec, raw),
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
  if (spec.dialect === 'postgres')
    builder.array = () =>
      badArgument(
        'array()',
        'call on an enum column',
        'the option array: true, which keeps NULL items apart from text',
      );
  return builder as never;
};

/**
 * A PostgreSQL column typed as an enum's value or a set of flags.
 *
 * @example
 * ```ts
 * import { pgTable } from 'drizzle-orm/pg-core';
 * import { defineEnum } from 'enumerant';
 * import { pgEnumColumn } from 'enumerant/drizzle';
 *
 * const Status = defineEnum({ DRAFT: 0, LIVE: 1 });
 * const posts = pgTable('posts', { status: pgEnumColumn('status', Status).default(Status.DRAFT) });
 * posts.status.getSQLType(); // => 'integer'
 * ```
 */
export function pgEnumColumn<
  Name extends string,
  Subject extends Storable,
  const Fallback extends AnyFallback = never,
  IsArray extends boolean = false,
>(
  name: Name,
  subject: Subject,
  options: ColumnOptions<
    Subject,
    Fallback,
    IsArray,
    'smallint' | 'integer' | 'bigint' | 'text' | NativeType
  > = {},
): PgCustomColumnBuilder<
  Config<Name, 'PgCustomColumn', Data<Subject, NoInfer<Fallback>, NoInfer<IsArray>>>
> {
  const { type, array } = options;
  const native = isText(type) ? undefined : type;
  checkOptions(options, {
    ...storageRules,
    array: 'boolean',
    type: isText(native?.enumName) ? 'any' : ['smallint', 'integer', 'bigint', 'text'],
  });
  const spec = columnSpecOf(codecFor(subject, options), {
    sqlType: isText(type) ? type : undefined,
    nativeType: native?.enumName,
    isArray: array,
  });
  if (native) {
    // drizzle-kit quotes a custom type as one name.
    if ((native.schema ?? 'public') !== 'public')
      badArgument(native.schema, 'schema for a native type', '"public"');
    for (const label of spec.codec.stored) {
      if (!native.enumValues.includes(label as string))
        badArgument(label, `label of ${show(native.enumName)}`, listOf(native.enumValues, show));
    }
  }
  const itemType =
    native?.enumName ?? (type as string | undefined) ?? typeName('postgres', spec.type);
  return build(
    pgCustomType,
    name,
    { ...spec, dialect: 'postgres', isNative: !!native },
    array ? `${itemType}[]` : itemType,
  );
}

/** An SQLite column typed as an enum's value or a set of flags. */
export function sqliteEnumColumn<
  Name extends string,
  Subject extends Storable,
  const Fallback extends AnyFallback = never,
  IsArray extends boolean = false,
>(
  name: Name,
  subject: Subject,
  options: ColumnOptions<Subject, Fallback, IsArray, 'integer' | 'text'> = {},
): SQLiteCustomColumnBuilder<
  Config<Name, 'SQLiteCustomColumn', Data<Subject, NoInfer<Fallback>, NoInfer<IsArray>>>
> {
  checkOptions(options, { ...storageRules, array: 'boolean', type: ['integer', 'text'] });
  const spec = columnSpecOf(codecFor(subject, options), {
    sqlType: options.type,
    isArray: options.array,
  });
  return build(
    sqliteCustomType,
    name,
    { ...spec, dialect: 'sqlite', isNative: false },
    spec.isArray ? 'text' : typeName('sqlite', spec.type),
  );
}

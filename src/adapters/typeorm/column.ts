import type { ColumnOptions, ValueTransformer } from 'typeorm';
import { badArgument, checkOptions } from '../../core/arguments.js';
import { codecFor, storageRules, type Codec } from '../../storage/codec.js';
import { defaultLiteral } from '../../migrations/sql/expressions.js';
import { typeName } from '../../migrations/sql/text.js';
import type {
  AnyFallback,
  Storable,
  StorageOptions,
  StoreFor,
  ValueIn,
} from '../../storage/types.js';
import { columnSpecOf, encodeContent, type ColumnSpec } from '../column-spec.js';

/** Options for `@Column` or an `EntitySchema`, which the find operators also take. */
export interface EnumColumn<Subject = Storable> extends Pick<
  ColumnOptions,
  'name' | 'nullable' | 'primary' | 'array' | 'enum' | 'enumName' | 'default' | 'transformer'
> {
  type: NonNullable<ColumnOptions['type']>;
  /** Private to enumerant. */
  readonly '~column': { readonly subject: Subject };
}

type EnumColumnOptions<Subject> = StorageOptions<Subject, StoreFor<Subject>, AnyFallback> & {
  /** The name in the database. */
  readonly name?: string;
  /** The SQL type of one item. The default is the narrowest that holds every member. */
  readonly type?: 'smallint' | 'integer' | 'bigint' | 'text';
  /** The name of a native PostgreSQL type, in place of `type`. */
  readonly enumName?: string;
  /** A list of members, in a PostgreSQL array. */
  readonly array?: boolean;
  readonly nullable?: boolean;
  readonly primary?: boolean;
  readonly default?: ValueIn<Subject> | readonly ValueIn<Subject>[];
  /** `false` leaves the stored form in the property, for the column behind a model attribute. */
  readonly transform?: boolean;
};

const isPlain = (stored: unknown): boolean =>
  typeof stored !== 'bigint' && !Array.isArray(stored) && !`${stored}`.includes("'");

/**
 * Without RETURNING, as on SQLite, TypeORM decodes a column that has a default twice after an insert.
 * So a value must read as itself, which is only safe if it cannot be mistaken for a stored form.
 */
const decodingTwice = ({ decode, read, store, table }: Codec): Codec['decode'] => {
  if (
    !table.values.every(
      (value) => read(value) === value || (store === 'key' && read(value) === undefined),
    )
  ) {
    badArgument(
      store,
      'store for a column with a default',
      'transform: false, or the default in a migration, since TypeORM could decode this one twice',
    );
  }
  return (raw) => (table.ordinalOf(raw) === undefined ? decode(raw) : raw);
};

const transformerOf = (
  spec: ColumnSpec,
  isNative: boolean,
  hasDefault: boolean,
): ValueTransformer => {
  const { read } = spec.codec;
  const decode = hasDefault ? decodingTwice(spec.codec) : spec.codec.decode;
  // TypeORM splits a native array itself, and gives a NULL item as text.
  const decodeItem = (raw: unknown): unknown =>
    decode(isNative && raw === 'NULL' && read(raw) === undefined ? null : raw);
  // `undefined` is TypeORM's "leave this column alone".
  return {
    to: (value: unknown) => (value === undefined ? value : encodeContent(spec, value)),
    from: (raw: unknown) =>
      raw === undefined ? raw : Array.isArray(raw) ? raw.map(decodeItem) : decode(raw),
  };
};

/**
 * Column options, with a transformer, for an enum or flags.
 *
 * @example
 * ```ts
 * import { defineEnum } from 'enumerant';
 * import { enumColumn } from 'enumerant/typeorm';
 *
 * const Status = defineEnum({ DRAFT: 0, LIVE: 1 });
 * enumColumn(Status, { store: 'key', default: Status.DRAFT }).default; // => 'DRAFT'
 * ```
 */
export function enumColumn<Subject extends Storable>(
  subject: Subject,
  options: EnumColumnOptions<Subject> = {},
): EnumColumn<Subject> {
  checkOptions(options, {
    ...storageRules,
    name: 'string',
    type: ['smallint', 'integer', 'bigint', 'text'],
    enumName: 'string',
    array: 'boolean',
    nullable: 'boolean',
    primary: 'boolean',
    default: 'any',
    transform: 'boolean',
  });
  const { name, enumName, array, nullable, primary, transform = true } = options;
  const isNative = enumName !== undefined;
  const spec = columnSpecOf(codecFor(subject, options), {
    sqlType: isNative ? undefined : options.type,
    nativeType: enumName,
    defaultValue: options.default,
    isArray: array,
  });
  const stored = options.default === undefined ? undefined : encodeContent(spec, options.default);
  const column = {
    name,
    nullable,
    primary,
    array,
    type: isNative ? 'enum' : (options.type ?? typeName('postgres', spec.type)),
    ...(isNative && { enumName, enum: [...spec.codec.stored] }),
    // TypeORM puts a plain default between quotes as it is, so anything delicate is given as SQL.
    default:
      stored === undefined || isPlain(stored)
        ? stored
        : () => defaultLiteral(array ? 'postgres' : 'sqlite', spec.type, stored),
    transformer: transform ? transformerOf(spec, isNative, stored !== undefined) : undefined,
    '~column': spec,
  };
  return Object.fromEntries(
    Object.entries(column).filter(([, setting]) => setting !== undefined),
  ) as never;
}

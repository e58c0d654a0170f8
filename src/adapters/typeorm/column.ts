import type { ColumnOptions } from 'typeorm';
import { checkOptions } from '../../core/check-options.js';
import type { Dialect } from '../../dialects/dialect.js';
import { checkLabel } from '../../dialects/postgres/labels.js';
import { codecFor, storageRules } from '../../storage/codec.js';
import { SQL_TYPES, type SqlType } from '../../storage/places.js';
import type {
  AnyFallback,
  Storable,
  StorageOptions,
  StoreFor,
  ValueFor,
} from '../../storage/types.js';
import { columnSpecOf } from '../column-spec.js';
import { decoderOf } from './decoding.js';
import { defaultOf } from './default.js';
import { standardTypeOf, TYPEORM_DIALECTS } from './dialects.js';
import { encoderOf, storedCheckerOf } from './encoding.js';
import { guardDataSources } from './sources.js';
import type { TransformerMark, TypeormSpec } from './spec.js';
import { checkTypeormVersion } from './version.js';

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
  /** Set it to `'mysql'` on MySQL and MariaDB, whose text columns and comparisons differ. */
  readonly dialect?: Dialect;
  /** The SQL type of one item, by default the narrowest that fits. `'enum'` is MySQL's ENUM. */
  readonly type?: SqlType;
  /** The name of a native PostgreSQL type, in place of `type`. */
  readonly enumName?: string;
  /** A list of members, in a PostgreSQL array. */
  readonly array?: boolean;
  readonly nullable?: boolean;
  readonly primary?: boolean;
  readonly default?: ValueFor<Subject> | readonly ValueFor<Subject>[];
  /** `false` leaves the stored form in the property, for the column behind a model attribute. */
  readonly transform?: boolean;
};

const unchanged = (content: unknown): unknown => content;

const transformerOf = (spec: TypeormSpec, converts: boolean): object =>
  Object.defineProperty(
    converts
      ? { to: encoderOf(spec), from: decoderOf(spec) }
      : { to: storedCheckerOf(spec), from: unchanged },
    '~transformer',
    { value: { spec, converts } satisfies TransformerMark },
  );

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
  checkTypeormVersion();
  guardDataSources();
  checkOptions(options, {
    ...storageRules,
    name: 'string',
    dialect: Object.keys(TYPEORM_DIALECTS),
    type: SQL_TYPES,
    enumName: 'string',
    array: 'boolean',
    nullable: 'boolean',
    primary: 'boolean',
    default: 'any',
    transform: 'boolean',
  });
  const { name, enumName, array, nullable, primary, transform = true } = options;
  const sqlType = enumName === undefined ? options.type : undefined;
  const dialectName = options.dialect ?? (sqlType === 'enum' ? 'mysql' : undefined);
  const spec = columnSpecOf({
    codec: codecFor(subject, options),
    dialect: dialectName && TYPEORM_DIALECTS[dialectName],
    sqlType,
    nativeType: enumName,
    defaultValue: options.default,
    isArray: array ?? false,
  });
  if (enumName !== undefined) spec.codec.stored.forEach(checkLabel);
  const typeOf = spec.dialect?.typeOf ?? standardTypeOf;
  const column = {
    name,
    nullable,
    primary,
    array,
    ...typeOf(spec),
    default: defaultOf(spec),
    transformer: transformerOf(spec, transform),
    '~column': spec,
  };
  return Object.fromEntries(
    Object.entries(column).filter(([, setting]) => setting !== undefined),
  ) as never;
}

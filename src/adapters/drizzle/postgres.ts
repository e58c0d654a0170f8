import { sql } from 'drizzle-orm';
import { check, customType, PgColumn, type PgCustomColumnBuilder } from 'drizzle-orm/pg-core';
import { checkRecord } from '../../core/arguments.js';
import { checkOptions } from '../../core/check-options.js';
import { isText } from '../../core/guards.js';
import type { Chosen, OptionsWithCallback } from '../../core/types/options.js';
import { listOf, show, titleOf } from '../../core/wording.js';
import { parseArray, postgres } from '../../dialects/postgres/dialect.js';
import { checkLabel } from '../../dialects/postgres/labels.js';
import { doubleQuoted } from '../../dialects/sql/text.js';
import { codecFor, storageRules } from '../../storage/codec.js';
import type { AnyFallback, Storable } from '../../storage/types.js';
import { columnSpecOf, misuse } from '../column-spec.js';
import {
  buildColumn,
  type ColumnOptions,
  type ColumnSettings,
  type ColumnData,
  type Config,
} from './builder.js';
import { postgresDataType, type DataTypeOf } from './data-types.js';
import type { DrizzleDialect, DrizzleSpec } from './dialect.js';
import { needsQuotes } from './postgres-names.js';

type Builder<Name extends string, Data> = PgCustomColumnBuilder<
  Config<Name, 'PgCustomColumn', Data>
>;

type ItemType = 'smallint' | 'integer' | 'bigint' | 'text' | NativeType;

type NativeType = {
  readonly enumName: string;
  readonly enumValues: readonly string[];
  readonly schema: string | undefined;
};

const drizzleDialect = (): DrizzleDialect => ({
  ...postgres,
  check,
  casts: { text: 'text', bits: 'bigint' },
  parseList: parseArray,
  listHas: (column, lists) => lists.map((list) => sql`${column} && ${list}`),
});

/**
 * drizzle-kit quotes a custom type's name before version 1, whose columns have `postBuild`, and not
 * from then on. It compares types as text, so a name that can do without quotes gets none.
 */
const dataTypeOf: DataTypeOf = (column, stored) => {
  const { nativeType } = column;
  return nativeType !== undefined && needsQuotes(nativeType) && 'postBuild' in PgColumn.prototype
    ? postgresDataType({ ...column, nativeType: doubleQuoted(nativeType) }, stored)
    : postgresDataType(column, stored);
};

const refuseArrayMethod = ({ codec }: DrizzleSpec): never =>
  misuse(codec, {
    problem: `Drizzle's array() cannot tell a NULL item from the text "NULL".`,
    expected: 'the option array: true',
    resolution: 'Remove .array(), and pass { array: true } to pgEnumColumn.',
    input: 'array()',
  });

const checkNativeType = ({ codec }: DrizzleSpec, native: NativeType): void => {
  codec.stored.forEach(checkLabel);
  const { enumName, enumValues, schema = 'public' } = native;
  if (schema !== 'public') {
    misuse(codec, {
      problem: `The type ${show(enumName)} is in the schema ${show(schema)}, which drizzle-kit cannot write for a custom column.`,
      expected: 'a type in the schema "public"',
      resolution: 'Declare the type with pgEnum, or use a text column with enumCheck.',
      input: schema,
    });
  }
  const labels = new Set<unknown>(enumValues);
  const missing = codec.stored.find((label) => !labels.has(label));
  if (missing === undefined) return;
  misuse(codec, {
    problem: `The type ${show(enumName)} has no label ${show(missing)}, which ${titleOf(codec.table.name)} stores.`,
    expected: `each member to be stored as ${listOf(enumValues, show)}`,
    resolution: "Give pgEnum the enum's keys() if the column stores keys, or else its values().",
    input: missing,
  });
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
  Given = never,
>(
  name: Name,
  subject: Subject,
  options: OptionsWithCallback<Given, ColumnOptions<Subject, Fallback, IsArray, ItemType>, 'array'>,
): Builder<
  Name,
  ColumnData<Subject, NoInfer<Fallback>, Chosen<[Given], 'array', IsArray, false, boolean>>
>;
export function pgEnumColumn(name: string, subject: Storable, given: unknown = {}): unknown {
  const options = given as ColumnSettings<ItemType>;
  checkRecord(options, 'options object');
  const { type, array = false } = options;
  const native = isText(type) ? undefined : type;
  checkOptions(options, {
    ...storageRules,
    array: 'boolean',
    type: isText(native?.enumName) ? 'any' : ['smallint', 'integer', 'bigint', 'text'],
  });
  const spec = columnSpecOf({
    codec: codecFor(subject, options),
    dialect: drizzleDialect(),
    sqlType: isText(type) ? type : undefined,
    nativeType: native?.enumName,
    isArray: array,
  });
  if (native) checkNativeType(spec, native);
  const builder = buildColumn(customType, name, spec, dataTypeOf);
  return Object.assign(builder, { array: () => refuseArrayMethod(spec) });
}

import { sql } from 'drizzle-orm';
import { check, customType, type SQLiteCustomColumnBuilder } from 'drizzle-orm/sqlite-core';
import { checkOptions } from '../../core/check-options.js';
import type { Chosen, OptionsWithCallback } from '../../core/types/options.js';
import { parseJsonList } from '../../dialects/sql/json-list.js';
import { sqlite } from '../../dialects/sqlite/dialect.js';
import { codecFor, storageRules } from '../../storage/codec.js';
import type { AnyFallback, Storable } from '../../storage/types.js';
import { columnSpecOf } from '../column-spec.js';
import {
  buildColumn,
  type ColumnOptions,
  type ColumnSettings,
  type ColumnData,
  type Config,
} from './builder.js';
import { sqliteDataType } from './data-types.js';
import type { DrizzleDialect } from './dialect.js';

type Builder<Name extends string, Data> = SQLiteCustomColumnBuilder<
  Config<Name, 'SQLiteCustomColumn', Data>
>;

type ItemType = 'integer' | 'text';

const drizzleDialect = (): DrizzleDialect => ({
  ...sqlite,
  check,
  casts: { text: 'text', bits: 'bigint' },
  parseList: parseJsonList,
  bindBoolean: Number,
  listHas: (column, _lists, items) => [
    sql`exists (select 1 from json_each(${column}) as enum_item where enum_item.value in (${items}))`,
  ],
});

/** An SQLite column typed as an enum's value or a set of flags. */
export function sqliteEnumColumn<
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
export function sqliteEnumColumn(name: string, subject: Storable, given: unknown = {}): unknown {
  const options = given as ColumnSettings<ItemType>;
  checkOptions(options, { ...storageRules, array: 'boolean', type: ['integer', 'text'] });
  const spec = columnSpecOf({
    codec: codecFor(subject, options),
    dialect: drizzleDialect(),
    sqlType: options.type,
    isArray: options.array ?? false,
  });
  return buildColumn(customType, name, spec, sqliteDataType);
}

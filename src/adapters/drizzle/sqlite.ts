import { customType, type SQLiteCustomColumnBuilder } from 'drizzle-orm/sqlite-core';
import { checkOptions } from '../../core/arguments.js';
import type { Chosen, OptionsWithCallback } from '../../core/types/options.js';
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

type Builder<Name extends string, Data> = SQLiteCustomColumnBuilder<
  Config<Name, 'SQLiteCustomColumn', Data>
>;

type ItemType = 'integer' | 'text';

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
  const spec = columnSpecOf(codecFor(subject, options), {
    sqlType: options.type,
    isArray: options.array,
  });
  return buildColumn(
    customType,
    name,
    { ...spec, dialect: sqlite },
    spec.isArray ? 'text' : sqlite.typeNames[spec.type],
  );
}

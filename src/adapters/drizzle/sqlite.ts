import { customType, type SQLiteCustomColumnBuilder } from 'drizzle-orm/sqlite-core';
import { checkOptions } from '../../core/arguments.js';
import { typeName } from '../../migrations/sql/text.js';
import { codecFor, storageRules } from '../../storage/codec.js';
import type { AnyFallback, Storable } from '../../storage/types.js';
import { columnSpecOf } from '../column-spec.js';
import { buildColumn, type ColumnOptions, type Config, type Data } from './builder.js';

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
  return buildColumn(
    customType,
    name,
    { ...spec, dialect: 'sqlite' },
    spec.isArray ? 'text' : typeName('sqlite', spec.type),
  );
}

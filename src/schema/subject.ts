import { internalsOf } from '../core/internals.js';
import type { Table } from '../core/table.js';
import { flagsInternalsOf, type FlagsInternals } from '../flags/internals.js';
import { checkSchemaOptions } from './check-options.js';
import { itemReaderOf, type ItemReader } from './item-reader.js';
import type { SchemaOptions } from './types.js';

/** An enum or flags with checked options: what the validator and the JSON Schema both go by. */
export type Subject = ItemReader & {
  readonly table: Table;
  readonly flags: FlagsInternals | undefined;
  readonly options: SchemaOptions;
};

export const subjectOf = (source: unknown, options: SchemaOptions): Subject => {
  const flags = flagsInternalsOf(source);
  const internals = flags ?? internalsOf(source);
  checkSchemaOptions(internals, options, flags !== undefined);
  return {
    table: internals.table,
    flags,
    options: { ...options },
    ...itemReaderOf(internals, options),
  };
};

import type { Column } from '../../../storage/places.js';
import { checkName, qualified } from '../../sql/text.js';
import { postgres } from '../dialect.js';
import { arrayOf, quote } from './block.js';

export const tableOf = ({ schema, table }: Column): string => qualified(postgres, schema, table);

/** A column as two arguments of a routine. */
export const columnArguments = (column: Column): [relation: string, field: string] => [
  quote(tableOf(column)),
  quote(checkName(postgres, column.column)),
];

/** Several columns as two arguments of a routine. */
export const columnListArguments = (
  columns: readonly Column[],
): [relations: string, fields: string] => [
  arrayOf(columns.map(tableOf), 'regclass'),
  arrayOf(
    columns.map(({ column }) => column),
    'name',
  ),
];

import { identifier } from '../../sql/text.js';
import { postgres } from '../dialect.js';
import { call, quote } from '../migration/block.js';
import { itemType } from '../migration/routines/catalog.js';
import type { RecordedScript } from './script.js';

/** A column as the development database has it. */
export type PostgresColumn = {
  /** `table` and `name` are as SQL writes them, and `field` is the bare name. */
  readonly table: string;
  readonly name: string;
  readonly field: string;
  /** The table and the column as two arguments of a routine. */
  readonly routineArguments: readonly [string, string];
  /** Its whole type, with any collation. */
  readonly type: string;
  readonly itemType: string;
  /** With its length or scale, to which a cast cuts a value. */
  readonly sizedItemType: string;
  readonly isList: boolean;
  readonly isText: boolean;
  readonly isNative: boolean;
  /** Whether `=` may take two different texts for the same. */
  readonly comparesLoosely: boolean;
};

export const readPlace = async (
  script: RecordedScript,
  table: string,
  field: string,
): Promise<PostgresColumn> => {
  const routineArguments = [quote(table), quote(field)] as const;
  const row =
    await script.select(`format_type(id, -1) AS item_type, title, category, is_list, collisdeterministic,
  concat(format_type(atttypid, atttypmod), ' COLLATE ' || nullif(attcollation, typcollation)::regcollation) AS type
FROM ${call(itemType, ...routineArguments)}, pg_attribute JOIN pg_type t ON t.oid = atttypid LEFT JOIN pg_collation c ON c.oid = attcollation
WHERE attrelid = ${quote(table)}::regclass AND attname = ${quote(field)}`);
  const { type = '', item_type = '', title = '' } = row;
  const isText = row.category === 'S';
  return {
    table,
    name: identifier(postgres, field),
    field,
    routineArguments,
    type,
    itemType: item_type,
    sizedItemType: title,
    isList: row.is_list === 'true',
    isText,
    isNative: row.category === 'E',
    comparesLoosely:
      isText &&
      (row.collisdeterministic === 'false' || !/^(text|character varying)$/.test(item_type)),
  };
};

/** The type of the whole column, if its items have this one. */
export const typeWith = ({ isList }: PostgresColumn, item: string): string =>
  isList ? `${item}[]` : item;

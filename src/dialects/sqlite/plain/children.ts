import type { Query } from '../../catalog.js';
import type { ChildKey, KnownTable } from '../migration/definitions/table.js';
import { indexChild, indexName } from '../migration/rebuild.js';
import { inSavepoint } from '../migration/script.js';
import { quote } from '../migration/text.js';
import { createSilencer } from '../migration/update.js';
import { holds, KEYS } from './tables.js';
import type { Refusal } from './tally.js';

// With foreign keys on, DROP TABLE first deletes the rows, and so acts on those that refer to them.

/** What lets a table be dropped and filled again with foreign keys on. */
export type ChildGuard = {
  /** The tables whose foreign keys would act, with the event that must be cancelled. */
  readonly acting: readonly { readonly table: string; readonly event: string }[];
  readonly unindexed: readonly ChildKey[];
};

export const NO_GUARD: ChildGuard = { acting: [], unindexed: [] };

const actingKeysTo = (table: string): string =>
  `${KEYS} AND "table" = ${quote(table)} COLLATE NOCASE AND on_delete NOT IN ('NO ACTION', 'RESTRICT')`;

const isIndexed = ({ table, columns }: ChildKey): string =>
  `EXISTS (SELECT 1 FROM pragma_index_list(${quote(table)}) AS list, pragma_index_info(list.name) AS part
  WHERE NOT partial AND seqno = 0 AND part.name = ${quote(columns[0] ?? '')} COLLATE NOCASE)`;

export const childGuardOf = async (query: Query, known: KnownTable): Promise<ChildGuard> => {
  const rows = await query(
    `SELECT DISTINCT child.name AS name, CASE on_delete WHEN 'CASCADE' THEN 'DELETE' ELSE 'UPDATE' END AS event ${actingKeysTo(known.name)}`,
  );
  const unindexed: ChildKey[] = [];
  for (const child of known.children)
    if (!(await holds(query, isIndexed(child)))) unindexed.push(child);
  return { acting: rows.map(({ name = '', event = '' }) => ({ table: name, event })), unindexed };
};

const silencerName = (index: number): string => `enumerant_keep_${index}`;

export const silenceChildren = ({ acting }: ChildGuard): string[] =>
  acting.flatMap(({ table, event }, index) =>
    inSavepoint(
      `-- Keeps the foreign key from changing these rows when their parent is dropped.\n${createSilencer(silencerName(index), `BEFORE ${event}`, table)}`,
    ),
  );

/** The statements before DROP TABLE, before the table is filled again, and after that. */
export const guardStatements = (
  { acting, unindexed }: ChildGuard,
  parent: string,
): Record<'beforeDrop' | 'beforeFill' | 'afterFill', string[]> => ({
  beforeDrop: unindexed.flatMap((child, index) => inSavepoint(indexChild(child, index))),
  // What was on a table that refers to itself has gone with it.
  beforeFill: unindexed.flatMap((child, index) =>
    child.table === parent ? indexChild(child, index) : [],
  ),
  afterFill: [
    ...acting.flatMap(({ table }, index) =>
      table === parent ? [] : `DROP TRIGGER temp.${silencerName(index)}`,
    ),
    ...unindexed.map((_, index) => `DROP INDEX ${indexName(index)}`),
  ],
});

/** Foreign keys stay on inside a transaction, and the database may have gained one since. */
export const unguardedChildren = ({ acting }: ChildGuard, parent: string): Refusal => {
  const isUnguarded = ` AND child.name NOT IN (SELECT tbl_name FROM sqlite_temp_master WHERE name GLOB 'enumerant_keep_*')`;
  return {
    message: `Dropping ${parent} would change the rows that refer to it. Switch foreign keys off before the transaction begins.`,
    query: `SELECT 1 ${actingKeysTo(parent)} AND (SELECT foreign_keys FROM pragma_foreign_keys)${acting.length > 0 ? isUnguarded : ''}`,
  };
};

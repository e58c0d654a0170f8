import { fail } from '../../../core/error.js';
import { show } from '../../../core/wording.js';
import type { Query } from '../../catalog.js';
import type { Migration } from '../../planner.js';
import type { SqliteColumnChange } from '../migration/change.js';
import { isOutdated } from '../migration/definitions/redefine.js';
import { firesBeforeUpdate, type KnownTable } from '../migration/definitions/table.js';
import { isUnique } from '../migration/in-place.js';
import { quote } from '../migration/text.js';
import { byTable, knownTableOf, workOf } from '../migration/work.js';

/** A table whose columns change. */
export type ChangedTable = {
  readonly known: KnownTable;
  readonly changes: readonly SqliteColumnChange[];
  readonly isRebuilt: boolean;
  /** Whether a foreign key starts or ends at a column whose rows change. */
  readonly isJoined: boolean;
};

export const holds = async (query: Query, condition: string): Promise<boolean> =>
  (await query(`SELECT 1 AS holds WHERE ${condition}`)).length > 0;

/** The foreign keys of the database, each with the table that has it as `child.name`. */
export const KEYS = `FROM sqlite_master AS child, pragma_foreign_key_list(child.name) WHERE child.type = 'table'`;

const hasKey = ({ column }: SqliteColumnChange, kind: 'any' | 'cascading'): string => {
  const isColumn = (table: string, field: string): string =>
    `${table} = ${quote(column.table)} COLLATE NOCASE AND ${field} = ${quote(column.column)} COLLATE NOCASE`;
  const isParent = isColumn(
    '"table"',
    `coalesce("to", (SELECT name FROM pragma_table_info("table") WHERE pk = seq + 1))`,
  );
  return kind === 'any'
    ? `EXISTS (SELECT 1 ${KEYS} AND (${isParent} OR ${isColumn('child.name', '"from"')}))`
    : `EXISTS (SELECT 1 ${KEYS} AND ${isParent} AND on_update NOT IN ('NO ACTION', 'RESTRICT'))`;
};

/** An UPDATE would pass a new key on to other rows, and a swap would meet itself in a unique index. */
const defeatsUpdate = (change: SqliteColumnChange): string =>
  hasKey(change, 'cascading') + (change.isRepeatable ? '' : ` OR ${isUnique(change)}`);

const changedTableOf = async (
  query: Query,
  table: string,
  changes: readonly SqliteColumnChange[],
): Promise<ChangedTable> => {
  const known =
    knownTableOf(table, changes) ??
    fail({
      code: 'UNREPRESENTABLE',
      problem: `${show(table)} is not an ordinary table, so no plain SQL can be written for it.`,
      expected: 'a table that CREATE TABLE defines',
      resolution: 'Pass --guarded.',
      input: table,
    });
  const moving = changes.filter(({ moved }) => moved.length > 0);
  const holdsForAny = async (condition: (change: SqliteColumnChange) => string): Promise<boolean> =>
    moving.length > 0 && holds(query, moving.map(condition).join(' OR '));
  return {
    known,
    changes,
    isRebuilt:
      changes.some((change) => isOutdated(known, change)) ||
      (moving.length > 0 && known.attached.some(firesBeforeUpdate)) ||
      (await holdsForAny(defeatsUpdate)),
    isJoined: await holdsForAny((change) => hasKey(change, 'any')),
  };
};

/** The tables that need a statement, or a mark. */
export const changedTablesOf = async (
  query: Query,
  migrations: readonly Migration[],
): Promise<ChangedTable[]> => {
  const tables: ChangedTable[] = [];
  for (const { table, changes } of byTable(workOf(migrations).changes))
    tables.push(await changedTableOf(query, table, changes));
  return tables.filter(
    ({ changes, isRebuilt }) =>
      isRebuilt || changes.some(({ moved, isRepeatable }) => moved.length > 0 || !isRepeatable),
  );
};

import type { LiveColumn, Query } from '../../catalog.js';
import { identifier } from '../../sql/text.js';
import { describeColumn } from '../catalog/column.js';
import { mysql } from '../dialect.js';
import {
  CATALOG_DEFAULT,
  hasNamesakeCheck,
  isColumn,
  isInUniqueIndex,
  onColumn,
  onTable,
  schemaOf,
  timestampsOf,
} from '../migration/catalog.js';
import type { MysqlColumnChange } from '../migration/change.js';
import { quote } from '../migration/script.js';
import { temporaryFormsOf, type TemporaryForms } from '../migration/temporary-forms.js';
import { formIn } from '../migration/values.js';
import { readDefaults, type Defaults } from './defaults.js';

/** A change, with what the development database says of its column. */
export type LiveChange = MysqlColumnChange & {
  readonly live: LiveColumn;
  readonly defaults: Defaults;
  /** The column's collation, unless it is that of its table, which MODIFY gives it anyway. */
  readonly ownCollation: string | undefined;
  readonly isNullable: boolean;
  readonly isInvisible: boolean;
  readonly comment: string;
  readonly catalogDefault: string;
  readonly hasNamesakeCheck: boolean;
  readonly isInForeignKey: boolean;
  /** The columns with ON UPDATE CURRENT_TIMESTAMP. */
  readonly timestamps: readonly string[];
  /** Only if a unique index makes them necessary. */
  readonly temporary: TemporaryForms | undefined;
  /** Whether the UPDATE only writes forms that the column allows already. */
  readonly allowsTargets: boolean;
};

/** The column may lack a member that is only locked so far, so its own CHECK and labels are asked. */
const allowsTargets = async (
  query: Query,
  { column, kind, from, to, updates }: MysqlColumnChange,
  { labels, checks, cast }: LiveColumn,
): Promise<boolean> => {
  for (const target of new Set(updates.values())) {
    if (target === null) continue;
    const text = kind === 'list' ? mysql.listText(to.type, [target]) : `${formIn(to, target)}`;
    if (!from.stored.includes(target) || labels?.includes(text) === false) return false;
    const value = kind === 'number' ? text : cast(quote(text));
    const [row] = await query(
      `SELECT ${['TRUE', ...checks].join(' AND ')} AS is_allowed FROM (SELECT ${value} AS ${identifier(mysql, column.column)}) AS trial`,
    );
    if (row?.is_allowed !== '1') return false;
  }
  return true;
};

/** `undefined` if there is no such column. */
export const readLive = async (
  query: Query,
  change: MysqlColumnChange,
): Promise<LiveChange | undefined> => {
  const { column } = change;
  const live = await describeColumn(query, column);
  if (!live) return undefined;
  const [row = {}] = await query(`SELECT COLLATION_NAME AS own_collation, IS_NULLABLE AS nullable,
  EXTRA AS extra, COLUMN_COMMENT AS remark, ${isInUniqueIndex(column)} AS is_unique,
  ${CATALOG_DEFAULT} AS catalog_default, ${hasNamesakeCheck(column)} AS has_namesake,
  (SELECT TABLE_COLLATION FROM information_schema.TABLES WHERE ${onTable(column)}) AS table_collation,
  EXISTS (SELECT 1 FROM information_schema.KEY_COLUMN_USAGE WHERE REFERENCED_TABLE_NAME IS NOT NULL AND ((${onColumn(column)})
    OR (REFERENCED_TABLE_SCHEMA = ${schemaOf(column)} AND REFERENCED_TABLE_NAME = ${quote(column.table)} AND ${isColumn(column, 'REFERENCED_COLUMN_NAME')}))) AS is_linked
FROM information_schema.COLUMNS WHERE ${onColumn(column)}`);
  const timestamps = await query(
    `SELECT COLUMN_NAME AS name FROM ${timestampsOf(column)} ORDER BY ORDINAL_POSITION`,
  );
  const needsTemporary = row.is_unique === '1' && !change.isRepeatable;
  return {
    ...change,
    live,
    defaults: await readDefaults(query, change, live),
    ownCollation: row.own_collation === row.table_collation ? undefined : row.own_collation,
    isNullable: row.nullable === 'YES',
    isInvisible: /invisible/i.test(row.extra ?? ''),
    comment: row.remark ?? '',
    catalogDefault: row.catalog_default ?? '',
    hasNamesakeCheck: row.has_namesake === '1',
    isInForeignKey: row.is_linked === '1',
    timestamps: timestamps.flatMap(({ name }) => name ?? []),
    temporary: needsTemporary ? temporaryFormsOf(change) : undefined,
    allowsTargets: await allowsTargets(query, change, live),
  };
};

import type { Column } from '../../../storage/places.js';
import { digest } from '../../mark.js';
import { folded } from '../dialect.js';
import { name, quote } from './text.js';

// A mark is the name of a trigger that does nothing. Unlike a row, it can be looked for before its
// table exists, so a migration that refuses has written nothing. The triggers hang on an empty table,
// which outlives a rebuild of the user's table and goes when the database is wiped.

/** drizzle-kit push drops every table that it does not know, unless its name starts like this. */
const MARKS_TABLE = '_litestream_enumerant';

/** Prisma drops a table that it does not know under any name, but leaves views alone. */
const MARKS_VIEW = '_enumerant_migrations';

/** What the triggers hang on. */
export type MarkHost = { readonly creation: string; readonly event: string };

export const hostOf = (addsNoTable: boolean | undefined): MarkHost =>
  addsNoTable
    ? {
        creation: `CREATE VIEW IF NOT EXISTS ${MARKS_VIEW} AS SELECT 0 AS unused WHERE 0`,
        event: `INSTEAD OF DELETE ON ${name(MARKS_VIEW)}`,
      }
    : {
        creation: `CREATE TABLE IF NOT EXISTS ${MARKS_TABLE} (unused)`,
        event: `AFTER DELETE ON ${name(MARKS_TABLE)}`,
      };

export type ColumnName = Pick<Column, 'table' | 'column'>;

const prefixOf = ({ table, column }: ColumnName): string =>
  `enumerant_${digest([table, column].map(folded))}_`;

/** A query for a column's marks, oldest first, as `mark`. It works on any database. */
export const marksQuery = (column: ColumnName): string =>
  `SELECT substr(name, ${prefixOf(column).length + 1}) AS mark, rowid AS place FROM sqlite_master WHERE type = 'trigger' AND name GLOB ${quote(`${prefixOf(column)}*`)} ORDER BY rowid`;

/** SQL: whether no migration has marked the column since this one. */
export const isLatestMark = (column: ColumnName, mark: string): string =>
  `(SELECT mark FROM (${marksQuery(column)}) ORDER BY place DESC LIMIT 1) IS ${quote(mark)}`;

export const markName = (column: ColumnName, mark: string): string => prefixOf(column) + mark;

/** SQL: whether the column has this mark. */
export const hasMark = (column: ColumnName, mark: string): string =>
  `EXISTS (SELECT 1 FROM sqlite_master WHERE name = ${quote(markName(column, mark))})`;

export const isMarkOn = (column: ColumnName, trigger: string): boolean =>
  trigger.startsWith(prefixOf(column));

export const createMark = (column: ColumnName, mark: string, { event }: MarkHost): string =>
  `CREATE TRIGGER IF NOT EXISTS ${name(markName(column, mark))} ${event} BEGIN SELECT ${quote(`${column.table}.${column.column}`)}; END`;

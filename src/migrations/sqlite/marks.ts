import type { Column } from '../../storage/places.js';
import { digest } from '../mark.js';
import { folded, name, quote } from './text.js';

// A mark is the name of a trigger that does nothing. Unlike a row, it can be looked for before its
// table exists, so a migration that refuses has written nothing. The triggers hang on an empty table,
// which outlives a rebuild of the user's table and goes when the database is wiped.

/** drizzle-kit push drops every table that it does not know, unless its name starts like this. */
export const MARKS_TABLE = '_litestream_enumerant';

type Place = Pick<Column, 'table' | 'column'>;

const prefixOf = ({ table, column }: Place): string =>
  `enumerant_${digest([table, column].map(folded))}_`;

/** A query for a column's marks, oldest first, as `mark`. It works on any database. */
export const marksQuery = (place: Place): string =>
  `SELECT substr(name, ${prefixOf(place).length + 1}) AS mark, rowid AS place FROM sqlite_master WHERE type = 'trigger' AND name GLOB ${quote(`${prefixOf(place)}*`)} ORDER BY rowid`;

export const markName = (place: Place, mark: string): string => prefixOf(place) + mark;

export const isMarkOn = (place: Place, trigger: string): boolean =>
  trigger.startsWith(prefixOf(place));

export const createMark = (place: Place, mark: string, host: string): string =>
  `CREATE TRIGGER IF NOT EXISTS ${name(markName(place, mark))} AFTER DELETE ON ${name(host)} BEGIN SELECT ${quote(`${place.table}.${place.column}`)}; END`;

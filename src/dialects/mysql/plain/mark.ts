import { qualified } from '../../sql/text.js';
import { mysql } from '../dialect.js';
import { checksOf } from '../migration/catalog.js';
import type { MysqlColumnChange } from '../migration/change.js';
import { appliedWord, plainProgressPrefix, reachedWord } from '../migration/marks.js';
import { quote, section } from '../migration/script.js';

// The first ALTER TABLE adds a CHECK that says the migration has begun, and the last adds the mark.
// In between, a table of one row says which forms the rows hold. Each UPDATE sets that itself, so no
// stop can come between the two. The CHECKs go with the rows if a backup is restored, and the table
// does not, so it counts only beside the first CHECK.

/** What the rows hold, as that table says it. */
export type Progress = 'old' | 'temporary' | 'new';

const wordOf = ({ column, mark }: MysqlColumnChange): string => appliedWord(column, mark.text);

const idOf = (change: MysqlColumnChange): string => wordOf(change).slice(1);

const begunWordOf = (change: MysqlColumnChange): string => `began ${idOf(change)}`;

const says = (word: string): string => `CHECK_CLAUSE LIKE ${quote(`%${word}%`)}`;

/** MySQL has no IF NOT EXISTS here. There it gets no name, so that a second run adds a copy and goes on. */
const addCheck = (name: string, words: string): string =>
  `ADD /*M! CONSTRAINT IF NOT EXISTS enumerant_${name} */ CHECK (${quote(`enumerant: ${words}`)} IS NOT NULL)`;

/** `undefined` if there is no UPDATE that must run only once. */
export const progressTableOf = (change: MysqlColumnChange): string | undefined => {
  const { column, isRepeatable, updates } = change;
  return isRepeatable || updates.size === 0
    ? undefined
    : qualified(mysql, column.schema, `${plainProgressPrefix(column)}${idOf(change)}`);
};

export const markBegun = (change: MysqlColumnChange): string[] =>
  progressTableOf(change) ? [addCheck(`${idOf(change)}_began`, begunWordOf(change))] : [];

export const markDone = (change: MysqlColumnChange): string[] => {
  if (change.isRepeatable) return [];
  const addition = addCheck(idOf(change), `${wordOf(change)}${reachedWord(change)}`);
  return progressTableOf(change)
    ? [`/*M! DROP CONSTRAINT enumerant_${idOf(change)}_began, */ ${addition}`]
    : [addition];
};

export const isMarked = (change: MysqlColumnChange): string =>
  `EXISTS (SELECT 1 FROM ${checksOf(change.column)} AND ${says(wordOf(change))})`;

/** Whether no row is converted yet, for a change that keeps a mark. */
export const isUnconverted = (change: MysqlColumnChange): string => {
  const progress = progressTableOf(change);
  return progress ? `(SELECT forms FROM ${progress}) = 'old'` : `NOT ${isMarked(change)}`;
};

/** Fails on a NULL if an unfinished run's table is gone, since nothing then says what the rows hold. */
export const createProgress = (change: MysqlColumnChange): string[] => {
  const progress = progressTableOf(change);
  if (!progress) return [];
  return section(
    'No row may be converted twice. CHECKs record that this began and ended, and in between this table says what the rows hold.',
    [
      `CREATE TABLE IF NOT EXISTS ${progress} (forms varchar(9) PRIMARY KEY) ENGINE = InnoDB SELECT 'unknown' AS forms`,
      `UPDATE ${progress} SET forms = (SELECT CASE WHEN SUM(${says(wordOf(change))}) THEN 'new'
    WHEN SUM(${says(begunWordOf(change))}) THEN NULLIF(forms, 'unknown') ELSE 'old' END
  FROM ${checksOf(change.column)})`,
    ],
  );
};

export const dropProgress = (change: MysqlColumnChange): string[] => {
  const progress = progressTableOf(change);
  return progress ? [`DROP TABLE ${progress}`] : [];
};

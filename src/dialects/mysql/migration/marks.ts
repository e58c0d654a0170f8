import type { Column } from '../../../storage/places.js';
import { digest } from '../../mark.js';
import { asText, backticked, checksOf, onTable, schemaOf } from './catalog.js';
import type { MysqlColumnChange } from './change.js';
import { quote } from './script.js';

// Marks are words in the comment of the table's primary key. No ORM compares that comment, a dump
// keeps it, it is dropped with its table, and one ALTER TABLE changes both it and the column.
// A table without a primary key, which no TypeORM entity can be, has them in its own comment.
//
//   #1a2b3c4d           this migration has finished
//   5e6f70~1a2b3c4d     the column 5e6f70 is in this unfinished migration
//   5e6f70=1a2b3c4d@3   its stored forms have this meaning, since revision 3
//
// A plain script cannot append to a comment, so it puts its words into a CHECK that is always true.
// That too goes with its table and shows to any user who may read it. While such a script is
// unfinished, it has a table of its own.

/** A comment holds 1,024 characters. Beyond this many, the marks that follow `+` are dropped. */
const PRUNING_LENGTH = 700;
export const MAX_MARKS_LENGTH = 980;

const short = (content: unknown, length: number): string => digest(content).slice(0, length);

const idOf = ({ column }: Column): string => short(column.toLowerCase(), 6);

/** The word for a migration that has finished. It follows `+` if that changed no row, else a space. */
export const appliedWord = ({ column }: Column, markText: string): string =>
  `#${short([column.toLowerCase(), markText], 8)}`;

/** How the word starts that a column has while a migration of it is unfinished. */
export const pendingPrefix = (column: Column): string => ` ${idOf(column)}~`;

const pendingWord = ({ column, id }: MysqlColumnChange): string =>
  `${pendingPrefix(column)}${id.slice(0, 8)}`;

/** The word for what the column's stored forms mean now. `@` and the revision follow it. */
export const stateWord = (column: Column, state: string): string =>
  ` ${idOf(column)}=${state.slice(0, 8)}`;

/** The word for the state in which the change leaves the column, with its revision. */
export const reachedWord = ({ column, mark }: MysqlColumnChange): string =>
  `${stateWord(column, mark.to)}@${mark.revision ?? 0}`;

/** An expression for the revision in such a word, or 0. */
export const revisionOf = (word: string): string =>
  `CAST(CONCAT_WS('', '0', SUBSTRING_INDEX(${word}, '@', -1)) AS UNSIGNED)`;

/** How the name starts of the table that a plain script has while it converts the column. */
export const plainProgressPrefix = ({ table, column }: Column): string =>
  `enumerant_${digest([table, column.toLowerCase()])}_`;

const onKey = (column: Column): string => `${onTable(column)} AND INDEX_NAME = 'PRIMARY'`;

const keyComment = (column: Column): string =>
  `(SELECT MAX(INDEX_COMMENT) FROM information_schema.STATISTICS WHERE ${onKey(column)})`;

const tableComment = (column: Column): string =>
  `(SELECT TABLE_COMMENT FROM information_schema.TABLES WHERE ${onTable(column)})`;

/** An expression for the comments that hold marks of the column's table. */
export const commentsOf = (column: Column): string =>
  `CONCAT_WS(' ', ${keyComment(column)},\n  ${tableComment(column)})`;

const plainMarksOf = (column: Column): string =>
  `${checksOf(column)} AND CHECK_CLAUSE LIKE '%enumerant: #%'`;

/** An expression for the column's marks, but for those in CHECKs. */
export const marksOf = (column: Column): string =>
  `CONCAT_WS(' ', ${asText(commentsOf(column))},
  (SELECT MAX(${quote(pendingPrefix(column))}) FROM information_schema.TABLES WHERE TABLE_SCHEMA = ${schemaOf(column)} AND TABLE_NAME LIKE ${quote(`${plainProgressPrefix(column)}%`)}))`;

/** Sets `@enumerant_latest` to the `reachedWord` of the column's last migration, or to empty text. */
export const readLatest = (column: Column): string => {
  const wordIn = (text: string): string =>
    `IFNULL(REGEXP_SUBSTR(${asText(text)}, ${quote(` ${idOf(column)}=[0-9a-f]{8}@[0-9]+`)}), '')`;
  return `SELECT word INTO @enumerant_latest FROM (SELECT ${wordIn('@enumerant_marks')} AS word
  UNION SELECT ${wordIn('CHECK_CLAUSE')} FROM ${plainMarksOf(column)}) AS words
ORDER BY ${revisionOf('word')} DESC, word DESC LIMIT 1`;
};

/** Sets `@enumerant_marks`, and `@enumerant_state` to `new`, `begun` or `done`. */
export const readState = (change: MysqlColumnChange): string[] => [
  `SET @enumerant_marks = CONCAT_WS(' ', ${marksOf(change.column)},
  (SELECT GROUP_CONCAT(${asText('CHECK_CLAUSE')}) FROM ${plainMarksOf(change.column)}))`,
  `SET @enumerant_state = CASE WHEN LOCATE(${quote(appliedWord(change.column, change.mark.text))}, @enumerant_marks) THEN 'done'
  WHEN LOCATE(${quote(pendingWord(change))}, @enumerant_marks) THEN 'begun' ELSE 'new' END`,
];

/**
 * Sets `@enumerant_holder` to the clause of ALTER TABLE that a comment follows, and `@enumerant_notes`
 * to the present comment. A key that MySQL generated cannot be declared again, and nor can one with a
 * period, whose WITHOUT OVERLAPS the catalog does not show.
 */
export const readMarkComment = (column: Column): string[] => [
  `SET @enumerant_key = IF((SELECT SUM(DATA_TYPE IN ('date', 'datetime', 'timestamp')) < 2 AND SUM(COLUMN_NAME = 'my_row_id') = 0
    FROM information_schema.COLUMNS WHERE ${onTable(column)} AND COLUMN_KEY = 'PRI'),
  (SELECT GROUP_CONCAT(${backticked('COLUMN_NAME')}, IFNULL(CONCAT('(', SUB_PART, ')'), ''), IF(COLLATION = 'D', ' DESC', '') ORDER BY SEQ_IN_INDEX)
    FROM information_schema.STATISTICS WHERE ${onKey(column)}), NULL)`,
  `SET @enumerant_holder = IFNULL(CONCAT('DROP PRIMARY KEY, ADD PRIMARY KEY (', @enumerant_key, ') COMMENT '), 'COMMENT '),
  @enumerant_notes = IF(@enumerant_key IS NULL, ${tableComment(column)},\n  ${keyComment(column)})`,
];

/** An expression for the clause that appends words to what is kept of the comment. */
const commentClause = (kept: string, words: string): string =>
  `CONCAT(@enumerant_holder, QUOTE(TRIM(CONCAT(${kept}, IF(LOCATE('enumerant:', @enumerant_notes), '', ' enumerant:'), ${quote(words)}))))`;

/** An expression for the clause that marks the change as begun. */
export const markBegun = (change: MysqlColumnChange): string =>
  commentClause('@enumerant_notes', pendingWord(change));

/** An expression for the clause that marks the change as done. */
export const markDone = (change: MysqlColumnChange): string => {
  const { column, mark, isStaged } = change;
  const outdated = ` ${idOf(column)}[~=][0-9a-f]{8}(@[0-9]+)?`;
  const orPrunable = `${outdated}|[+]#[0-9a-f]{8}`;
  const pattern = `IF(CHAR_LENGTH(@enumerant_notes) > ${PRUNING_LENGTH}, ${quote(orPrunable)}, ${quote(outdated)})`;
  return commentClause(
    `REGEXP_REPLACE(@enumerant_notes, ${pattern}, '')`,
    `${isStaged ? ' ' : '+'}${appliedWord(column, mark.text)}${reachedWord(change)}`,
  );
};

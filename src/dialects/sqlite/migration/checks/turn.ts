import { OUT_OF_ORDER } from '../../../mark.js';
import type { SqliteColumnChange } from '../change.js';
import { marksQuery } from '../marks.js';
import { refuse } from '../script.js';
import { name, quote } from '../text.js';

/** A second run changes no row and succeeds, except in these cases, where success would mislead. */
export const refuseRerun = (change: SqliteColumnChange, isRedefined: boolean): string => {
  const { column, title, mark } = change;
  const say = (text: string): string => quote(`It has already run on ${title}, ${text}`);
  const cases = [
    `WHEN own.place < (SELECT rowid FROM sqlite_master WHERE type = 'table' AND name = ${quote(column.table)} COLLATE NOCASE)
    THEN CASE WHEN EXISTS (SELECT 1 FROM ${name(column.table)}) THEN ${say('but the table has been created anew since. If its rows are new too, drop the trigger ')} || (SELECT name FROM sqlite_master WHERE rowid = own.place) || ' and try again.' END`,
    mark.revision === undefined &&
      `WHEN latest.mark GLOB '*-${mark.from}-*' THEN ${say('and was undone since. To redo it on purpose, give it a revision.')}`,
    isRedefined &&
      `WHEN latest.place > own.place THEN ${say('and would undo the definition that a later migration gave it.')}`,
  ];
  return refuse(
    `WITH marks AS (${marksQuery(column)})
SELECT CASE ${cases.filter(Boolean).join('\n  ')} END AS problem
FROM marks AS own, (SELECT mark, max(place) AS place FROM marks) AS latest WHERE own.mark = '${mark.text}'`,
    'Nothing was changed.',
  );
};

/** A first run must find the rows as the migrations before it have left them. */
export const refuseOutOfTurn = ({ column, title, mark, isDue }: SqliteColumnChange): string => {
  const { from, to, revision = 0, follows = 0 } = mark;
  const cases = [
    `WHEN ${revision} * reached = 0 THEN CASE WHEN mark GLOB '${from}-${to}-*'
    THEN ${quote(`Another migration has already made this change to ${title}. Leave this one out.`)} END`,
    `WHEN mark GLOB '*-${from}-*' THEN NULL`,
    `WHEN reached >= ${revision} THEN 'Another migration, of revision ' || reached || ${quote(`, has already changed ${title}, so this one of revision ${revision} would misread it. ${OUT_OF_ORDER.late}`)}`,
    follows > 0 &&
      `WHEN reached < ${follows} THEN ${quote(`The migration of revision ${follows} has not run on ${title}. ${OUT_OF_ORDER.early}`)}`,
  ];
  return refuse(
    `SELECT CASE ${cases.filter(Boolean).join('\n  ')} END AS problem
FROM (SELECT mark, CAST(substr(mark, ${`${from}-${to}-`.length + 1}) AS integer) AS reached, max(place) FROM (${marksQuery(column)})) WHERE ${isDue}`,
    'Nothing was changed.',
  );
};

import { hasShapeSql, SAYS_MORE, SPLIT_THE_CHECK } from '../../../sql/member-check.js';
import { folded, sqlite } from '../../dialect.js';
import type { SqliteColumnChange } from '../change.js';
import { refuse, temporary } from '../script.js';
import { quote } from '../text.js';

/** The terms of each CHECK that names the column, in groups. */
const checksOn = ({ column }: SqliteColumnChange): string =>
  `FROM (SELECT *, CASE WHEN word IN ('(', ')', ',') OR name = ${quote(folded(column.column))} AND word NOT GLOB '''*' THEN NULL ELSE word END AS term
    FROM enumerant_words WHERE host = ${quote(folded(column.table))} AND in_check)
  GROUP BY object, top HAVING max(term IS NULL AND word NOT IN ('(', ')', ','))`;

/** `enumerant_checks`: the CHECKs that only list the members, and are either replaced or still right. */
export const listOwnChecks = (
  changes: readonly SqliteColumnChange[],
  redefined: readonly SqliteColumnChange[],
): string[] => [
  ...temporary('TABLE', 'enumerant_checks', '(object, top)'),
  ...changes
    .filter(
      (change) =>
        !change.changesCheck || (change.column.constraint !== false && redefined.includes(change)),
    )
    .map(
      (change) =>
        `INSERT INTO enumerant_checks SELECT object, top ${checksOn(change)} AND (${hasShapeSql(sqlite, change.shapes)})`,
    ),
];

export const IS_OWN_CHECK =
  'EXISTS (SELECT 1 FROM enumerant_checks AS own WHERE own.object = words.object AND own.top = words.top)';

/** A CHECK that has the declared name, or a list of all members, would keep the new ones out if it stayed. */
export const refuseStricterCheck = (change: SqliteColumnChange): string[] => {
  const { column, checkName, changesCheck, shapes, title, isDue } = change;
  const [{ required = [], count = 0 } = {}] = shapes;
  if (column.constraint === false || !changesCheck) return [];
  const listsAll = `max(word = 'in') AND count(DISTINCT CASE WHEN term IN (${required.map(quote).join(', ')}) THEN term END) >= ${count}`;
  return [
    refuse(
      `SELECT coalesce('The CHECK ' || check_name, 'A CHECK') || ${quote(` of ${title} ${SAYS_MORE}`)} AS problem
  ${checksOn(change)} AND ${isDue} AND NOT is_told AND NOT (${hasShapeSql(sqlite, shapes)})
    AND (check_name = ${quote(folded(checkName))} OR ${listsAll})`,
      SPLIT_THE_CHECK,
    ),
  ];
};

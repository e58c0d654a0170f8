import { folded } from '../../dialect.js';
import type { SqliteColumnChange } from '../change.js';
import type { KnownTable } from '../definitions/table.js';
import { requiredName } from '../replace.js';
import { refuse, refuseIf } from '../script.js';
import { anyName, anyOf, quote } from '../text.js';
import { columnInfo } from './column.js';
import { CULPRIT, KIND, USES } from './dependents.js';
import { IS_OWN_CHECK } from './own-check.js';

// Refuses what dropping a column or a table would lose. `--vouch` does not override these checks.

/** What the column that is added anew would lack. */
export const refuseUndeclared = (change: SqliteColumnChange): string[] => {
  const { column, title } = change;
  const info = `SELECT 1 ${columnInfo(change)}`;
  const hasRequiredCheck = `EXISTS (SELECT 1 FROM enumerant_words WHERE check_name = ${quote(folded(requiredName(change)))})`;
  return [
    column.default === undefined &&
      refuseIf(
        `EXISTS (${info} AND upper(dflt_value) <> 'NULL')`,
        `${title} has a default: declare it for the migration.`,
        'Pass --default, or set the default of the column.',
      ),
    !column.notNull &&
      refuseIf(
        `EXISTS (${info} AND "notnull") OR ${hasRequiredCheck}`,
        `${title} is NOT NULL: declare that for the migration.`,
        'Pass --not-null, or set notNull on the column.',
      ),
  ].filter((statement) => statement !== false);
};

/** `replaced` is SQL on `enumerant_columns`. */
export const refuseAttached = (replaced: string, changes: readonly SqliteColumnChange[]): string =>
  refuse(
    `SELECT ${KIND} || ' ' || ${CULPRIT} || ' names ' || label || ', so that column cannot be dropped and added anew.' AS problem
${USES}
WHERE (${replaced}) AND host = relation AND NOT positional AND before_wrapper <> 'references'
  AND (type = 'index' OR type = 'table' AND depth > 1 AND (in_constraint OR item <> field))
UNION ALL SELECT label || ' would lose its ' || CASE WHEN in_check THEN coalesce('CHECK ' || check_name, 'other CHECK') ELSE upper(word) || ' clause' END || '.'
FROM enumerant_columns, enumerant_words AS words
WHERE (${replaced}) AND host = relation AND item = field AND NOT in_constraint
  AND (depth = 1 AND word IN ${anyOf('primary unique collate references conflict')}
    OR in_check AND NOT ${IS_OWN_CHECK} AND coalesce(check_name, '') NOT IN ${anyName(changes.map(requiredName))})`,
    'To change the CHECK or default without that, the migration must know the table. Use enumerant migrate with Drizzle tables, with the format typeorm or kysely, or in a folder whose scripts create the table. In code, set the definitions of the column.',
  );

/** SQLite ignores parentheses around a default and the words NO ACTION, and we set what we declare. */
const factsOf = (table: string, changes: readonly SqliteColumnChange[], isTold: 0 | 1): string => {
  const columns = (chosen: readonly SqliteColumnChange[]): string =>
    anyName(chosen.map(({ column }) => column.column));
  return `SELECT CASE WHEN type <> 'table' THEN type || ' ' || lower(object_name) WHEN in_check THEN coalesce('CHECK ' || check_name, 'CHECK list')
      WHEN in_constraint OR depth = 0 THEN 'list of constraints' ELSE 'column ' || item END AS part,
    CASE WHEN word GLOB '''*' THEN word ELSE name END || CASE WHEN type <> 'table' OR in_check THEN ' ' || coalesce(name_a1, '') ELSE '' END AS fact, count(*)
  FROM enumerant_words AS words
  WHERE host = ${quote(folded(table))} AND is_told = ${isTold} AND NOT ${IS_OWN_CHECK} AND (type <> 'table' OR in_check OR NOT (
    word IN ${anyOf('( ) , constraint check no action')} OR b1 = 'constraint' OR 'action' IN (a2, a3) AND word IN ('on', 'update', 'delete')
    OR word IN ('not', 'null') AND item IN (SELECT item FROM enumerant_words WHERE object = words.object AND word = 'primary')
    OR item IS NOT NULL AND (b2 IN ('(', ',') AND depth = 1 AND item IN ${columns(changes.filter(({ changesType }) => changesType))}
      OR 'default' IN (word, b1, CASE b1 WHEN '(' THEN b2 ELSE '' END) AND item IN ${columns(changes.filter(({ defaultClause }) => defaultClause))})))
  GROUP BY 1, 2`;
};

/** A rebuild writes the table as we were told of it, so that must be how it is. */
export const refuseDifferences = (
  table: KnownTable,
  changes: readonly SqliteColumnChange[],
): string[] => [
  refuse(
    `WITH found AS (${factsOf(table.name, changes, 0)}), told AS (${factsOf(table.name, changes, 1)})
SELECT 'The ' || part || ${quote(` of ${table.name} `)} || CASE
  WHEN part NOT IN (SELECT part FROM told) THEN 'would be lost, since the migration does not know it.'
  WHEN part NOT IN (SELECT part FROM found) THEN 'is not in the database.' ELSE 'is not as the migration knows it.' END AS problem
FROM (SELECT part FROM (SELECT * FROM found EXCEPT SELECT * FROM told) UNION SELECT part FROM (SELECT * FROM told EXCEPT SELECT * FROM found))`,
    'The table must be rebuilt from the definition that the migration was written with. Bring the database in line with that, or define the difference in an earlier migration and write this one again.',
  ),
  refuse(
    `SELECT ${quote(`Dropping ${table.name} to rebuild it would change the rows of `)} || tables.name || ', whose foreign key the migration does not know.' AS problem
FROM sqlite_master AS tables, pragma_foreign_key_list(tables.name), pragma_foreign_keys
WHERE foreign_keys AND tables.type = 'table' AND "table" = ${quote(table.name)} COLLATE NOCASE AND on_delete NOT IN ('NO ACTION', 'RESTRICT')
  AND lower(tables.name) NOT IN ${anyName(table.children.map((child) => child.table))}`,
    'Run PRAGMA foreign_keys = OFF before the transaction of the migration begins.',
  ),
];

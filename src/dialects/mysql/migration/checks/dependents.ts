import { identifier } from '../../../sql/text.js';
import { mysql } from '../../dialect.js';
import {
  asText,
  checksOf,
  isColumn,
  onColumn,
  onTable,
  refersTo,
  schemaOf,
  titleOf,
} from '../catalog.js';
import type { MysqlColumnChange } from '../change.js';
import { hasCheck } from '../column-type.js';
import { isRedefined } from '../definition.js';
import { computed, quote, quoteAll, refuseIf } from '../script.js';
import { NOT_BEGUN } from './column.js';
import { searchForLabels } from './labels.js';
import { allPrograms, isUserSchema, programsUsing } from './programs.js';

/** A query for dependent objects. `body` is their SQL. */
const select = (kind: string, name: string, body: string, source: string): string =>
  `SELECT '${kind}' AS kind, ${asText(name)} AS name, ${asText(body)} AS body FROM ${source}`;

const otherChecks = ({ column, oldChecks }: MysqlColumnChange): string =>
  select(
    'CHECK',
    'CONSTRAINT_NAME',
    'CHECK_CLAUSE',
    `${checksOf(column)} AND ${refersTo(column, 'CHECK_CLAUSE')} AND CHECK_CLAUSE NOT REGEXP '^json_valid[(][^()]*[)]$'${oldChecks.length > 0 ? ` AND CONSTRAINT_NAME NOT IN (${quoteAll(oldChecks)})` : ''}`,
  );

const foreignKeys = ({ column }: MysqlColumnChange): string =>
  `information_schema.KEY_COLUMN_USAGE WHERE ${isUserSchema('TABLE_SCHEMA')} AND REFERENCED_TABLE_NAME IS NOT NULL AND ((${onColumn(column)})
    OR (REFERENCED_TABLE_SCHEMA = ${schemaOf(column)} AND REFERENCED_TABLE_NAME = ${quote(column.table)} AND ${isColumn(column, 'REFERENCED_COLUMN_NAME')}))`;

const expressionsIn = (
  { column }: MysqlColumnChange,
  table: string,
  name: string,
  kind: string,
  expression: string,
): string =>
  select(
    kind,
    name,
    expression,
    `information_schema.${table} WHERE ${onTable(column)} AND ${refersTo(column, expression)}`,
  );

/** Queries for the expressions of the table that use the column, each with its kind, its name and its SQL. */
const expressionQueries = (change: MysqlColumnChange): string[] => [
  otherChecks(change),
  expressionsIn(change, 'COLUMNS', 'COLUMN_NAME', 'generated column', 'GENERATION_EXPRESSION'),
  // Only MySQL has indexes on expressions, and MariaDB skips this comment.
  `${expressionsIn(change, 'COLUMNS', 'COLUMN_NAME', 'default of', 'COLUMN_DEFAULT')}
  /*!80013 UNION ${select('index', 'INDEX_NAME', 'EXPRESSION', `information_schema.STATISTICS WHERE TABLE_SCHEMA = @enumerant_schema AND TABLE_NAME = @enumerant_table AND LOCATE(@enumerant_name, LOWER(EXPRESSION))`)} */`,
];

/** Queries for what a change of rows concerns, whatever its SQL says. */
const structureQueries = (change: MysqlColumnChange): string[] => {
  const { column, kind, updates } = change;
  const partitioning = "IF(PARTITION_METHOD REGEXP 'RANGE|LIST', PARTITION_EXPRESSION, NULL)";
  const updateTriggers = `information_schema.TRIGGERS WHERE EVENT_OBJECT_SCHEMA = ${schemaOf(column)} AND EVENT_OBJECT_TABLE = ${quote(column.table)} AND EVENT_MANIPULATION = 'UPDATE'`;
  const uniqueIndexes = `information_schema.STATISTICS WHERE ${onColumn(column)} AND NON_UNIQUE = 0`;
  return [
    expressionsIn(change, 'PARTITIONS', 'TABLE_NAME', 'partitioning of', partitioning),
    select('foreign key', 'CONSTRAINT_NAME', "''", foreignKeys(change)),
    // MySQL cannot turn a trigger off, so it would fire for every converted row.
    ...(updates.size > 0 ? [select('trigger', 'TRIGGER_NAME', "''", updateTriggers)] : []),
    ...(kind === 'list' ? [select('unique index', 'INDEX_NAME', "''", uniqueIndexes)] : []),
  ];
};

/** Statements to run first, and queries for all that stands in the way. */
const obstaclesOf = (change: MysqlColumnChange): { statements: string[]; queries: string[] } => {
  const { column, invalidates, labels, changesOnlyLabels } = change;
  if (invalidates === 'nothing')
    return { statements: [], queries: [`${otherChecks(change)} AND NOT @enumerant_has_check`] };
  const programs = `SELECT * FROM (WITH RECURSIVE ${programsUsing(column)} SELECT * FROM programs) AS used`;
  const judgesUses = invalidates === 'forms' && !changesOnlyLabels;
  const queries = [
    ...(invalidates === 'forms' ? structureQueries(change) : []),
    ...(judgesUses
      ? [programs, ...expressionQueries(change)]
      : [`${programs} WHERE kind LIKE 'unreadable%'`]),
  ];
  if (judgesUses && labels.length === 0) return { statements: [], queries };
  const { statements, query } = searchForLabels(
    change,
    `${allPrograms(column)}
  UNION ALL SELECT kind, name, ${quote(column.table)}, body FROM (${expressionQueries(change).join('\n  UNION ')}) AS expressions`,
  );
  return {
    statements,
    queries: [
      ...queries,
      `SELECT ${asText('kind')}, ${asText('title')}, '' FROM (${query}) AS at_risk`,
    ],
  };
};

const RISKS = {
  forms: 'may rely on its old stored forms. Drop each and create it anew afterwards',
  positions:
    'may sort by it or compare it with a number, and its labels get other positions. Make each compare labels',
  nothing: "may refuse the new members. Declare it as the column's constraint",
};

const CHECK_HINT = computed(
  `IF(@enumerant_found REGEXP '(^|, )CHECK ', ${quote(" If a CHECK only lists the members, declare its name as the column's constraint.")}, '')`,
);

const TRIGGER_HINT = computed(
  `IF(@enumerant_found REGEXP '(^|, )trigger ', ${quote(' An UPDATE trigger counts whatever it says, since it would fire for each converted row.')}, '')`,
);

const refuseDependents = (change: MysqlColumnChange, vouch: readonly string[]): string[] => {
  const { column, invalidates } = change;
  const { statements, queries } = obstaclesOf(change);
  const listed = (item: string, separator: string): string =>
    `GROUP_CONCAT(DISTINCT ${item} ORDER BY ${item} SEPARATOR '${separator}')`;
  return [
    // The user's text stays out of the comment that only MySQL runs, which it could end.
    `SET @enumerant_schema = ${schemaOf(column)}, @enumerant_table = ${quote(column.table)}, @enumerant_name = LOWER(${quote(identifier(mysql, column.column))})`,
    ...statements,
    `SELECT ${listed("CONCAT(kind, ' ', name)", ', ')},
  ${listed(`CONCAT('--vouch "', REPLACE(name, '"', '""'), '"')`, ' ')} INTO @enumerant_found, @enumerant_flags FROM (
  ${queries.join('\n  UNION ')}
) AS holders${vouch.length > 0 ? ` WHERE name NOT IN (${quoteAll(vouch)})` : ''}`,
    refuseIf(
      `${NOT_BEGUN} AND @enumerant_found IS NOT NULL`,
      `${titleOf(column)} is used by `,
      computed('@enumerant_found'),
      `, which ${RISKS[invalidates]}, or vouch for it by name: `,
      computed('@enumerant_flags'),
      '.',
      ...(invalidates === 'forms' ? [CHECK_HINT, TRIGGER_HINT] : []),
    ),
  ];
};

const refuseForeignKeys = (change: MysqlColumnChange): string[] => [
  `SELECT GROUP_CONCAT(CONSTRAINT_NAME SEPARATOR ', ') INTO @enumerant_found FROM ${foreignKeys(change)}`,
  refuseIf(
    `${NOT_BEGUN} AND @enumerant_found IS NOT NULL`,
    `${titleOf(change.column)} cannot change its type while it is in the foreign key `,
    computed('@enumerant_found'),
    '. Drop the key, and add it again afterwards.',
  ),
];

/** Names what depends on the column and could be misled by the change, or would block it. */
export const checkDependents = (change: MysqlColumnChange, vouch: readonly string[]): string[] => [
  ...(change.invalidates !== 'nothing' || hasCheck(change.column)
    ? refuseDependents(change, vouch)
    : []),
  ...(isRedefined(change) ? refuseForeignKeys(change) : []),
];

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
  const { column, kind } = change;
  const partitioning = "IF(PARTITION_METHOD REGEXP 'RANGE|LIST', PARTITION_EXPRESSION, NULL)";
  const uniqueIndexes = `information_schema.STATISTICS WHERE ${onColumn(column)} AND NON_UNIQUE = 0`;
  return [
    expressionsIn(change, 'PARTITIONS', 'TABLE_NAME', 'partitioning of', partitioning),
    select('foreign key', 'CONSTRAINT_NAME', "''", foreignKeys(change)),
    ...(kind === 'list' ? [select('unique index', 'INDEX_NAME', "''", uniqueIndexes)] : []),
  ];
};

const updateTriggers = ({ column }: MysqlColumnChange): string =>
  select(
    'trigger',
    'TRIGGER_NAME',
    "''",
    `information_schema.TRIGGERS WHERE EVENT_OBJECT_SCHEMA = ${schemaOf(column)} AND EVENT_OBJECT_TABLE = ${quote(column.table)} AND EVENT_MANIPULATION = 'UPDATE'`,
  );

const withRisk = (risk: string, queries: readonly string[]): string =>
  `SELECT kind, name, '${risk}' AS risk FROM (${queries.join('\n  UNION ')}) AS found`;

/** Statements to run first, and queries for the `kind`, `name` and `risk` of all that stands in the way. */
const obstaclesOf = (change: MysqlColumnChange): { statements: string[]; queries: string[] } => {
  const { column, invalidates, labels, changesOnlyLabels, updates } = change;
  if (invalidates === 'nothing')
    return {
      statements: [],
      queries: [withRisk('column', [`${otherChecks(change)} AND NOT @enumerant_has_check`])],
    };
  const programs = `SELECT * FROM (WITH RECURSIVE ${programsUsing(column)} SELECT * FROM programs) AS used`;
  const judgesUses = invalidates === 'forms' && !changesOnlyLabels;
  const queries = [
    withRisk('column', [
      ...(invalidates === 'forms' ? structureQueries(change) : []),
      ...(judgesUses
        ? [programs, ...expressionQueries(change)]
        : [`${programs} WHERE kind LIKE 'unreadable%'`]),
    ]),
    ...(updates.size > 0 ? [withRisk('firing', [updateTriggers(change)])] : []),
  ];
  if (judgesUses && labels.length === 0) return { statements: [], queries };
  const { statements, query } = searchForLabels(
    change,
    `${allPrograms(column)}
  UNION ALL SELECT kind, name, ${quote(column.table)}, body FROM (${expressionQueries(change).join('\n  UNION ')}) AS expressions`,
  );
  return { statements, queries: [...queries, query] };
};

const RISKS = {
  forms: 'may rely on its old stored forms. Drop each and create it anew afterwards',
  positions:
    'may sort by it or compare it with a number, and its labels get other positions. Make each compare labels',
  nothing: "may refuse the new members. Declare it as the column's constraint",
};

const CHECK_HINT = computed(
  `IF(@enumerant_found_column REGEXP '(^|, )CHECK ', ${quote(" If a CHECK only lists the members, declare its name as the column's constraint.")}, '')`,
);

const ORDER_HINT = computed(
  `IF(@enumerant_found_column REGEXP '(^|, )(view|trigger|function|procedure|event) ', ${quote(' Sorting by the column counts too, even without a constant.')}, '')`,
);

/** For each `risk` that the change can have, what the objects do and how to mend them. */
const reasonsOf = ({
  invalidates,
  labels,
  changesPositions,
  updates,
}: MysqlColumnChange): [string, string][] => {
  const reasons = {
    column: RISKS[invalidates],
    order:
      labels.length > 0 &&
      `sorts by it or compares it by ${changesPositions ? 'order, pattern or position' : 'order or pattern'}, and may give another result afterwards. Change each`,
    firing:
      updates.size > 0 &&
      'would fire for each converted row, since MySQL cannot turn a trigger off. Drop each and create it anew afterwards',
  };
  return Object.entries(reasons).filter((entry): entry is [string, string] => entry[1] !== false);
};

const refuseDependents = (change: MysqlColumnChange, vouch: readonly string[]): string[] => {
  const { column, invalidates } = change;
  const { statements, queries } = obstaclesOf(change);
  const reasons = reasonsOf(change);
  const listed = (risk: string, item: string, separator: string): string =>
    `GROUP_CONCAT(DISTINCT IF(risk = '${risk}', ${item}, NULL) ORDER BY ${item} SEPARATOR '${separator}')`;
  const lists = reasons.flatMap(([risk]) => [
    listed(risk, "CONCAT(kind, ' ', name)", ', '),
    listed(risk, `CONCAT('--vouch "', REPLACE(name, '"', '""'), '"')`, ' '),
  ]);
  return [
    // The user's text stays out of the comment that only MySQL runs, which it could end.
    `SET @enumerant_schema = ${schemaOf(column)}, @enumerant_table = ${quote(column.table)}, @enumerant_name = LOWER(${quote(identifier(mysql, column.column))})`,
    ...statements,
    `SELECT ${lists.join(',\n  ')}
INTO ${reasons.map(([risk]) => `@enumerant_found_${risk}, @enumerant_flags_${risk}`).join(', ')} FROM (
  ${queries.join('\n  UNION ')}
) AS holders${vouch.length > 0 ? ` WHERE name NOT IN (${quoteAll(vouch)})` : ''}`,
    ...reasons.map(([risk, reason]) =>
      refuseIf(
        `${NOT_BEGUN} AND @enumerant_found_${risk} IS NOT NULL`,
        `${titleOf(column)} is used by `,
        computed(`@enumerant_found_${risk}`),
        `, which ${reason}, or ${risk === 'firing' ? 'let it fire' : 'vouch for it by name'}: `,
        computed(`@enumerant_flags_${risk}`),
        '.',
        ...(risk === 'column' && invalidates === 'forms' ? [CHECK_HINT, ORDER_HINT] : []),
      ),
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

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
import { isUserSchema, programsUsing } from './programs.js';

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

/** Queries for all that can hold a stored form, each with its kind, its name and its SQL. */
const dependentQueries = (change: MysqlColumnChange): string[] => {
  const { column, kind, updates } = change;
  const expressionsIn = (table: string, name: string, label: string, expression: string): string =>
    select(
      label,
      name,
      expression,
      `information_schema.${table} WHERE ${onTable(column)} AND ${refersTo(column, expression)}`,
    );
  const partitioning = "IF(PARTITION_METHOD REGEXP 'RANGE|LIST', PARTITION_EXPRESSION, NULL)";
  const updateTriggers = `information_schema.TRIGGERS WHERE EVENT_OBJECT_SCHEMA = ${schemaOf(column)} AND EVENT_OBJECT_TABLE = ${quote(column.table)} AND EVENT_MANIPULATION = 'UPDATE'`;
  const uniqueIndexes = `information_schema.STATISTICS WHERE ${onColumn(column)} AND NON_UNIQUE = 0`;
  return [
    otherChecks(change),
    'SELECT * FROM programs',
    expressionsIn('COLUMNS', 'COLUMN_NAME', 'generated column', 'GENERATION_EXPRESSION'),
    expressionsIn('COLUMNS', 'COLUMN_NAME', 'default of', 'COLUMN_DEFAULT'),
    // Only MySQL has indexes on expressions, and MariaDB skips this comment.
    `${expressionsIn('PARTITIONS', 'TABLE_NAME', 'partitioning of', partitioning)}
  /*!80013 UNION ${select('index', 'INDEX_NAME', 'EXPRESSION', `information_schema.STATISTICS WHERE TABLE_SCHEMA = @enumerant_schema AND TABLE_NAME = @enumerant_table AND LOCATE(@enumerant_name, LOWER(EXPRESSION))`)} */`,
    select('foreign key', 'CONSTRAINT_NAME', "''", foreignKeys(change)),
    // MySQL cannot turn a trigger off, so it would fire for every converted row.
    ...(updates.size > 0 ? [select('trigger', 'TRIGGER_NAME', "''", updateTriggers)] : []),
    ...(kind === 'list' ? [select('unique index', 'INDEX_NAME', "''", uniqueIndexes)] : []),
  ];
};

const RISKS = {
  forms: 'may rely on its old stored forms. Drop each and create it anew afterwards',
  positions:
    'may compare it with a number, which means the position of a label. Make each compare labels',
  nothing: "may refuse the new members. Declare it as the column's constraint",
};

const CHECK_HINT = computed(
  `IF(@enumerant_found REGEXP '(^|, )CHECK ', ${quote(" If a CHECK only lists the members, declare its name as the column's constraint.")}, '')`,
);

/** A number that is no part of a name or of quoted text, and so could be the position of a label. */
const HAS_NUMBER = "body REGEXP '(^|[^[:alnum:]_$''`])[0-9]'";

const refuseDependents = (change: MysqlColumnChange, vouch: readonly string[]): string[] => {
  const { column, invalidates } = change;
  const conditions = [
    invalidates === 'forms' && 'TRUE',
    invalidates === 'positions' && `${HAS_NUMBER} OR kind LIKE 'unreadable%'`,
    invalidates === 'nothing' && 'NOT @enumerant_has_check',
    vouch.length > 0 && `name NOT IN (${quoteAll(vouch)})`,
  ].filter((condition) => condition !== false);
  const onlyChecks = invalidates === 'nothing';
  const withPrograms = onlyChecks ? '' : `WITH RECURSIVE ${programsUsing(column)}\n`;
  const queries = onlyChecks ? [otherChecks(change)] : dependentQueries(change);
  return [
    // The user's text stays out of the comment that only MySQL runs, which it could end.
    `SET @enumerant_schema = ${schemaOf(column)}, @enumerant_table = ${quote(column.table)}, @enumerant_name = LOWER(${quote(identifier(mysql, column.column))})`,
    `${withPrograms}SELECT GROUP_CONCAT(DISTINCT CONCAT(kind, ' ', name) ORDER BY CONCAT(kind, ' ', name) SEPARATOR ', ') INTO @enumerant_found FROM (
  ${queries.join('\n  UNION ')}
) AS holders WHERE (${conditions.join(') AND (')})`,
    refuseIf(
      `${NOT_BEGUN} AND @enumerant_found IS NOT NULL`,
      `${titleOf(column)} is used by `,
      computed('@enumerant_found'),
      `, which ${RISKS[invalidates]}, or vouch for it by name.`,
      ...(invalidates === 'forms' ? [CHECK_HINT] : []),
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

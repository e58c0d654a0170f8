import { progressTableOf, aliasedColumn } from '../apply.js';
import { backticked, isColumn, onTable, tableOf, titleOf } from '../catalog.js';
import type { MysqlColumnChange } from '../change.js';
import { hasCheck } from '../column-type.js';
import { computed, concat, refuseIf, runIf, type SqlFragment } from '../script.js';
import { converted, isOneOf, isUnknown } from '../values.js';
import { NOT_BEGUN } from './column.js';

const HOLDS_OLD_FORMS = '@enumerant_type IS NOT NULL AND NOT @enumerant_is_converted';

const refuseRows = (
  change: MysqlColumnChange,
  when: string,
  condition: SqlFragment,
  messageEnd: string,
): string[] => [
  'SET @enumerant_count = 0',
  ...runIf(
    when,
    `SELECT COUNT(*), QUOTE(LEFT(MIN(CAST(${aliasedColumn(change)} AS CHAR)), 60)) INTO @enumerant_count, @enumerant_found FROM ${tableOf(change.column)} AS target WHERE `,
    condition,
  ),
  refuseIf(
    '@enumerant_count > 0',
    `${titleOf(change.column)} has `,
    computed(
      "CONCAT(@enumerant_count, IF(@enumerant_count = 1, ' row with ', ' rows with values such as '), @enumerant_found)",
    ),
    messageEnd,
  ),
];

const mergesMembers = ({ conversion }: MysqlColumnChange): boolean =>
  new Set(conversion.forms.values()).size < conversion.forms.size ||
  (conversion.from.isFlags && Array.from(conversion.forms.values()).includes(null));

/** Refuses a merge that gives two rows the same key. `earlier` are converted before this one. */
const checkUniqueKeys = (
  change: MysqlColumnChange,
  earlier: readonly MysqlColumnChange[],
): string[] => {
  const { column } = change;
  const siblings = [change, ...earlier.filter((each) => tableOf(each.column) === tableOf(column))];
  const cases = siblings.map(
    (each) => `WHEN ${isColumn(each.column)} THEN ${concat(converted(each, aliasedColumn(each)))}`,
  );
  const value = `CASE ${cases.join('\n      ')} ELSE CONCAT('target.', ${backticked('COLUMN_NAME')}) END`;
  return [
    `SELECT GROUP_CONCAT('(SELECT ', QUOTE(INDEX_NAME), ${concat(` FROM ${tableOf(column)} AS target WHERE `)}, present, ' GROUP BY ', parts, ' HAVING COUNT(*) > 1 LIMIT 1)')
INTO @enumerant_queries FROM (
  SELECT INDEX_NAME, GROUP_CONCAT(part, ' IS NOT NULL' SEPARATOR ' AND ') AS present, GROUP_CONCAT(part) AS parts FROM (
    SELECT INDEX_NAME, ${isColumn(column)} AS is_changed,
      CONCAT(IF(SUB_PART IS NULL, '(', 'LEFT('), ${value}, IFNULL(CONCAT(', ', SUB_PART), ''), ')') AS part
    FROM information_schema.STATISTICS WHERE ${onTable(column)} AND NON_UNIQUE = 0) AS key_parts
  GROUP BY INDEX_NAME HAVING MAX(is_changed)) AS unique_keys`,
    'SET @enumerant_found = NULL',
    ...runIf(
      `${NOT_BEGUN} AND @enumerant_queries IS NOT NULL`,
      'SELECT COALESCE(',
      computed('@enumerant_queries'),
      ') INTO @enumerant_found',
    ),
    refuseIf(
      '@enumerant_found IS NOT NULL',
      `Merging members of ${titleOf(column)} would give two rows the same value in the unique index `,
      computed('@enumerant_found'),
      '. Delete or change one of them first.',
    ),
  ];
};

/** An idempotent UPDATE records no progress, so after a stop a row may hold an old form or a new one. */
const unknownValueCondition = (change: MysqlColumnChange): SqlFragment => {
  const { to, isIdempotent, isStaged } = change;
  const target = aliasedColumn(change);
  const lacksOldForm = isUnknown(change, target);
  if (!isStaged || !isIdempotent) return lacksOldForm;
  const lacksNewForm = isUnknown(change, target, to);
  return computed(
    `IF(@enumerant_state = 'new', ${concat(lacksOldForm)}, ${concat(`${lacksOldForm} AND ${lacksNewForm}`)})`,
  );
};

/** Refuses rows that have no member and no replacement, also those that were written after a stop. */
export const checkRows = (
  change: MysqlColumnChange,
  earlier: readonly MysqlColumnChange[],
): string[] => {
  const { kind, from, updates, column } = change;
  if (change.invalidates !== 'forms' && kind !== 'enum' && !hasCheck(column)) return [];
  const target = aliasedColumn(change);
  const cleared = Array.from(updates)
    .filter(([, form]) => form === null)
    .map(([form]) => form);
  return [
    "SET @enumerant_is_converted = @enumerant_state = 'done'",
    ...(change.isStaged
      ? runIf(
          "@enumerant_state = 'begun'",
          `SELECT is_done INTO @enumerant_is_converted FROM ${progressTableOf(change)}`,
        )
      : []),
    ...refuseRows(
      change,
      HOLDS_OLD_FORMS,
      unknownValueCondition(change),
      ', for which there is no member and no replacement. Update such rows, or give a removed member a replacement.',
    ),
    ...(cleared.length > 0 && kind !== 'list' && !from.isFlags
      ? refuseRows(
          change,
          `${HOLDS_OLD_FORMS} AND NOT @enumerant_nullable`,
          isOneOf(change, from, cleared, target),
          ' to replace with NULL, but it is NOT NULL. Name a member as the replacement.',
        )
      : []),
    ...(kind !== 'list' && updates.size > 0 && mergesMembers(change)
      ? checkUniqueKeys(change, earlier)
      : []),
  ];
};

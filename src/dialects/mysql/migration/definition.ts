import type { EnumPrimitive } from '../../../core/types/definition.js';
import { constraintClause } from '../../sql/clauses.js';
import { identifier } from '../../sql/text.js';
import { mysql } from '../dialect.js';
import { lengthOf, areDistinctEverywhere } from '../labels.js';
import { EXACT_COLLATION } from '../types.js';
import { checksOf, isInUniqueIndex } from './catalog.js';
import type { MysqlColumnChange } from './change.js';
import { hasCheck } from './column-type.js';
import { convertsDefault, declaredDefault, newDefaultSql } from './defaults.js';
import { computed, concat, quote, readableText, type SqlFragment } from './script.js';
import { temporaryFormsOf } from './temporary-forms.js';
import { converted } from './values.js';

/** The session variables that carry what the checks found out about one column to its statements. */
export const variablesOf = (
  index: number,
): Record<'firstAlter' | 'lastAlter' | 'usesTemporary', string> => ({
  firstAlter: `@enumerant_opening_${index}`,
  lastAlter: `@enumerant_closing_${index}`,
  usesTemporary: `@enumerant_detour_${index}`,
});

/** MariaDB names a CHECK in a column's definition after the column, and only MODIFY removes it. */
export const mayHaveInlineCheck = ({ kind, column, oldChecks }: MysqlColumnChange): boolean =>
  kind !== 'list' && oldChecks.includes(column.column);

/** Whether the column's whole definition is written again. */
export const isRedefined = (change: MysqlColumnChange): boolean =>
  change.kind === 'enum' || change.newType !== undefined || mayHaveInlineCheck(change);

export const COMPARES_BYTES =
  'The new CHECK compares bytes, so it refuses a member in another case or with trailing spaces, even if the old one took that.';

/** The session's settings are fixed by now, so the server can convert labels to any character set. */
export const enumOf = (labels: readonly EnumPrimitive[]): string =>
  `enum(${labels.map((label) => readableText(`${label}`)).join(',')})`;

const SAME_COLLATION = computed("IFNULL(CONCAT(' COLLATE ', @enumerant_collation), '')");

/** A type that holds the old forms, the new ones and the temporary ones. */
const interimType = (change: MysqlColumnChange): SqlFragment[] => {
  const { kind, from, to, newType, passesThroughText } = change;
  const forms = Array.from(
    new Set([...from.stored, ...to.stored, ...(temporaryFormsOf(change)?.forms ?? [])]),
  );
  if (passesThroughText) return [`varchar(${Math.max(...forms.map(lengthOf))}) ${EXACT_COLLATION}`];
  if (newType !== undefined) return ['bigint'];
  if (kind !== 'enum') return [computed('@enumerant_type'), SAME_COLLATION];
  return [enumOf(forms), areDistinctEverywhere(forms) ? SAME_COLLATION : ` ${EXACT_COLLATION}`];
};

const finalType = ({ kind, to, newType }: MysqlColumnChange): SqlFragment[] => {
  if (newType !== undefined) return [newType];
  return [kind === 'enum' ? enumOf(to.stored) : computed('@enumerant_type'), SAME_COLLATION];
};

const modify = (
  change: MysqlColumnChange,
  type: readonly SqlFragment[],
  defaultSql: string,
): string =>
  concat(
    `MODIFY ${identifier(mysql, change.column.column)} `,
    ...type,
    computed("IF(@enumerant_nullable, ' NULL', ' NOT NULL')"),
    computed(`IFNULL(CONCAT(' DEFAULT ', ${defaultSql}), '')`),
    computed("IF(@enumerant_extra LIKE '%INVISIBLE%', ' INVISIBLE', '')"),
    computed("CONCAT(' COMMENT ', QUOTE(@enumerant_comment))"),
  );

/** What follows ALTER COLUMN to leave a nullable column without a default. */
export const setNullDefault = ({ kind }: MysqlColumnChange): string =>
  `SET DEFAULT ${kind === 'list' ? '(NULL)' : 'NULL'}`;

/** The clause that gives the column its new default, and leaves the rest of its definition. */
const alterDefault = (change: MysqlColumnChange): string => {
  const action = `IFNULL(CONCAT('SET DEFAULT ', ${newDefaultSql(change)}), IF(@enumerant_nullable, '${setNullDefault(change)}', 'DROP DEFAULT'))`;
  return `IF(@enumerant_default_sql IS NULL AND @enumerant_new_default IS NULL, NULL,
    ${concat(`ALTER COLUMN ${identifier(mysql, change.column.column)} `, computed(action))})`;
};

/** The clause for the column while its rows change. */
const interimClause = (change: MysqlColumnChange): string =>
  isRedefined(change)
    ? modify(
        change,
        interimType(change),
        'IF(@enumerant_default_fits, @enumerant_default_sql, NULL)',
      )
    : 'NULL';

/** The clause for the column as it must be afterwards. */
const finalClause = (change: MysqlColumnChange): string => {
  const keepsDefault = convertsDefault(change) && change.invalidates !== 'forms';
  if (!isRedefined(change)) return keepsDefault ? 'NULL' : alterDefault(change);
  const defaultSql = keepsDefault ? '@enumerant_default_sql' : newDefaultSql(change);
  return modify(change, finalType(change), defaultSql);
};

/** A clause is an expression for its text, or for NULL if it is not needed. */
const joinClauses = (...clauses: string[]): string =>
  `NULLIF(CONCAT_WS(', ',\n  ${clauses.join(',\n  ')}), '')`;

/** Works out the clauses of ALTER TABLE before and after the rows change. Either may be empty. */
export const planDefinition = (change: MysqlColumnChange, index: number): string[] => {
  const { column, oldChecks, after } = change;
  const { firstAlter, lastAlter, usesTemporary } = variablesOf(index);
  const isInline = mayHaveInlineCheck(change);

  const needsTemporary = temporaryFormsOf(change) ? isInUniqueIndex(column) : 'FALSE';
  const exists = (check: string): string =>
    `EXISTS (SELECT 1 FROM ${checksOf(column)} AND CONSTRAINT_NAME = ${quote(check)})`;
  const hasOldCheck = oldChecks.map(exists).join(' OR ') || 'FALSE';
  const keepsCheck =
    change.keepsCheck && !isInline ? `@enumerant_has_check AND NOT ${usesTemporary}` : 'FALSE';
  const dropChecks = oldChecks.map(
    (check) =>
      `IF(${exists(check)} AND NOT (${keepsCheck}), ${concat(`DROP CONSTRAINT ${isInline ? '/*M! IF EXISTS */ ' : ''}${identifier(mysql, check)}`)}, NULL)`,
  );
  const addCheck = hasCheck(column)
    ? `IF(${keepsCheck}, NULL, ${concat(`ADD ${constraintClause(mysql, after, column)}`)})`
    : 'NULL';
  const newDefault = convertsDefault(change)
    ? `IF(@enumerant_default_fits, ${converted(change, '@enumerant_default')}, NULL)`
    : (declaredDefault(change) ?? 'NULL');

  return [
    `SET ${usesTemporary} = ${needsTemporary},\n  @enumerant_has_check = ${hasOldCheck},\n  @enumerant_new_default = CONVERT(${newDefault} USING utf8mb4)`,
    ...(change.isStaged
      ? [
          `SET ${firstAlter} = ${joinClauses(...dropChecks, interimClause(change))}`,
          `SET ${lastAlter} = ${joinClauses(finalClause(change), addCheck)}`,
        ]
      : [`SET ${lastAlter} = ${joinClauses(...dropChecks, finalClause(change), addCheck)}`]),
  ];
};

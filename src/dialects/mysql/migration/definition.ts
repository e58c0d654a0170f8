import type { EnumPrimitive } from '../../../core/types/definition.js';
import { constraintClause } from '../../sql/clauses.js';
import { identifier } from '../../sql/text.js';
import { mysql } from '../dialect.js';
import { checksOf, onColumn } from './catalog.js';
import type { Change } from './change.js';
import { areDistinctEverywhere, EXACT_COLLATION, hasCheck, lengthOf } from './column-type.js';
import { convertsDefault, declaredDefault, newDefaultSql } from './defaults.js';
import { detourOf } from './detour.js';
import { computed, concat, quote, type Part } from './script.js';
import { converted } from './values.js';

/** The variables that carry what the checks found out about one column to its statements. */
export const variablesOf = (index: number): Record<'opening' | 'closing' | 'detour', string> => ({
  opening: `@enumerant_opening_${index}`,
  closing: `@enumerant_closing_${index}`,
  detour: `@enumerant_detour_${index}`,
});

/** MariaDB names a CHECK in a column's definition after the column, and only MODIFY removes it. */
const mayHaveInlineCheck = ({ kind, column, oldChecks }: Change): boolean =>
  kind !== 'list' && oldChecks.includes(column.column);

/** Whether the column's whole definition is written again. */
export const isRedefined = (change: Change): boolean =>
  change.kind === 'enum' || change.newType !== undefined || mayHaveInlineCheck(change);

/** The session's settings are fixed by now, so the server can convert labels to any character set. */
const enumOf = (labels: readonly EnumPrimitive[]): string =>
  `enum(${labels.map((label) => `'${`${label}`.replace(/['\\]/g, '$&$&')}'`).join(',')})`;

const SAME_COLLATION = computed("IFNULL(CONCAT(' COLLATE ', @enumerant_collation), '')");

/** A type that holds the old forms, the new ones and the spare ones. */
const typeMeanwhile = (change: Change): Part[] => {
  const { kind, from, to, newType, passesThroughText } = change;
  const forms = Array.from(
    new Set([...from.stored, ...to.stored, ...(detourOf(change)?.spares ?? [])]),
  );
  if (passesThroughText) return [`varchar(${Math.max(...forms.map(lengthOf))}) ${EXACT_COLLATION}`];
  if (newType !== undefined) return ['bigint'];
  if (kind !== 'enum') return [computed('@enumerant_type'), SAME_COLLATION];
  return [enumOf(forms), areDistinctEverywhere(forms) ? SAME_COLLATION : ` ${EXACT_COLLATION}`];
};

const typeAfter = ({ kind, to, newType }: Change): Part[] => {
  if (newType !== undefined) return [newType];
  return [kind === 'enum' ? enumOf(to.stored) : computed('@enumerant_type'), SAME_COLLATION];
};

const modify = (change: Change, type: readonly Part[], defaultSql: string): string =>
  concat(
    `MODIFY ${identifier(mysql, change.column.column)} `,
    ...type,
    computed("IF(@enumerant_nullable, ' NULL', ' NOT NULL')"),
    computed(`IFNULL(CONCAT(' DEFAULT ', ${defaultSql}), '')`),
    computed("IF(@enumerant_extra LIKE '%INVISIBLE%', ' INVISIBLE', '')"),
    computed("CONCAT(' COMMENT ', QUOTE(@enumerant_comment))"),
  );

/** Works out the clauses of ALTER TABLE before and after the rows change. Either may be empty. */
export const planDefinition = (change: Change, index: number): string[] => {
  const { column, oldChecks, after, kind } = change;
  const { opening, closing, detour } = variablesOf(index);
  const name = identifier(mysql, column.column);
  const isInline = mayHaveInlineCheck(change);

  const takesDetour = detourOf(change)
    ? `EXISTS (SELECT 1 FROM information_schema.STATISTICS WHERE ${onColumn(column)} AND NON_UNIQUE = 0)`
    : 'FALSE';
  const exists = (check: string): string =>
    `EXISTS (SELECT 1 FROM ${checksOf(column)} AND CONSTRAINT_NAME = ${quote(check)})`;
  const hasOldCheck = oldChecks.map(exists).join(' OR ') || 'FALSE';
  const keepsCheck =
    change.keepsCheck && !isInline ? `@enumerant_has_check AND NOT ${detour}` : 'FALSE';
  const drops = oldChecks.map(
    (check) =>
      `IF(${exists(check)} AND NOT (${keepsCheck}), ${concat(`DROP CONSTRAINT ${isInline ? '/*M! IF EXISTS */ ' : ''}${identifier(mysql, check)}`)}, NULL)`,
  );
  const add = hasCheck(column)
    ? `IF(${keepsCheck}, NULL, ${concat(`ADD ${constraintClause(mysql, after, column)}`)})`
    : 'NULL';

  const keepsDefault = convertsDefault(change) && change.upsets !== 'forms';
  const newDefault = convertsDefault(change)
    ? `IF(@enumerant_default_fits, ${converted(change, '@enumerant_default')}, NULL)`
    : (declaredDefault(change) ?? 'NULL');
  const defaultSql = keepsDefault ? '@enumerant_default_sql' : newDefaultSql(change);
  const [before, afterwards] = isRedefined(change)
    ? [
        modify(
          change,
          typeMeanwhile(change),
          'IF(@enumerant_default_fits, @enumerant_default_sql, NULL)',
        ),
        modify(change, typeAfter(change), defaultSql),
      ]
    : [
        'NULL',
        keepsDefault
          ? 'NULL'
          : `IF(@enumerant_default_sql IS NULL AND @enumerant_new_default IS NULL, NULL,
    ${concat(`ALTER COLUMN ${name} `, computed(`IFNULL(CONCAT('SET DEFAULT ', ${defaultSql}), IF(@enumerant_nullable, 'SET DEFAULT ${kind === 'list' ? '(NULL)' : 'NULL'}', 'DROP DEFAULT'))`))})`,
      ];

  const clauses = (...each: string[]): string =>
    `NULLIF(CONCAT_WS(', ',\n  ${each.join(',\n  ')}), '')`;
  return [
    `SET ${detour} = ${takesDetour},\n  @enumerant_has_check = ${hasOldCheck},\n  @enumerant_new_default = CONVERT(${newDefault} USING utf8mb4)`,
    ...(change.isStaged
      ? [
          `SET ${opening} = ${clauses(...drops, before)}`,
          `SET ${closing} = ${clauses(afterwards, add)}`,
        ]
      : [`SET ${closing} = ${clauses(...drops, afterwards, add)}`]),
  ];
};

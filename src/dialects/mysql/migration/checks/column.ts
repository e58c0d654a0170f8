import type { EnumPrimitive } from '../../../../core/types/definition.js';
import type { Column } from '../../../../storage/places.js';
import { exactItem, unionOfBits } from '../../../sql/expressions.js';
import { hasShapeSql, SAYS_MORE, SPLIT_THE_CHECK } from '../../../sql/member-check.js';
import { termsQuery } from '../../check-terms.js';
import { mysql } from '../../dialect.js';
import { lengthOf, areDistinctEverywhere } from '../../labels.js';
import { checksOf, titleOf } from '../catalog.js';
import type { MysqlColumnChange } from '../change.js';
import { columnType } from '../column-type.js';
import { convertsDefault } from '../defaults.js';
import { isRedefined, variablesOf } from '../definition.js';
import { computed, printableName, quote, quoteAll, refuseIf, runIf } from '../script.js';
import { temporaryFormsOf } from '../temporary-forms.js';
import { asWritten } from '../tokens.js';

/** Whether the column exists and its migration has not begun. Most checks apply only then. */
export const NOT_BEGUN = "@enumerant_state = 'new' AND @enumerant_type IS NOT NULL";

const INTEGER_BITS = { tinyint: 8, smallint: 16, mediumint: 24, int: 32, bigint: 64 };

/** The numeric types that hold all of these exactly. */
const numberTypesFor = (forms: readonly EnumPrimitive[]): string[] => {
  if (forms.some((form) => !Number.isSafeInteger(form) && typeof form === 'number'))
    return ['double'];
  const integers = forms.map(BigInt);
  const types: string[] = [];
  for (const [name, bits] of Object.entries(INTEGER_BITS)) {
    if (integers.every((each) => BigInt.asIntN(bits, each) === each)) types.push(name);
    if (integers.every((each) => BigInt.asUintN(bits, each) === each))
      types.push(`${name} unsigned`);
  }
  if (integers.every((each) => Number.isSafeInteger(Number(each)))) types.push('double');
  return types;
};

/** Whether the column's type is of the declared kind, and holds these. */
const holds = ({ kind }: MysqlColumnChange, forms: readonly EnumPrimitive[]): string => {
  if (kind === 'enum') return "@enumerant_data_type = 'enum'";
  if (kind === 'list') return "@enumerant_data_type REGEXP 'json|text|varchar'";
  if (kind === 'number')
    return `CONCAT(@enumerant_data_type, IF(@enumerant_type LIKE '%unsigned%', ' unsigned', '')) IN (${quoteAll(numberTypesFor(forms))})`;
  // A char column drops trailing spaces.
  const types = forms.some((form) => `${form}`.endsWith(' ')) ? 'varchar|text' : 'char|text';
  return `@enumerant_data_type REGEXP '${types}' AND @enumerant_length >= ${Math.max(...forms.map(lengthOf))}`;
};

const checkType = (change: MysqlColumnChange, index: number): string[] => {
  // Any type converts to text, and any integer to another.
  if (change.passesThroughText) return [];
  const { to, kind, column } = change;
  const forms = to.isFlags ? [unionOfBits(to.stored)] : to.stored;
  const temporary = temporaryFormsOf(change);
  const andHoldsTemporary = temporary
    ? ` AND (NOT ${variablesOf(index).usesTemporary} OR ${holds(change, temporary.forms)})`
    : '';
  const fits =
    change.newType === undefined
      ? holds(change, forms) + andHoldsTemporary
      : "@enumerant_data_type LIKE '%int'";
  const [typeWithoutCollation] = columnType(to, column).split(' ');
  return [
    refuseIf(
      `${NOT_BEGUN} AND NOT (${fits})`,
      `${titleOf(column)} has the type `,
      computed('LEFT(@enumerant_type, 40)'),
      kind === 'enum'
        ? ", but is declared with sqlType 'enum'. Correct the declaration."
        : computed(
            `IF(@enumerant_data_type = 'enum', ${quote(". Declare it with sqlType 'enum'.")}, ${quote(`, which is too narrow for this migration or cannot be converted. Change it to ${typeWithoutCollation} first, or correct its declaration.`)})`,
          ),
    ),
  ];
};

const checkCollation = ({ kind, to, newType, column }: MysqlColumnChange): string[] => {
  if (kind === 'number' || kind === 'list' || newType || areDistinctEverywhere(to.stored))
    return [];
  const forms = to.stored.map(
    (form) => `SELECT CONVERT(${quote(`${form}`)} USING utf8mb4) AS form`,
  );
  return [
    'SET @enumerant_fits = TRUE',
    ...runIf(
      `${NOT_BEGUN} AND @enumerant_collation IS NOT NULL`,
      `SELECT COUNT(DISTINCT held) = COUNT(*) AND MIN(${exactItem(mysql, 'text', 'held')} = CAST(form AS BINARY)) INTO @enumerant_fits FROM (SELECT form, CONVERT(form USING `,
      computed("CONCAT(@enumerant_charset, ') COLLATE ', @enumerant_collation)"),
      ` AS held FROM (${forms.join(' UNION ALL ')}) AS forms) AS pairs`,
    ),
    refuseIf(
      'NOT @enumerant_fits',
      `${titleOf(column)} has the collation `,
      computed('@enumerant_collation'),
      ', which cannot hold every member or tell them apart. Change it to utf8mb4_bin first.',
    ),
  ];
};

const readCheck = (column: Column, name: string): string =>
  `SET @enumerant_check = (SELECT MAX(${asWritten('CHECK_CLAUSE')}) FROM ${checksOf(column)} AND CONSTRAINT_NAME = ${quote(name)})`;

const checkConstraints = (change: MysqlColumnChange): string[] => {
  const { column, oldChecks, shapes } = change;
  const refusals = oldChecks.flatMap((name) => [
    readCheck(column, name),
    refuseIf(
      `${NOT_BEGUN} AND @enumerant_check IS NOT NULL AND NOT (SELECT ${hasShapeSql(mysql, shapes)} FROM (${termsQuery('@enumerant_check', column)}) AS terms)`,
      `The CHECK ${printableName(name)} of ${titleOf(column)} ${SAYS_MORE} ${SPLIT_THE_CHECK}`,
    ),
  ]);
  if (!isRedefined(change) || oldChecks.includes(column.column)) return refusals;
  return [
    ...refusals,
    readCheck(column, column.column),
    refuseIf(
      `${NOT_BEGUN} AND @enumerant_check IS NOT NULL AND VERSION() LIKE '%MariaDB%'`,
      `${titleOf(column)} has a CHECK in its definition, which would be lost. Declare its name, ${printableName(column.column)}, as the column's constraint, or give it another name.`,
    ),
  ];
};

/** Refuses a column that the statements would fail on, or leave with another meaning. */
export const checkColumn = (change: MysqlColumnChange, index: number): string[] => {
  const title = titleOf(change.column);
  const needsDefault =
    convertsDefault(change) && (change.invalidates === 'forms' || change.kind === 'enum');
  return [
    refuseIf(
      `${NOT_BEGUN} AND @enumerant_extra REGEXP 'auto_increment| GENERATED'`,
      `The server computes ${title}, so it cannot be migrated. Change its definition by hand.`,
    ),
    ...checkType(change, index),
    ...checkCollation(change),
    ...checkConstraints(change),
    ...(needsDefault
      ? [
          refuseIf(
            `${NOT_BEGUN} AND NOT @enumerant_default_fits${change.invalidates === 'forms' ? '' : ' AND @enumerant_default IS NOT NULL'}`,
            `The default of ${title} is `,
            computed('LEFT(@enumerant_default_sql, 60)'),
            ", which is not a member that lives on or has a replacement. Declare the column's default, or drop it.",
          ),
        ]
      : []),
  ];
};

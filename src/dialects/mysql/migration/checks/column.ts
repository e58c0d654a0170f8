import type { EnumPrimitive } from '../../../../core/types/definition.js';
import { exactItem, unionOfBits } from '../../../sql/expressions.js';
import { mysql } from '../../dialect.js';
import { backticked, checksOf, isColumn, onTable, refersTo, titleOf } from '../catalog.js';
import type { Change } from '../change.js';
import { areDistinctEverywhere, columnType, lengthOf } from '../column-type.js';
import { convertsDefault } from '../defaults.js';
import { isRedefined, variablesOf } from '../definition.js';
import { detourOf } from '../detour.js';
import { computed, named, quote, quoteAll, refuseIf, runIf } from '../script.js';

/** The condition of checks that need the column, and are over once its migration has begun. */
export const IS_NEW = "@enumerant_state = 'new' AND @enumerant_type IS NOT NULL";

const INTEGER_BITS = { tinyint: 8n, smallint: 16n, mediumint: 24n, int: 32n, bigint: 64n };

const numberTypesFor = (forms: readonly EnumPrimitive[]): string[] => {
  if (forms.some((form) => !Number.isSafeInteger(form) && typeof form === 'number'))
    return ['double'];
  const integers = forms.map(BigInt);
  return Object.entries(INTEGER_BITS)
    .flatMap(([name, bits]) => [
      integers.every((each) => BigInt.asIntN(Number(bits), each) === each) ? name : [],
      integers.every((each) => BigInt.asUintN(Number(bits), each) === each)
        ? `${name} unsigned`
        : [],
    ])
    .flat()
    .concat(integers.every((each) => Number.isSafeInteger(Number(each))) ? 'double' : []);
};

/** Whether the column's type is of the declared kind, and holds these. */
const holds = ({ kind }: Change, forms: readonly EnumPrimitive[]): string => {
  if (kind === 'enum') return "@enumerant_data_type = 'enum'";
  if (kind === 'list') return "@enumerant_data_type REGEXP 'json|text|varchar'";
  if (kind === 'number')
    return `CONCAT(@enumerant_data_type, IF(@enumerant_type LIKE '%unsigned%', ' unsigned', '')) IN (${quoteAll(numberTypesFor(forms))})`;
  // A char column drops trailing spaces.
  const types = forms.some((form) => `${form}`.endsWith(' ')) ? 'varchar|text' : 'char|text';
  return `@enumerant_data_type REGEXP '${types}' AND @enumerant_length >= ${Math.max(...forms.map(lengthOf))}`;
};

const checkType = (change: Change, index: number): string[] => {
  const { to, kind, column } = change;
  const forms = to.isFlags ? [unionOfBits(to.stored)] : to.stored;
  const spares = detourOf(change)?.spares;
  // Any type converts to text, and any integer to another.
  if (change.passesThroughText) return [];
  const fits =
    change.newType === undefined
      ? `${holds(change, forms)}${spares ? ` AND (NOT ${variablesOf(index).detour} OR ${holds(change, spares)})` : ''}`
      : "@enumerant_data_type LIKE '%int'";
  return [
    refuseIf(
      `${IS_NEW} AND NOT (${fits})`,
      `${titleOf(column)} has the type `,
      computed('LEFT(@enumerant_type, 40)'),
      kind === 'enum'
        ? ", but is declared with sqlType 'enum'. Correct the declaration."
        : computed(
            `IF(@enumerant_data_type = 'enum', ${quote(". Declare it with sqlType 'enum'.")}, ${quote(`, which is too narrow for this migration or cannot be converted. Change it to ${columnType(to, column).split(' ')[0]} first, or correct its declaration.`)})`,
          ),
    ),
  ];
};

const checkCollation = ({ kind, to, newType, column }: Change): string[] => {
  if (kind === 'number' || kind === 'list' || newType || areDistinctEverywhere(to.stored))
    return [];
  const forms = to.stored.map(
    (form) => `SELECT CONVERT(${quote(`${form}`)} USING utf8mb4) AS form`,
  );
  return [
    'SET @enumerant_fits = TRUE',
    ...runIf(
      `${IS_NEW} AND @enumerant_collation IS NOT NULL`,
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

const checkConstraints = (change: Change): string[] => {
  const { column, oldChecks } = change;
  const hasCheckNamed = (name: string, condition: string): string =>
    `${IS_NEW} AND EXISTS (SELECT 1 FROM ${checksOf(column)} AND CONSTRAINT_NAME = ${quote(name)} AND (${condition}))`;
  const isAboutOthers = `NOT ${refersTo(column, 'CHECK_CLAUSE')} OR EXISTS (SELECT 1 FROM information_schema.COLUMNS
    WHERE ${onTable(column)} AND NOT ${isColumn(column)} AND LOCATE(${backticked('COLUMN_NAME')}, CHECK_CLAUSE))`;
  const refusals = oldChecks.map((name) =>
    refuseIf(
      hasCheckNamed(name, isAboutOthers),
      `The CHECK ${named(name)} is not about ${titleOf(column)} alone, so it cannot be replaced. Split it, or declare the column's own constraint.`,
    ),
  );
  if (!isRedefined(change) || oldChecks.includes(column.column)) return refusals;
  return [
    ...refusals,
    refuseIf(
      `${hasCheckNamed(column.column, 'TRUE')} AND VERSION() LIKE '%MariaDB%'`,
      `${titleOf(column)} has a CHECK in its definition, which would be lost. Declare its name, ${named(column.column)}, as the column's constraint, or give it another name.`,
    ),
  ];
};

/** Refuses a column that the statements would fail on, or leave with another meaning. */
export const checkColumn = (change: Change, index: number): string[] => {
  const title = titleOf(change.column);
  const needsDefault =
    convertsDefault(change) && (change.upsets === 'forms' || change.kind === 'enum');
  return [
    refuseIf(
      `${IS_NEW} AND @enumerant_extra REGEXP 'auto_increment| GENERATED'`,
      `The server computes ${title}, so it cannot be migrated. Change its definition by hand.`,
    ),
    ...checkType(change, index),
    ...checkCollation(change),
    ...checkConstraints(change),
    ...(needsDefault
      ? [
          refuseIf(
            `${IS_NEW} AND NOT @enumerant_default_fits${change.upsets === 'forms' ? '' : ' AND @enumerant_default IS NOT NULL'}`,
            `The default of ${title} is `,
            computed('LEFT(@enumerant_default_sql, 60)'),
            ", which is not a member that lives on or has a replacement. Declare the column's default, or drop it.",
          ),
        ]
      : []),
  ];
};

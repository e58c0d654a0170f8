import { fail } from '../../core/error.js';
import type { EnumPrimitive } from '../../core/types/definition.js';
import { show, titleOf } from '../../core/wording.js';
import type { ColumnType } from '../../storage/column-type.js';
import type { Column, SqlType } from '../../storage/places.js';
import type { StoredForm } from '../../storage/stored-form.js';
import { labelMisfit, lengthOf, paddingMisfit, type Misfit } from './labels.js';
import { fitsInteger, integerBits, TEXT_LENGTH } from './types.js';

/** Throws for the first stored form that has a misfit. */
export const checkStoredForms = (
  { stored, table }: StoredForm,
  misfitOf: (form: EnumPrimitive) => Misfit | false,
): void => {
  for (const form of stored) {
    const misfit = misfitOf(form);
    if (!misfit) continue;
    const { reason, ...advice } = misfit;
    const problem = `${show(form)} of ${titleOf(table.name)} ${reason}.`;
    fail({ code: 'UNREPRESENTABLE', problem, ...advice, enumName: table.name, input: form });
  }
};

const lengthMisfit = (form: EnumPrimitive): Misfit | false =>
  lengthOf(form) > TEXT_LENGTH && {
    reason: 'is too long for its MySQL column',
    expected: 'at most 255 characters',
    resolution: 'Store the key or an attribute in its place.',
  };

const listItemMisfit = (form: EnumPrimitive): Misfit | false =>
  !Number.isSafeInteger(Number(form)) && {
    reason: 'would be rounded in a JSON list',
    expected: 'an integer below 2^53',
    resolution: 'Set type: "text".',
  };

const integerMisfit = (form: EnumPrimitive, sqlType: SqlType | undefined): Misfit | false =>
  !fitsInteger(form, sqlType) && {
    reason: `does not fit a column of type ${show(sqlType)}`,
    expected: `an integer of ${integerBits(sqlType)} bits with its sign`,
    resolution: 'Leave out the type option, or choose a wider type.',
  };

/**
 * For a column that an ORM declares. Under a lax `sql_mode` MySQL stores the nearest thing that
 * fits, so a misfit is refused here.
 */
export const checkMysqlColumn = (
  codec: StoredForm,
  type: ColumnType,
  { sqlType, array }: Pick<Column, 'array'> & { readonly sqlType?: SqlType | undefined },
): void => {
  if (array && sqlType === 'enum') {
    fail({
      code: 'INVALID_ARGUMENT',
      problem: 'A MySQL ENUM holds one label, not a list.',
      expected: 'either array: true or type: "enum"',
      resolution: 'Leave out the type option, and the list is stored as JSON.',
      enumName: codec.table.name,
      input: sqlType,
    });
  }
  checkStoredForms(codec, (form) => {
    if (type === 'integer' || type === 'bigint')
      return array ? listItemMisfit(form) : integerMisfit(form, sqlType);
    if (sqlType === 'enum') return labelMisfit(form);
    return type === 'text' && !array && (paddingMisfit(form, codec.stored) || lengthMisfit(form));
  });
};

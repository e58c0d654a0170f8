import type { EnumPrimitive } from '../../../core/types/definition.js';
import type { Domain } from '../../../storage/column-type.js';
import type { Column } from '../../../storage/places.js';
import { unrepresentable } from '../../sql/text.js';
import { labelMisfit, lengthOf, paddingMisfit, type Misfit } from '../labels.js';
import { isPlainForMysql } from '../text.js';
import {
  EXACT_COLLATION,
  fitsInteger,
  labelList,
  LIST_TYPE,
  scalarType,
  TEXT_LENGTH,
} from '../types.js';

const isNative = ({ array, sqlType }: Column): boolean => sqlType === 'enum' && !array;

export const hasCheck = (column: Column): boolean =>
  column.constraint !== false && !isNative(column);

/** The sorts of column, between which values must be converted. */
export type Kind = 'enum' | 'text' | 'number' | 'list';

export const kindOf = ({ type, isFlags }: Domain, column: Column): Kind => {
  if (column.array) return 'list';
  if (isFlags && (column.sqlType === 'enum' || column.sqlType === 'text')) {
    unrepresentable(
      column.column,
      `holds flags, which MySQL cannot keep in a column of the type ${column.sqlType}`,
      'an integer column',
      "Leave out `sqlType`, or set it to 'bigint'.",
    );
  }
  return isNative(column) ? 'enum' : type === 'text' ? 'text' : 'number';
};

const refuseMisfit = (form: EnumPrimitive, misfit: Misfit | false): void => {
  if (misfit) unrepresentable(form, misfit.reason, misfit.expected, misfit.resolution);
};

const enumType = (stored: readonly EnumPrimitive[]): string => {
  for (const form of stored) refuseMisfit(form, labelMisfit(form));
  return `enum(${labelList(stored.map(String), isPlainForMysql)})`;
};

const textType = (stored: readonly EnumPrimitive[]): string => {
  for (const form of stored) refuseMisfit(form, paddingMisfit(form, stored));
  return `varchar(${Math.max(TEXT_LENGTH, ...stored.map(lengthOf))})`;
};

const numberType = ({ type, stored }: Domain, { column, sqlType }: Column): string => {
  if (sqlType && (type === 'real' || !stored.every((form) => fitsInteger(form, sqlType)))) {
    unrepresentable(
      column,
      `is declared as ${sqlType}, which does not hold every member`,
      'a type that does',
      'Leave out `sqlType`, or name a wider type.',
    );
  }
  return scalarType(type, sqlType);
};

/** The type of a new column, with its collation. */
export const columnType = (domain: Domain, column: Column): string => {
  const kind = kindOf(domain, column);
  if (kind === 'list') return LIST_TYPE;
  if (kind === 'number') return numberType(domain, column);
  return `${(kind === 'enum' ? enumType : textType)(domain.stored)} ${EXACT_COLLATION}`;
};

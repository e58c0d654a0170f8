import type { EnumPrimitive } from '../../core/types/definition.js';
import type { ColumnType } from '../../storage/column-type.js';
import type { SqlType } from '../../storage/places.js';
import { singleQuoted } from '../sql/text.js';
import { hexLiteral } from './text.js';

/** The longest label of an ENUM, and the usual length of a text column, in characters. */
export const TEXT_LENGTH = 255;

export const TYPE_NAMES: Readonly<Record<ColumnType, string>> = {
  integer: 'int',
  bigint: 'bigint',
  real: 'double',
  boolean: 'boolean',
  // MySQL's text type takes neither a plain default nor a whole index.
  text: 'varchar(255)',
};

export const LIST_TYPE = 'json';

/** Both MySQL and MariaDB have it. It tells case and accents apart, but not trailing spaces. */
export const BINARY_COLLATION = 'utf8mb4_bin';

/** The default collations take `a`, `A` and `á` for one value. */
export const EXACT_COLLATION = 'CHARACTER SET utf8mb4 COLLATE utf8mb4_bin';

/** The type of a column that is neither a list nor an ENUM: as declared, or else the narrowest. */
export const scalarType = (type: ColumnType, sqlType: SqlType | undefined): string =>
  sqlType === 'smallint' || sqlType === 'bigint'
    ? sqlType
    : TYPE_NAMES[sqlType === 'integer' ? sqlType : type];

export const integerBits = (sqlType: SqlType | undefined): number =>
  sqlType === 'smallint' ? 16 : sqlType === 'integer' ? 32 : 64;

export const fitsInteger = (stored: EnumPrimitive, sqlType: SqlType | undefined): boolean =>
  BigInt.asIntN(integerBits(sqlType), BigInt(stored)) === BigInt(stored);

/**
 * `'a','b'`, for an ENUM. A label that is not plain is written in hexadecimal, which needs a column
 * in utf8mb4, since the list allows no character set in front of a literal.
 */
export const labelList = (labels: readonly string[], isPlain: (label: string) => boolean): string =>
  labels.map((label) => (isPlain(label) ? singleQuoted(label) : hexLiteral(label))).join(',');

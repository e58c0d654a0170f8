import { isText } from '../../core/guards.js';
import type { EnumPrimitive } from '../../core/types/definition.js';
import { show } from '../../core/wording.js';
import type { Column } from '../../storage/places.js';
import type { Domain } from '../sql/expressions.js';
import {
  hexLiteral,
  isPlainForMysql,
  textLiteral,
  typeName,
  unrepresentable,
} from '../sql/text.js';

/** The default collations take `a`, `A` and `á` for one value. */
export const EXACT_COLLATION = 'CHARACTER SET utf8mb4 COLLATE utf8mb4_bin';

export const lengthOf = (stored: EnumPrimitive): number => [...`${stored}`].length;

export const isNative = ({ array, sqlType }: Column): boolean => sqlType === 'enum' && !array;

export const hasCheck = (column: Column): boolean =>
  column.constraint !== false && !isNative(column);

/** A stored form as a label of a native ENUM. */
export const checkMysqlLabel = (stored: EnumPrimitive): string => {
  const refuse = (reason: string, expected: string): never =>
    unrepresentable(
      stored,
      `cannot be a label of a MySQL ENUM, ${reason}`,
      expected,
      "Store the key with `store: 'key'`, or use a column with a CHECK in place of the ENUM.",
    );
  if (!isText(stored)) return refuse('which takes a number for the position of a label', 'text');
  if (stored === '') refuse('which stores empty text for a bad label', 'text that is not empty');
  if (stored.endsWith(' ')) refuse('which drops trailing spaces', 'no space at the end');
  if (lengthOf(stored) > 255) refuse('since it is too long', 'at most 255 characters');
  return stored;
};

/** `enum('a','b')`. A label that is written in hexadecimal needs a column in utf8mb4. */
export const enumType = (stored: readonly EnumPrimitive[]): string => {
  // The list of labels allows no character set in front of a literal.
  const labels = stored
    .map(checkMysqlLabel)
    .map((label) => (isPlainForMysql(label) ? textLiteral('mysql', label) : hexLiteral(label)));
  return `enum(${labels.join(',')})`;
};

/** Even the binary collation ignores trailing spaces, so `WHERE` could not tell these apart. */
export const checkDistinctText = (stored: readonly EnumPrimitive[]): void => {
  const seen = new Map<string, EnumPrimitive>();
  for (const form of stored) {
    const trimmed = `${form}`.replace(/ +$/, '');
    if (seen.has(trimmed)) {
      unrepresentable(
        form,
        `is the same as ${show(seen.get(trimmed))} to MySQL, which ignores trailing spaces`,
        'stored forms that differ in more than that',
        "Change one of them, or store the key with `store: 'key'`.",
      );
    }
    seen.set(trimmed, form);
  }
};

/** The type of a new column, with its collation. */
export const columnType = ({ type, stored }: Domain, { array, sqlType }: Column): string => {
  if (array) return 'json';
  if (sqlType === 'enum') return `${enumType(stored)} ${EXACT_COLLATION}`;
  if (type !== 'text' && sqlType !== 'text')
    return sqlType === undefined || sqlType === 'integer' ? typeName('mysql', type) : sqlType;
  checkDistinctText(stored);
  const length = stored.reduce<number>((most, form) => Math.max(most, lengthOf(form)), 255);
  return `varchar(${length}) ${EXACT_COLLATION}`;
};

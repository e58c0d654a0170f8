import { isText } from '../../../core/guards.js';
import type { EnumPrimitive } from '../../../core/types/definition.js';
import { show } from '../../../core/wording.js';
import type { Domain } from '../../../storage/column-type.js';
import type { Column } from '../../../storage/places.js';
import { unrepresentable } from '../../sql/text.js';
import { mysql } from '../dialect.js';
import { isPlainForMysql, hexLiteral } from '../text.js';

/** The default collations take `a`, `A` and `á` for one value. */
export const EXACT_COLLATION = 'CHARACTER SET utf8mb4 COLLATE utf8mb4_bin';

export const lengthOf = (stored: EnumPrimitive): number => Array.from(`${stored}`).length;

export const isNative = ({ array, sqlType }: Column): boolean => sqlType === 'enum' && !array;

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

/** Whether every character set holds these, and no collation takes two of them for one. */
export const areDistinctEverywhere = (stored: readonly EnumPrimitive[]): boolean =>
  stored.every((form) => /^[ -~]*$/.test(`${form}`)) &&
  new Set(stored.map((form) => `${form}`.toLowerCase().trimEnd())).size === stored.length;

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
    .map((label) => (isPlainForMysql(label) ? mysql.textLiteral(label) : hexLiteral(label)));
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

const numberType = ({ type, stored }: Domain, { column, sqlType }: Column): string => {
  if (sqlType === undefined) return mysql.typeNames[type];
  const bits = { smallint: 16, integer: 32 }[sqlType as string] ?? 64;
  const fits = (form: EnumPrimitive): boolean => BigInt.asIntN(bits, BigInt(form)) === BigInt(form);
  if (type === 'real' || !stored.every(fits)) {
    unrepresentable(
      column,
      `is declared as ${sqlType}, which does not hold every member`,
      'a type that does',
      'Leave out `sqlType`, or name a wider type.',
    );
  }
  return sqlType === 'integer' ? 'int' : sqlType;
};

/** The type of a new column, with its collation. */
export const columnType = (domain: Domain, column: Column): string => {
  const { stored } = domain;
  const kind = kindOf(domain, column);
  if (kind === 'list') return 'json';
  if (kind === 'enum') return `${enumType(stored)} ${EXACT_COLLATION}`;
  if (kind === 'number') return numberType(domain, column);
  checkDistinctText(stored);
  const length = Math.max(255, ...stored.map(lengthOf));
  return `varchar(${length}) ${EXACT_COLLATION}`;
};

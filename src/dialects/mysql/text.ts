import { checkText, singleQuoted } from '../sql/text.js';

/** The text's bytes in UTF-8, as MySQL writes a binary string. */
export const hexLiteral = (text: string): string => {
  const bytes = Array.from(new TextEncoder().encode(checkText(text)));
  return `X'${bytes.map((byte) => byte.toString(16).padStart(2, '0')).join('')}'`;
};

/**
 * Whether MySQL reads this between quotes in the same way on every connection. A backslash and
 * empty text depend on `sql_mode`, and anything beyond ASCII on the character set.
 */
export const isPlainForMysql = (text: string): boolean => /^[ -[\]-~]+$/.test(text);

export const textLiteral = (text: string): string =>
  isPlainForMysql(text) ? singleQuoted(text) : `_utf8mb4 ${hexLiteral(text)}`;

/** Text in an expression that a table keeps. MariaDB garbles `_utf8mb4 X'…'` when it stores one. */
export const lastingMysqlText = (text: string): string =>
  isPlainForMysql(text) ? singleQuoted(text) : `CONVERT(${hexLiteral(text)} USING utf8mb4)`;

import { quote } from './script.js';

/** Patterns for the parts of SQL as MySQL writes it. */
export const NAME = '`(?:[^`]|``)*+`|[\\w$[:alnum:]]++';
export const STRING: string = String.raw`'(?:[^'\\]++|\\.|'')*+'|"(?:[^"\\]++|\\.|"")*+"`;
export const SIGN = '[<>=!:-]*[<>=]|\\S';

/** REGEXP_REPLACE that keeps the first group. MariaDB and MySQL refer to a group in different ways. */
const keepingGroup = (text: string, pattern: string, suffix = "''"): string =>
  `REGEXP_REPLACE(${text}, ${quote(`(?s)${pattern}`)}, CONCAT(IF(VERSION() LIKE '%MariaDB%', ${quote('\\1')}, '$1'), ${suffix}))`;

/** Without the conversions that the server, or our own CHECK, puts around a name or a constant. */
export const withoutConversions = (text: string): string =>
  [
    `(?i)(?<!\\w)_[a-z0-9]+ ?((?=x?'|0x))`,
    `(?i)convert\\(((?:${NAME}|${STRING}|[.])++) using \\w+\\)`,
    `(?i)cast\\(((?:${NAME}|[.])++) as char(?: charset \\w+)?\\)`,
  ].reduce((inner, pattern) => keepingGroup(inner, pattern), text);

/**
 * A table with the `step` and the `piece` of each token. The pattern's first group is the token, and the
 * rest of a match is dropped. MySQL has no function that splits text, so the tokens are made into JSON.
 */
export const tokenTable = (text: string, pattern: string, type: string): string => {
  const separated = keepingGroup(text, `\\s*+(?:${pattern})\\s*+`, 'CHAR(1 USING utf8mb4)');
  return `JSON_TABLE(CONCAT('[', REPLACE(JSON_QUOTE(${separated}), ${quote('\\u0001')}, '","'), ']'),
    '$[*]' COLUMNS (step FOR ORDINALITY, piece ${type} CHARACTER SET utf8mb4 COLLATE utf8mb4_bin PATH '$')) AS pieces`;
};

/** An expression from the catalog as SQL. MySQL escapes its quotes once more, and MariaDB does not. */
export const asWritten = (field: string): string =>
  `CONVERT(IF(VERSION() LIKE '%MariaDB%', ${field}, REPLACE(${field}, ${quote("\\'")}, '''')) USING utf8mb4)`;

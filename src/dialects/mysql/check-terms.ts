import type { Column } from '../../storage/places.js';
import type { CheckSpelling } from '../sql/member-check.js';
import { identifier } from '../sql/text.js';
import { mysql } from './dialect.js';
import { quote } from './migration/script.js';
import { NAME, SIGN, STRING, tokenTable, withoutConversions } from './migration/tokens.js';
import { hexLiteral } from './text.js';

const ESCAPES: Readonly<Record<string, string>> = { '\n': 'n', '\r': 'r', '\x1a': 'Z' };

export const checkSpelling: CheckSpelling = {
  textTerms: (text) => {
    // eslint-disable-next-line no-control-regex -- MySQL escapes Control-Z.
    const escaped = `'${text.replace(/['\\\n\r\x1a]/g, (sign) => `\\${ESCAPES[sign] ?? sign}`)}'`;
    const hex = hexLiteral(text).toLowerCase();
    // The catalog has no emoji, and shows a question mark for it, or for each of its bytes.
    const shown = ['?', '????'].map((mark) => escaped.replace(/[^\0-\uffff]/gu, mark));
    return [escaped, ...shown, hex, `0x${hex.slice(2, -1)}`];
  },
  listTerms: "json_type = 'ARRAY' and json_depth <= 2 json_contains regexp regexp_like".split(' '),
  listsItems: true,
};

const TOKEN = String.raw`[(),]|([xX]'\w*'|-?\d[\d.]*(?:e[-+]?\d+)?(?!\w)|${STRING}|${NAME}|${SIGN})`;

/** The CHECK on a list has its members in one constant: JSON, or a pattern for large integers. */
const LISTED = `CASE WHEN piece LIKE '''[%' THEN REPLACE(SUBSTRING(piece, 2, CHAR_LENGTH(piece) - 2), ${quote("\\'")}, '''')
      WHEN piece REGEXP '^([xX]''|0x)5[bB]' THEN CONVERT(UNHEX(REPLACE(SUBSTRING(piece, 3), '''', '')) USING utf8mb4)
      WHEN piece LIKE '''^%' THEN CONCAT('[', REPLACE(REGEXP_SUBSTR(piece, '[-0-9|]+null'), '|', ','), ']') END`;

/** A query for each `term` of a CHECK, which is given as an expression for its text. */
export const termsQuery = (check: string, { column, array }: Column): string => {
  const word = "IF(piece REGEXP '^[''\"]', piece, LOWER(piece))";
  const terms = array
    ? `IFNULL(CONCAT('x''', LOWER(HEX(item)), '''') COLLATE utf8mb4_bin, ${word})`
    : word;
  const items = array
    ? `\n  LEFT JOIN JSON_TABLE(${LISTED}, '$[*]' COLUMNS (place FOR ORDINALITY, item longtext CHARACTER SET utf8mb4 PATH '$')) AS items ON TRUE`
    : '';
  return `SELECT ${terms} AS term FROM ${tokenTable(withoutConversions(check), TOKEN, 'longtext')}${items}
  WHERE LOWER(piece) NOT IN ('', LOWER(${quote(identifier(mysql, column))}))${array ? ' AND (item IS NOT NULL OR place IS NULL)' : ''}`;
};

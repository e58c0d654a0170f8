import { anyWord, COMPARES, labelSearchQuery } from '../../../sql/label-search.js';
import { mysql } from '../../dialect.js';
import { asText, isColumn, schemaOf } from '../catalog.js';
import type { MysqlColumnChange } from '../change.js';
import { quote } from '../script.js';
import { asWritten, NAME, SIGN, STRING, tokenTable, withoutConversions } from '../tokens.js';
import { wordsOf } from './programs.js';

const exactly = (text: string): string => `${asText(text)} COLLATE utf8mb4_bin`;
const field = (name: string, type = 'varchar(64)'): string =>
  `${name} ${type} CHARACTER SET utf8mb4 COLLATE utf8mb4_bin PATH '$.${name}'`;

/** The search reads its input many times, and the catalog is slow, so that is kept as JSON. */
const keep = (variable: string, object: string, source: string): string =>
  `SET ${variable} = (SELECT CONCAT('[', IFNULL(GROUP_CONCAT(JSON_OBJECT(${object})), ''), ']') FROM ${source})`;
const kept = (variable: string, columns: readonly string[]): string =>
  `SELECT * FROM JSON_TABLE(${variable}, '$[*]' COLUMNS (${columns.join(', ')})) AS kept`;

const DEFINITIONS = kept('@enumerant_definitions', [
  'item FOR ORDINALITY',
  field('kind'),
  field('title'),
  field('body', 'longtext'),
]);

const COMMENT = String.raw`(?:--(?=\s)|#)[^\n]*+|/\*(?![!M]).*?\*/`;
const TOKEN = `${COMMENT}|(${STRING}|(?:${NAME})(?:[.](?:${NAME}))*+|${SIGN})`;
const part = (last: number): string =>
  `REPLACE(TRIM('\`' FROM SUBSTRING_INDEX(SUBSTRING_INDEX(piece, '.', ${-last}), '.', 1)), '\`\`', '\`')`;
const IS_TEXT = `piece REGEXP '^[''"]'`;

const TOKENS = `SELECT item, kind, title, is_row_rule, step, piece AS word, IF(${IS_TEXT}, piece, ${part(1)}) AS name,
    IF(NOT ${IS_TEXT} AND LOCATE('.', piece), ${part(2)}, NULL) AS qualifier, ${IS_TEXT} AS is_text, 0 AS is_member
  FROM candidates, ${tokenTable(withoutConversions('body'), TOKEN, 'text')} WHERE piece <> ''`;

const isNumber = (word: string): string => `${word} REGEXP '^[0-9]'`;
const CALCULATES = anyWord('+ - * / % & | ^ div mod');

/** Beside an ENUM, a number is the position of a label. */
const USES_POSITION = `is_use = 1 AND (a1 IN ${COMPARES} AND ${isNumber('a2')} OR b1 IN ${COMPARES} AND ${isNumber('b2')}
    OR a1 = 'in' AND ${isNumber('a3')} OR b1 = 'case' AND ${isNumber('a2')} OR a1 IN ${CALCULATES} OR b1 IN ${CALCULATES} AND b2 <> 'select'
    OR wrapper IN ('sum', 'avg', 'elt') AND a1 IN (')', ',') OR a2 IN ('signed', 'unsigned', 'decimal', 'integer'))
  OR inserts_ours = 1 AND wrapper IN ('values', 'value') AND ${isNumber('word')}`;

/** Whether the definition that `at_risk` names may hold one of the labels, however that is escaped. */
const mayHold = (labels: readonly string[]): string => {
  const pieces = labels.map((label) => /\w+/.exec(label)?.[0].toLowerCase() ?? '');
  return `EXISTS (SELECT 1 FROM (${DEFINITIONS}) AS given WHERE given.kind = at_risk.kind AND given.title = at_risk.title
    AND given.body REGEXP ${quote(`(${pieces.join('|')})`)})`;
};

const riskQuery = (labels: readonly string[], search: string): string =>
  `SELECT ${asText('kind')} AS kind, ${asText('title')} AS name, ${labels.length > 0 ? `IF(${mayHold(labels)}, 'column', 'order')` : "'column'"} AS risk
  FROM (${search}) AS at_risk`;

/**
 * Statements that read the catalog, and then a query for the `kind`, `name` and `risk` of what is in
 * the way. The risk is 'order' for what has none of the labels that change.
 */
export const searchForLabels = (
  { column, labels, changesOrder, changesPositions }: MysqlColumnChange,
  /** A query for the `kind`, `name`, `host` and `body` of each definition. */
  definitions: string,
): { statements: string[]; query: string } => {
  const shown = labels.flatMap((label) =>
    ['$&', '?', '????'].map((mark) => `'${label.replace(/[^\0-\uffff]/gu, mark)}'`),
  );
  const needles = JSON.stringify(Array.from(new Set(shown), (label) => ({ label })));
  return {
    statements: [
      keep(
        '@enumerant_fields',
        `'owner', LOWER(TABLE_SCHEMA), 'relation', LOWER(TABLE_NAME), 'field', LOWER(COLUMN_NAME), 'is_ours', IF(TABLE_NAME = ${quote(column.table)} AND ${isColumn(column)}, 1, 0)`,
        `information_schema.COLUMNS WHERE TABLE_SCHEMA = ${schemaOf(column)}
  AND TABLE_NAME NOT IN (SELECT TABLE_NAME FROM information_schema.VIEWS WHERE TABLE_SCHEMA = ${schemaOf(column)})`,
      ),
      keep(
        '@enumerant_definitions',
        `'kind', kind, 'title', name, 'body', LOWER(CONCAT(IFNULL(CONCAT('on \`', host, '\` ', IF(kind = 'trigger', '; ', '')), ''), IF(kind IN ('view', 'trigger', 'function', 'procedure', 'event'), body, ${asWritten('body')})))`,
        `(${definitions}) AS listed`,
      ),
    ],
    query: riskQuery(
      labels,
      labelSearchQuery({
        dialect: mysql,
        labels: `SELECT label, ${exactly("'removed'")} AS fate FROM (${kept(quote(needles), [field('label', 'text')])}) AS given`,
        fields: kept('@enumerant_fields', [
          ...['owner', 'relation', 'field'].map((name) => field(name)),
          "is_ours int PATH '$.is_ours'",
        ]),
        definitions: `SELECT *, kind NOT IN ('view', 'trigger', 'function', 'procedure', 'event') AS is_row_rule FROM (${DEFINITIONS}) AS given`,
        tokens: TOKENS,
        mindsOrder: labels.length > 0 || changesOrder ? 'TRUE' : 'FALSE',
        ...(changesPositions && { alsoAtRisk: USES_POSITION }),
        contains: (text, piece) => `LOCATE(${piece}, ${text}) > 0`,
        mentions: (text, name) => `LOCATE(${wordsOf(name)}, ${wordsOf(text)}) > 0`,
      }),
    ),
  };
};

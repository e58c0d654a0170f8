import type { SchemaObject } from '../../../planner.js';
import type { SqliteColumnChange } from '../change.js';
import { temporary } from '../script.js';
import { anyName, anyOf, quote } from '../text.js';

// SQLite keeps no list of dependencies, only the text of each definition. These statements split that
// text into words, so that the checks can tell a name from a string or a comment, and see its use.

/** Whether `sql` may name `relation`. One with other characters could be quoted in several ways. */
const MAY_NAME = `(relation GLOB '*[^a-z0-9_]*' OR sql LIKE '%' || relation || '%'
    AND lower(sql) || ' ' GLOB '*[^a-z0-9_]' || relation || '[^a-z0-9_]*')`;

/**
 * `enumerant_objects`: the definitions that could concern these tables or hold these labels, and with
 * `is_told` those that the migration was written from.
 */
export const listObjects = (
  tables: readonly string[],
  labels: readonly string[],
  told: readonly SchemaObject[],
): string[] => {
  const orHoldsLabel =
    labels.length > 0
      ? `\n  OR catalog.type IN ('view', 'trigger') AND EXISTS (SELECT 1 FROM json_each(${quote(JSON.stringify(labels))}) WHERE instr(lower(sql), lower(value)))`
      : '';
  const toldRows = told.map(
    ({ type, name, table, sql }) =>
      `\nUNION ALL SELECT ${quote(type)}, ${quote(name)}, lower(${quote(table)}), ${quote(sql)}, 1`,
  );
  return temporary(
    'TABLE',
    'enumerant_objects',
    `AS WITH RECURSIVE catalog AS (
  SELECT CASE WHEN sql LIKE 'CREATE VIRTUAL%' THEN 'virtual table' ELSE type END AS type, name, lower(tbl_name) AS host, sql
  FROM (SELECT * FROM sqlite_master UNION ALL SELECT * FROM sqlite_temp_master)
  WHERE sql IS NOT NULL AND name NOT GLOB 'enumerant_????????????_*-*-*'
), relations (relation) AS (
  SELECT host FROM catalog WHERE host IN ${anyName(tables)}
  UNION SELECT host FROM relations, catalog WHERE type = 'view' AND ${MAY_NAME}
)
SELECT *, 0 AS is_told FROM catalog
WHERE host IN relations OR type IN ('trigger', 'virtual table') AND EXISTS (SELECT 1 FROM relations WHERE ${MAY_NAME})${orHoldsLabel}${toldRows.join('')}`,
  );
};

const LETTERS = 'etaoinsrlcdupmfhgbywvkxqjz';

/** A run of these is one word. The names that matter may add letters of other alphabets. */
const wordCharacters = (changes: readonly SqliteColumnChange[]): string => {
  const others = changes.flatMap(({ title }) => title.match(/\P{ASCII}/gu) ?? []);
  return quote(
    `${LETTERS}${LETTERS.toUpperCase()}_$0123456789${Array.from(new Set(others)).join('')}`,
  );
};

const AFTER_DIGITS = `ltrim(substr(rest, 2), '0123456789.')`;

/** The length of the token at the start of `rest`. */
const tokenLength = (letters: string): string => `max(1, CASE
      WHEN rest GLOB '[''"\`]*' THEN 1 + instr(replace(substr(rest, 2), substr(rest, 1, 1) || substr(rest, 1, 1), '__'), substr(rest, 1, 1))
      WHEN rest GLOB '[[]*' THEN instr(rest, ']')
      WHEN rest GLOB '--*' THEN instr(rest || char(10), char(10))
      WHEN rest LIKE '/*%' THEN 3 + instr(substr(rest, 3) || '*/', '*/')
      WHEN rest GLOB '[<>=!][<>=]*' THEN 2
      WHEN rest GLOB '->*' THEN 2 + (rest GLOB '->>*')
      WHEN rest GLOB '[0-9]*' OR rest GLOB '-[0-9]*' THEN length(rest) - length(CASE WHEN ${AFTER_DIGITS} GLOB '[eE][-+0-9]*'
        THEN ltrim(substr(${AFTER_DIGITS}, 3), '0123456789') ELSE ${AFTER_DIGITS} END)
      ELSE length(rest) - length(ltrim(rest, ${letters})) END)`;

/**
 * `enumerant_tokens`. A `word` keeps its quotes and a `name` does not. `b1` is the word before and
 * `a1` the word after. Of `a.b` only `b` is listed, with `a` as its qualifier.
 */
const listTokens = (letters: string): string[] =>
  temporary(
    'TABLE',
    'enumerant_tokens',
    `AS WITH RECURSIVE scan (object, step, token, rest) AS (
  SELECT rowid, 0, '', sql FROM enumerant_objects
  UNION ALL SELECT object, step + 1,
    CASE token WHEN '' THEN substr(rest, 1, ${tokenLength(letters)}) ELSE '' END,
    ltrim(substr(rest, length(token) + 1), char(32, 9, 10, 12, 13))
  FROM scan WHERE rest <> ''
), named AS (
  SELECT object, step, CASE WHEN token GLOB '''*' THEN token ELSE lower(token) END AS word,
    lower(CASE WHEN token GLOB '[''"\`[]*'
      THEN replace(substr(token, 2, length(token) - 2), substr(token, 1, 1) || substr(token, 1, 1), substr(token, 1, 1))
      ELSE token END) AS name
  FROM scan WHERE token <> '' AND token NOT GLOB '--*' AND token NOT LIKE '/*%'
), qualified AS (
  SELECT *, CASE lag(word) OVER text WHEN '.' THEN lag(name, 2) OVER text END AS qualifier, lead(word, 1, '') OVER text AS next
  FROM named WINDOW text AS (PARTITION BY object ORDER BY step)
)
SELECT object, row_number() OVER text AS place, word, name, qualifier,
  sum((word = '(') - (word = ')')) OVER text - (word = '(') AS depth, sum(word = ';') OVER text AS statement,
  lag(word, 1, '') OVER text AS b1, lag(word, 2, '') OVER text AS b2, lag(word, 3, '') OVER text AS b3,
  lead(word, 1, '') OVER text AS a1, lead(word, 2, '') OVER text AS a2, lead(word, 3, '') OVER text AS a3,
  lag(name, 2) OVER text AS name_b2, lead(name) OVER text AS name_a1, lead(name, 2) OVER text AS name_a2
FROM qualified WHERE '.' NOT IN (word, next) WINDOW text AS (PARTITION BY object ORDER BY step)`,
  );

const CLAUSES = anyOf(
  'select from where on group partition having order limit set values of begin',
);

/**
 * `enumerant_words`: each token in its surroundings. `wrapper` is the word before the parenthesis that
 * it stands in. In a table, `item` starts its column or constraint, and `top` its outermost parenthesis.
 */
const WORDS = `AS SELECT token.*, type, objects.name AS object_name, host, is_told,
  coalesce(opener.b1, '') AS wrapper, coalesce(opener.b2, '') AS before_wrapper, coalesce(keyword.word, '') AS clause,
  item.word IN ${anyOf('constraint primary unique check foreign')} AS in_constraint, item.name AS item,
  top.place AS top, top.b1 IS 'check' AS in_check, CASE top.b3 WHEN 'constraint' THEN top.name_b2 END AS check_name
FROM (
  SELECT *, max(CASE word WHEN '(' THEN place END) OVER level AS opener_place,
    max(CASE WHEN word = '(' OR word IN ${CLAUSES} THEN place END) OVER level AS keyword_place,
    max(CASE WHEN depth = 1 AND b1 IN ('(', ',') THEN place END) OVER text AS item_place,
    max(CASE WHEN depth = 1 AND word = '(' THEN place END) OVER text AS top_place
  FROM enumerant_tokens
  WINDOW text AS (PARTITION BY object ORDER BY place), level AS (PARTITION BY object, depth + (word = '(') ORDER BY place)
) AS token JOIN enumerant_objects AS objects ON objects.rowid = token.object
LEFT JOIN enumerant_tokens AS opener ON opener.object = token.object AND opener.place = opener_place
LEFT JOIN enumerant_tokens AS keyword ON keyword.object = token.object AND keyword.place = keyword_place AND keyword.word <> '('
LEFT JOIN enumerant_tokens AS item ON item.object = token.object AND item.place = item_place AND type = 'table' AND token.depth > 0
LEFT JOIN enumerant_tokens AS top ON top.object = token.object AND top.place = top_place AND type = 'table' AND token.depth > 1`;

/** In the WHERE of a subquery, a bare name is first looked for in the table after FROM. WITH could hide that. */
const QUALIFY = `UPDATE enumerant_words SET qualifier = (SELECT source.name
  FROM enumerant_tokens AS source, pragma_table_xinfo((SELECT tables.name FROM sqlite_master AS tables
    WHERE tables.type = 'table' AND tables.rootpage > 0 AND lower(tables.name) = source.name)) AS info
  WHERE source.object = enumerant_words.object AND source.place BETWEEN keyword_place - 3 AND keyword_place - 1 AND source.depth = enumerant_words.depth
    AND source.b1 = 'from' AND source.b2 <> 'distinct' AND source.qualifier IS NULL AND lower(info.name) = enumerant_words.name)
WHERE qualifier IS NULL AND clause = 'where' AND depth > 0 AND word NOT GLOB '''*'
  AND object NOT IN (SELECT object FROM enumerant_tokens WHERE word = 'with')`;

export const listWords = (changes: readonly SqliteColumnChange[]): string[] => [
  ...listTokens(wordCharacters(changes)),
  'CREATE INDEX temp.enumerant_tokens_by_place ON enumerant_tokens (object, place)',
  ...temporary('TABLE', 'enumerant_words', WORDS),
  QUALIFY,
];

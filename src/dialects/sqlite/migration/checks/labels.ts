import { labelSearchQuery } from '../../../sql/label-search.js';
import { sqlite } from '../../dialect.js';
import type { SqliteColumnChange } from '../change.js';
import { quote } from '../text.js';
import { CULPRIT, KIND } from './dependents.js';
import { IS_OWN_CHECK } from './own-check.js';

/** Of a table, only its name and the CHECKs and generated columns that use one of ours. */
const TOKENS = `SELECT object AS item, ${KIND} AS kind, ${CULPRIT} AS title, type = 'index' AS is_row_rule, place AS step, word,
    CASE WHEN word GLOB '''*' THEN word ELSE name END AS name, qualifier,
    word GLOB '''*' OR word GLOB '"*' AND qualifier IS NULL AND b1 <> 'as' AND name NOT IN (SELECT field FROM fields UNION SELECT relation FROM fields) AS is_text, 0 AS is_member
  FROM enumerant_words AS words WHERE object IN (SELECT item FROM candidates) AND (type <> 'table' OR depth = 0 OR NOT ${IS_OWN_CHECK}
    AND (object, top) IN (SELECT object, top FROM enumerant_words JOIN fields ON relation = host AND field = name WHERE is_ours))`;

/** A query for each `problem` and its `culprit`, for the columns of one migration. */
export const definitionsWithLabels = (changes: readonly SqliteColumnChange[]): string => {
  const { labels, group } = changes[0] as SqliteColumnChange;
  const titles = changes.map(({ title }) => title).join(' or ');
  const search = labelSearchQuery({
    dialect: sqlite,
    labels: `SELECT '''' || value || '''' AS label, 'removed' AS fate FROM json_each(${quote(JSON.stringify(labels))})`,
    fields: `SELECT 'main' AS owner, lower(tables.name) AS relation, lower(info.name) AS field,
    (lower(tables.name), lower(info.name)) IN (SELECT relation, field FROM enumerant_columns WHERE enum = ${group}) AS is_ours
  FROM (SELECT name FROM sqlite_master WHERE type = 'table' AND sql NOT LIKE 'CREATE VIRTUAL%' LIMIT -1) AS tables, pragma_table_xinfo(tables.name) AS info`,
    definitions: `SELECT rowid AS item, type AS kind, name AS title, lower(sql) AS body FROM enumerant_objects WHERE NOT is_told
  UNION ALL SELECT NULL, type, name, '' FROM sqlite_master WHERE type = 'view' AND name NOT IN (SELECT name FROM enumerant_objects)`,
    tokens: TOKENS,
    // A view may name its columns by position.
    carriers: `SELECT name FROM enumerant_words WHERE before_wrapper = 'view' AND host IN reached AND word NOT IN ('(', ')', ',')`,
    mindsOrder: 'TRUE',
    contains: (text, part) => `instr(${text}, ${part}) > 0`,
    mentions: (text, name) => `instr(${text}, ${name}) > 0`,
  });
  const holdsLabel = `EXISTS (SELECT 1 FROM (SELECT word FROM enumerant_words WHERE ${CULPRIT} = title AND word GLOB '[''"]*'), json_each(${quote(JSON.stringify(labels))})
    WHERE instr(lower(replace(word, '''''', '''')), lower(value)))`;
  return `SELECT kind || ' ' || title || CASE WHEN ${holdsLabel} THEN ${quote(` may hold a stored form of ${titles}.`)}
  ELSE ${quote(` sorts, compares or matches ${titles} by its text, which changes.`)} END AS problem, title AS culprit FROM (${search})
WHERE EXISTS (SELECT 1 FROM enumerant_columns WHERE enum = ${group} AND is_rewritten)`;
};

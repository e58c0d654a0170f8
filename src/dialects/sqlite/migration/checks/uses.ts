import { folded } from '../../dialect.js';
import type { SqliteColumnChange } from '../change.js';
import { temporary } from '../script.js';
import { quote } from '../text.js';

/** `enumerant_columns`: the columns that change, by their `id`, which is their place in `changes`. */
export const listColumns = (changes: readonly SqliteColumnChange[]): string[] => {
  const rows = changes.map((change, id) => {
    const { column, conversion } = change;
    const stable = column.array
      ? []
      : [...change.stable, ...(conversion.from.isFlags ? ['0'] : [])];
    return `(${[
      id,
      change.group,
      ...[change.title, folded(column.table), folded(column.column)].map(quote),
      change.affectsRows ? change.isDue : 0,
      +change.changesOnlyLabels,
      +conversion.from.isFlags,
      quote(JSON.stringify(stable)),
    ].join(', ')})`;
  });
  return temporary(
    'TABLE',
    'enumerant_columns',
    `AS WITH listed (id, enum, label, relation, field, is_rewritten, is_labelled, is_flags, stable) AS (VALUES
  ${rows.join(',\n  ')})
SELECT * FROM listed`,
  );
};

/** The items of the list that follows `word IN` or `word NOT IN`, with its commas. */
export const LIST_ITEMS = `FROM enumerant_tokens AS listed WHERE listed.object = words.object
    AND listed.place > words.place + 2 + (words.a1 = 'not') AND listed.place < (SELECT min(place) FROM enumerant_tokens AS later
      WHERE later.object = words.object AND later.place > words.place AND later.word = ')')`;

/**
 * `enumerant_uses`: each word that may stand for a column, directly or through views and aliases. It
 * is `positional` if it reaches the column without a name. In doubt, a word counts.
 */
export const listUses = (): string[] =>
  temporary(
    'TABLE',
    'enumerant_uses',
    `AS WITH RECURSIVE sources (id, source) AS (
  SELECT id, relation FROM enumerant_columns
  UNION SELECT id, host FROM sources, enumerant_words WHERE type = 'view' AND name = source
), names (id, alias) AS (
  SELECT id, field FROM enumerant_columns
  UNION SELECT id, column1 FROM enumerant_columns, (VALUES ('rowid'), ('oid'), ('_rowid_'))
    WHERE (SELECT lower(group_concat(name || type)) FROM pragma_table_info(relation) WHERE pk) = field || 'integer'
  UNION SELECT id, name FROM sources, enumerant_words WHERE type = 'view' AND host = source AND before_wrapper = 'view' AND word NOT IN ('(', ',')
  UNION SELECT names.id, name_a2 FROM names, sources, enumerant_words
    WHERE sources.id = names.id AND type = 'view' AND host = source AND name = alias AND a1 = 'as'
), relations (object, alias, relation) AS (
  SELECT object, CASE spelling WHEN 1 THEN name WHEN 2 THEN name_a1 ELSE name_a2 END, name
  FROM enumerant_words, (SELECT 1 AS spelling UNION SELECT 2 UNION SELECT 3)
  WHERE name IN (SELECT lower(tbl_name) FROM sqlite_master) AND (spelling < 3 OR a1 = 'as')
  UNION SELECT enumerant_objects.rowid, column1, host FROM enumerant_objects, (VALUES ('new'), ('old')) WHERE type = 'trigger'
), readers (id, object, statement) AS (
  SELECT DISTINCT id, object, statement FROM sources, enumerant_words WHERE name = source AND (type <> 'trigger' OR b1 <> 'on')
)
SELECT id, words.rowid AS word_id, name NOT IN (SELECT alias FROM names WHERE names.id = columns.id) AS positional
FROM enumerant_columns AS columns, enumerant_words AS words
WHERE NOT is_told AND (host = relation OR type NOT IN ('table', 'index')) AND (
    name IN (SELECT alias FROM names WHERE names.id = columns.id) AND (word NOT GLOB '''*' OR type = 'index' AND depth = 1 AND clause = '' AND wrapper <> 'in')
      AND a1 NOT IN ('(', 'by') AND (b1 <> 'from' OR b2 = 'distinct')
      AND b1 NOT IN ('join', 'into', 'update', 'table', 'view', 'index', 'references', 'primary', 'foreign', 'no')
    OR word = '*' AND b1 IN ('select', 'distinct', 'all', ',') OR word = 'natural'
    OR name IN (SELECT source FROM sources WHERE sources.id = columns.id) AND (b1 = 'in' OR b1 = 'into' AND a1 NOT IN ('(', 'default')))
  AND coalesce(
    (SELECT max(relations.relation IN (SELECT source FROM sources WHERE sources.id = columns.id))
      FROM relations WHERE relations.object = words.object AND alias = qualifier),
    (id, object, statement) IN readers)`,
  );

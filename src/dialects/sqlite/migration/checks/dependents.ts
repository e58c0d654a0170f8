import { anyOf } from '../text.js';
import { IS_OWN_CHECK } from './own-check.js';
import { LIST_ITEMS } from './uses.js';
import { refuseUnlessVouched } from './vouch.js';

// A use of a column is harmless only if it has one of the forms below. Any other may hold a stored form.

const STARTS = anyOf('( , where and or not when on having select set');
// The empty word, between the two spaces, is the end of the text.
const ENDS = anyOf(
  ') , ;  and or then begin as from where join left inner group order having limit',
);
const COMPARES = anyOf('= == <> != is');
const STABLE = '(SELECT value FROM json_each(stable))';

const PASSED_THROUGH = `type = 'view' AND clause = 'select' AND b1 IN ('select', 'distinct', 'all', ',') AND a1 IN (',', 'from', 'as')
    AND (depth = 0 OR wrapper IN ('from', 'join') OR wrapper = 'as' AND before_wrapper <> ')')
    AND NOT EXISTS (SELECT 1 FROM enumerant_tokens AS other WHERE other.object = words.object
      AND (other.word IN ('union', 'intersect', 'except') OR positional AND words.depth = 0 AND other.word = '(' AND other.b2 = 'view'))`;

/** Whether ORDER BY gives the number of this result column. After a star, any number may be it. */
const IS_SORTED_BY_NUMBER = `EXISTS (SELECT 1 FROM enumerant_words AS term
    WHERE term.object = words.object AND term.opener_place IS words.opener_place AND term.clause = 'order'
      AND term.b1 IN ('by', ',') AND term.word GLOB '[0-9]*'
      AND (SELECT max(earlier.word = '*') OR sum(earlier.word = ',') + 1 = CAST(term.word AS integer) FROM enumerant_tokens AS earlier
        WHERE earlier.object = words.object AND earlier.depth = words.depth AND earlier.place BETWEEN words.keyword_place AND words.place))`;

const HARMLESS = [
  `${PASSED_THROUGH} AND NOT ${IS_SORTED_BY_NUMBER}`,
  `word = '*' AND wrapper = 'exists'`,
  // It is declared or listed, not read.
  `b1 = 'as' OR clause = 'of' OR before_wrapper IN ('view', 'references')`,
  `type = 'table' AND (depth < 2 OR wrapper IN ('key', 'unique') OR ${IS_OWN_CHECK})`,
  `type = 'index' AND before_wrapper = 'on' AND b1 IN ('(', ',') AND a1 IN (',', ')', 'asc', 'desc', 'collate')`,
  // Only whether forms are equal matters.
  `clause IN ('group', 'partition') AND b1 IN ('by', ',') AND a1 IN ${ENDS}`,
  `wrapper = 'count' AND b1 IN ('(', 'distinct') AND a1 = ')'`,
  `a1 IN ('isnull', 'notnull') OR a1 = 'is' AND (a2 = 'null' OR a2 = 'not' AND a3 = 'null')`,
  `qualifier IN ('new', 'old') AND EXISTS (SELECT 1 FROM enumerant_tokens AS one, enumerant_tokens AS other
    WHERE one.object = words.object AND other.object = words.object AND words.place IN (one.place, other.place)
      AND other.place = one.place + 2 + (one.a2 = 'not') AND one.name = other.name AND one.a1 IN ${COMPARES}
      AND one.qualifier || other.qualifier IN ('newold', 'oldnew') AND one.b1 IN ${STARTS} AND other.a1 IN ${ENDS})`,
  // It meets only forms that keep their meaning.
  `b1 IN ${STARTS} AND a2 IN ${STABLE} AND (a1 IN ${COMPARES} AND a3 IN ${ENDS} OR is_flags AND a1 = '&' AND (a3 IN ${ENDS} OR a3 IN ${COMPARES}))`,
  `b1 IN ${STARTS} AND (a1 = 'in' AND a2 = '(' OR a1 = 'not' AND a2 = 'in' AND a3 = '(')
    AND NOT EXISTS (SELECT 1 ${LIST_ITEMS} AND listed.word <> ',' AND listed.word NOT IN ${STABLE})`,
].map((condition) => `coalesce(${condition}, 0)`);

export const USES = `FROM enumerant_uses JOIN enumerant_columns USING (id) JOIN enumerant_words AS words ON words.rowid = word_id`;

/** What the user calls the object that a word is in, and what kind of thing that is. */
export const CULPRIT = `CASE WHEN type = 'table' THEN coalesce(check_name, CASE WHEN in_constraint THEN object_name ELSE item END) ELSE object_name END`;
export const KIND = `CASE WHEN type <> 'table' THEN 'The ' || type
    WHEN in_check THEN CASE WHEN check_name IS NULL THEN 'A CHECK of' ELSE 'The CHECK' END
    WHEN in_constraint THEN 'A constraint of' ELSE 'The column' END`;

export const MAY_HOLD_FORM =
  'Drop each before the migration and create it with the new forms afterwards. If they are right as they are,';

/** The search for labels finds the rest, where only labels change. */
const IS_BEYOND_LABELS = "type = 'virtual table'";

/** A query for each `problem` and its `culprit`. */
export const harmfulUses = (): string =>
  `SELECT ${KIND} || ' ' || ${CULPRIT} || CASE WHEN clause = 'order' AND b1 IN ('by', ',') AND a1 NOT IN ${COMPARES} OR ${PASSED_THROUGH} AND ${IS_SORTED_BY_NUMBER}
  THEN ' sorts by ' || label || ', whose order may change.' ELSE ' may hold a stored form of ' || label || '.' END AS problem, ${CULPRIT} AS culprit
${USES}
WHERE is_rewritten AND (NOT is_labelled OR ${IS_BEYOND_LABELS}) AND NOT (${HARMLESS.join('\n  OR ')})`;

/** `moved` is SQL on `enumerant_columns`: whether the columns of the table change their order. */
export const refusePositional = (moved: string, vouch: readonly string[]): string =>
  refuseUnlessVouched(
    `SELECT 'The ' || type || ' ' || object_name || ' relies on the order of the columns of ' || relation || ', which changes.' AS problem, object_name AS culprit
${USES}
WHERE positional AND word <> 'natural' AND (${moved}) AND NOT (${HARMLESS.slice(0, 2).join('\n  OR ')})`,
    'Make it name its columns. If it is right as it is,',
    vouch,
  );

/** `updated` is SQL on `enumerant_columns`. AFTER triggers are kept from firing, but these cannot be. */
export const refuseBeforeTriggers = (updated: string, vouch: readonly string[]): string =>
  refuseUnlessVouched(
    `SELECT 'The trigger ' || object_name || ' would fire for each row of ' || relation || '.' AS problem, object_name AS culprit
FROM enumerant_columns, enumerant_words AS words
WHERE (${updated}) AND type = 'trigger' AND host = relation AND NOT is_told AND word = 'update' AND place < 6 AND b1 <> 'after'
  AND (a1 <> 'of' OR field IN (SELECT name FROM enumerant_words WHERE object = words.object AND clause = 'of'))`,
    'Drop it before the migration and create it again afterwards. If it may fire,',
    vouch,
  );

/** A key whose two ends are converted alike still joins the same rows. */
export const refuseForeignKeys = (vouch: readonly string[]): string =>
  refuseUnlessVouched(
    `WITH keys AS (
  SELECT tables.name AS child, "from" AS child_field, "table" AS parent,
    coalesce("to", (SELECT name FROM pragma_table_info("table") WHERE pk = seq + 1), '') AS parent_field
  FROM sqlite_master AS tables, pragma_foreign_key_list(tables.name) WHERE tables.type = 'table'
), ends (own, own_field, other, other_field) AS (
  SELECT * FROM keys UNION ALL SELECT parent, parent_field, child, child_field FROM keys
)
SELECT 'A foreign key joins ' || label || ' to ' || other || '.' || other_field || ', which is not migrated with it.' AS problem, other AS culprit
FROM enumerant_columns AS columns, ends
WHERE is_rewritten AND lower(own) = relation AND lower(own_field) = field
  AND (lower(other), lower(other_field)) NOT IN (SELECT relation, field FROM enumerant_columns WHERE enum = columns.enum)`,
    'Migrate both columns together. If you mend the other table yourself,',
    vouch,
  );

import type { SqlDialect } from '../dialect.js';

// Finds the definitions that a change of labels could mislead. A guarded script must do that by
// itself, so it is one query, in the SQL that all three databases share. Names are in lower case, and
// a flag is 1 or 0.

/** What a database puts into the search. Each query may use those before it by name. */
export type LabelSearch = {
  readonly dialect: SqlDialect;
  /** `label, fate`: each old label in single quotes, and whether it is `kept`, `renamed` or `removed`. */
  readonly labels: string;
  /** `owner, relation, field, is_ours` for the columns of tables. `owner` is the schema. */
  readonly fields: string;
  /**
   * `kind, title, body`, and whatever `tokens` needs. The body of what belongs to a table names that
   * after `on`.
   */
  readonly definitions: string;
  /**
   * `item, kind, title, is_row_rule, step, word, name, qualifier, is_text, is_member` for each token
   * of `candidates`, in the order of `step`. A word keeps its quotes, and `a.b` is one token.
   * A row rule, such as a CHECK, sees only its own table. A member has the enum's native type.
   */
  readonly tokens: string;
  /** `name` for further columns and functions that give the enum's labels. */
  readonly carriers?: string;
  /** The name of the native type, by which variables are declared. */
  readonly typeName?: string;
  /** When a label counts as sorting elsewhere: a condition on the token that gives it. */
  readonly mindsOrder: string;
  /** A further condition that names a definition, on `is_use` and the columns of `words`. */
  readonly alsoAtRisk?: string;
  readonly contains: (text: string, part: string) => string;
  /** Whether the text has the name as a whole word. */
  readonly mentions: (text: string, name: string) => string;
};

export const anyWord = (words: string): string => `('${words.split(' ').join("', '")}')`;

const ORDER_SIGNS = '< <= > >= between';
const PATTERN_SIGNS = 'like ilike similar glob regexp rlike match ~ ~* !~ !~* ~~ ~~* !~~ !~~* ^@';
const BY_ORDER = anyWord(ORDER_SIGNS);
const BY_PATTERN = anyWord(PATTERN_SIGNS);
export const COMPARES: string = anyWord(`= == <> != <=> is ${ORDER_SIGNS} ${PATTERN_SIGNS}`);

const ORDER_FUNCTIONS = anyWord('min max least greatest strcmp');
const PATTERN_FUNCTIONS = anyWord(
  'substr substring substring_index mid left right split_part instr strpos position locate starts_with replace length char_length ascii like glob regexp_like regexp_match regexp_matches regexp_replace regexp_substr regexp_instr',
);
const CLAUSES = anyWord('select from where group partition having order limit union into set ;');

const flag = (condition: string): string => `CASE WHEN ${condition} THEN 1 ELSE 0 END`;
const placeOfLast = (condition: string): string =>
  `max(CASE WHEN ${condition} THEN place END) OVER level`;

/** With a quote for whatever sets a label off in an array, in JSON or in SQL inside a string. */
const withPlainDelimiters = (dialect: SqlDialect, text: string): string =>
  [', ', ',', '"', '{', '}', '$', '%', "''", "''"].reduce(
    (inner, delimiter) => `replace(${inner}, ${dialect.textLiteral(delimiter)}, '''')`,
    `replace(lower(${text}), ${dialect.textLiteral('\\')}, '')`,
  );

const OURS = '(SELECT field FROM fields WHERE is_ours = 1)';
const REACHED = '(SELECT name FROM reached)';
const REACHED_FUNCTIONS =
  '(SELECT name FROM reached WHERE name NOT IN (SELECT relation FROM fields))';
const OPENS = flag("word IN ('(', 'case')");
const CLOSES = flag("word IN (')', 'end')");

/**
 * `words`: each token in its surroundings. `b1` is the word before it and `a1` the word after.
 * `opener` is the place of the parenthesis or CASE that it stands in, and `wrapper` the name before that.
 * `output` is its position in a SELECT list.
 */
const wordsQuery = (typeName = 'NULL'): string => `numbered AS (
  SELECT tokens.*, row_number() OVER stream AS place, sum(${OPENS} - ${CLOSES}) OVER stream + ${CLOSES} AS depth,
    sum(${flag("word IN (';', 'begin')")}) OVER stream AS statement, lead(is_text, 2) OVER stream AS is_text_a2,
    ${[1, 2, 3].map((n) => `coalesce(lag(word, ${n}) OVER stream, '') AS b${n}, coalesce(lead(word, ${n}) OVER stream, '') AS a${n}`).join(',\n    ')},
    ${[1, 2].map((n) => `lag(name, ${n}) OVER stream AS name_b${n}, lead(name, ${n}) OVER stream AS name_a${n}`).join(',\n    ')}
  FROM tokens WHERE word <> 'not' WINDOW stream AS (PARTITION BY item ORDER BY step)
), nested AS (
  SELECT numbered.*, ${placeOfLast("word IN ('(', 'case')")} AS opener, ${placeOfLast("word = 'case' AND a2 = 'when'")} AS simple_case,
    ${placeOfLast(`word IN ${CLAUSES}`)} AS clause, ${placeOfLast("word = 'order'")} AS order_clause,
    ${placeOfLast("word = 'select'")} AS select_clause, sum(${flag("word = ','")}) OVER level AS commas
  FROM numbered WINDOW level AS (PARTITION BY item, depth ORDER BY place)
), words AS (
  SELECT nested.*, first_value(name_b1) OVER (PARTITION BY item, opener ORDER BY place) AS wrapper,
    first_value(a1) OVER (PARTITION BY item, opener ORDER BY place DESC) AS after_wrapper,
    CASE WHEN clause = select_clause THEN commas + 1 - min(commas) OVER (PARTITION BY item, clause) END AS output,
    max(CASE WHEN b1 = 'into' AND b2 IN ('insert', 'replace', 'ignore') THEN ${flag(`name IN ${REACHED}`)} END) OVER (PARTITION BY item, statement) AS inserts_ours,
    max(${flag("b1 IN (';', 'declare', 'into') OR b1 = 'as' AND name <> name_b2")}) OVER namesakes AS is_variable,
    max(${flag(`b1 IN ('as', 'into') AND name_b2 IN ${OURS} AND name <> name_b2 OR a1 = ':=' AND name_a2 IN ${OURS} OR name_a1 = ${typeName} AND b1 IN (';', 'declare', ',', '(')`)}) OVER namesakes AS is_copy
  FROM nested WINDOW namesakes AS (PARTITION BY item, name)
)`;

/**
 * `other_columns`: the places of the names that can only be another column. A view counts as ours if
 * it reads our table. `lower(x)` ends one place later, and is listed there.
 */
const OTHER_COLUMNS = `relations AS (
  SELECT owner, relation, field, is_ours FROM fields
  UNION ALL SELECT NULL, lower(title), NULL, ${flag(`lower(title) IN ${REACHED}`)} FROM definitions WHERE kind LIKE '%view'
), sources AS (
  SELECT item, statement, b1, relation, CASE a1 WHEN 'as' THEN name_a2 ELSE name_a1 END AS alias, field, is_ours
  FROM words JOIN relations ON relation = name AND coalesce(qualifier = owner, TRUE)
  WHERE b1 IN ${anyWord('from join update into table on only using , (')}
), other_columns AS (
  SELECT words.item, place, place + max(${flag("wrapper IN ('lower', 'upper', 'lcase', 'ucase') AND words.b1 = '(' AND a1 = ')'")}) AS last_place
  FROM words JOIN sources ON sources.item = words.item AND coalesce(field, name) = name AND CASE
    WHEN qualifier IN ('new', 'old') THEN sources.b1 = 'on' AND sources.statement = 0
    WHEN qualifier IS NULL THEN sources.statement = words.statement AND is_variable = 0
    ELSE sources.statement = words.statement AND qualifier IN (relation, alias) END
  WHERE word NOT IN (')', 'end') AND a1 <> '(' GROUP BY words.item, place HAVING max(is_ours) = 0
)`;

/** The place of what a constant is compared with or assigned to, or of what a variable is selected from. */
const OPERAND = `CASE WHEN b1 IN ${COMPARES} OR b1 = ':=' AND b3 NOT IN ('(', ',') THEN words.place - 2
      WHEN b1 = 'into' AND b3 = 'select' AND a1 = 'from' THEN words.place - 2
      WHEN b1 = 'from' AND b2 = 'distinct' THEN words.place - 4
      WHEN wrapper = 'in' AND b1 IN ('(', ',') THEN opener - 2
      WHEN b1 = 'when' AND opener = simple_case THEN opener + 1
      WHEN a1 IN ${COMPARES} THEN words.place + 2 END`;

/** Whether a constant is compared with a variable that is only declared, tested, and selected from another column. */
const TESTS_OTHER_VARIABLE = `coalesce(min(CASE WHEN is_text = 1 THEN NULL WHEN qualifier IS NOT NULL OR word LIKE '@%' THEN 0
      WHEN b1 = 'into' AND b3 = 'select' AND a1 = 'from' THEN is_foreign
      WHEN b1 IN (';', 'declare') AND a1 <> ';' AND a2 = ';' OR b1 IN ('return', 'if', 'elsif', 'elseif') AND a1 IN ${COMPARES} THEN NULL ELSE 0 END)
    OVER (PARTITION BY item, CASE WHEN is_text = 1 AND b1 IN ('=', '<>', '!=') THEN name_b2 ELSE name END), 0)`;

const SORT_KEY = "clause = order_clause AND b1 IN ('by', ',')";

/** Whether the token meets one of these signs, also from inside a cast, or is given to such a function. */
const meets = (signs: string, functions: string): string =>
  `(a1 IN ${signs} OR b1 IN ${signs} OR a1 = 'collate' AND a3 IN ${signs} OR wrapper IN ${functions} AND word <> ')' AND a1 NOT IN ${COMPARES}
    OR b1 = '(' AND a1 IN (')', ',', 'as', 'using') AND wrapper NOT IN ('count', 'in') AND after_wrapper IN ${signs})`;

/** A query for the `kind` and `title` of each definition that is at risk. */
export const labelSearchQuery = (search: LabelSearch): string => {
  const { dialect, contains, mentions, mindsOrder, alsoAtRisk } = search;
  const holds = (fates: string): string =>
    `EXISTS (SELECT 1 FROM needles WHERE fate IN ${anyWord(fates)} AND CASE needle WHEN '''' THEN word = label ELSE ${contains('content', 'needle')} END)`;
  // A function that reads our table may return anything, so it counts only beside text.
  const isCallBesideText = (signs: string): string =>
    `word = ')' AND a1 IN ${signs} AND is_text_a2 = 1 AND wrapper IN ${REACHED_FUNCTIONS}`;
  const isDigit = (at: string): string => contains("'0123456789'", `substr(word, ${at}, 1)`);
  const isPosition = `${SORT_KEY} AND length(word) < 3 AND ${isDigit('1')} AND ${isDigit('length(word)')}`;
  // A star may put our column at any position.
  const isSortedByPosition = `output > 0 AND (is_use = 1 AND is_sorted = 1
    OR word = '*' AND b1 IN ('select', 'distinct', ',', '.') AND has_positions + reads_ours = 2)`;
  return `WITH RECURSIVE labels AS (${search.labels}),
fields AS (${search.fields}),
definitions AS (${search.definitions}),
needles AS (SELECT label, fate, ${withPlainDelimiters(dialect, 'label')} AS needle FROM labels),
reached (name) AS (
  SELECT relation FROM fields WHERE is_ours = 1
  UNION SELECT lower(title) FROM definitions, reached WHERE (kind LIKE '%view' OR kind = 'function') AND ${mentions('body', 'name')}
), candidates AS (
  SELECT * FROM definitions WHERE EXISTS (SELECT 1 FROM reached WHERE ${mentions('body', 'name')}) OR ${mentions('body', search.typeName ?? 'NULL')}
    OR EXISTS (SELECT 1 FROM needles WHERE ${contains(withPlainDelimiters(dialect, 'body'), 'needle')})
), tokens AS (${search.tokens}),
${wordsQuery(search.typeName)},
${OTHER_COLUMNS},
carriers (name) AS (
  SELECT field FROM fields WHERE is_ours = 1${search.carriers ? ` UNION ${search.carriers}` : ''}
  UNION SELECT numbered.name FROM numbered, carriers WHERE kind LIKE '%view' AND b1 = 'as' AND name_b2 = carriers.name
), judged AS (
  SELECT words.*, CASE WHEN is_text + is_member > 0 THEN ${withPlainDelimiters(dialect, 'word')} END AS content,
    ${flag(`itself.place IS NULL AND (is_member = 1 OR is_copy = 1 OR CASE word WHEN ')' THEN wrapper ELSE name END IN (SELECT name FROM carriers))`)} AS is_use,
    ${flag(isPosition)} AS is_position, CASE WHEN ${isPosition} THEN CAST(word AS decimal) ELSE output END AS slot, ${flag(`name IN ${REACHED}`)} AS is_reached,
    ${flag("operand.place IS NOT NULL OR b1 IN ('->', '->>') OR wrapper IN ('values', 'value') AND b1 IN ('(', ',') AND inserts_ours = 0")} AS is_foreign
  FROM words LEFT JOIN other_columns AS itself ON itself.item = words.item AND itself.place = words.place
  LEFT JOIN other_columns AS operand ON operand.item = words.item AND operand.last_place = ${OPERAND}
), scoped AS (
  SELECT judged.*, max(${flag(`is_row_rule = 0 OR is_use = 1 OR a1 = '(' AND name IN ${REACHED_FUNCTIONS}`)}) OVER (PARTITION BY item) AS may_see_ours,
    ${TESTS_OTHER_VARIABLE} AS tests_other_variable,
    max(is_position) OVER (PARTITION BY item, statement, opener, slot) AS is_sorted,
    max(is_position) OVER (PARTITION BY item, statement, opener) AS has_positions, max(is_reached) OVER (PARTITION BY item, statement) AS reads_ours
  FROM judged
)
SELECT DISTINCT kind, title FROM scoped WHERE may_see_ours = 1 AND (
  is_foreign + tests_other_variable = 0 AND (is_text = 1 AND ${holds('renamed removed')} OR is_member = 1 AND ${holds('removed')})
  OR EXISTS (SELECT 1 FROM labels WHERE fate <> 'kept') AND (is_use = 1 AND ${meets(BY_PATTERN, PATTERN_FUNCTIONS)}
    OR ${isCallBesideText(BY_PATTERN)})
  OR (${mindsOrder}) AND (${isSortedByPosition} OR is_use = 1 AND (${SORT_KEY} OR ${meets(BY_ORDER, ORDER_FUNCTIONS)})
    OR ${isCallBesideText(BY_ORDER)}
    OR is_text = 1 AND is_foreign = 0 AND (b1 IN ${BY_ORDER} OR a1 IN ${BY_ORDER}) AND ${holds('kept renamed')})${alsoAtRisk ? `\n  OR ${alsoAtRisk}` : ''})`;
};

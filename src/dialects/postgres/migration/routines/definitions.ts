import { labelSearchQuery } from '../../../sql/label-search.js';
import { postgres } from '../../dialect.js';
import { HOLDS_MARKS } from '../marks.js';
import type { Routine } from './routine.js';

/** The user's tables and views. `host` is how a definition that belongs to one begins. */
const RELATIONS = `SELECT c.oid AS id, nspname, relname, relkind, relispartition, format('on %I.%I ', nspname, relname) AS host
    FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace WHERE nspname !~ '^(pg_|information_schema$)'
      AND NOT EXISTS (SELECT FROM pg_depend WHERE classid = c.tableoid AND objid = c.oid AND deptype = 'e')`;

const IS_OURS = `(attrelid = ANY (tables) AND attname = column_name OR atttypid = ANY (types))`;

/** The catalog's views count as other tables, except the statistics, which hold samples of our rows. */
const FIELDS = `SELECT lower(nspname) AS owner, lower(relname) AS relation, lower(attname) AS field, ${IS_OURS}::integer AS is_ours
  FROM (${RELATIONS}) AS own JOIN pg_attribute ON attrelid = id WHERE relkind IN ('r', 'p', 'f') AND attnum > 0
  UNION ALL SELECT 'pg_catalog', relname, attname, 0 FROM pg_class c JOIN pg_attribute ON attrelid = c.oid
  WHERE relnamespace = 'pg_catalog'::regnamespace AND relkind = 'v' AND relname !~ '^pg_stats'`;

/** Every definition, as text. PostgreSQL has parsed all but the body of a function. */
const DEFINITIONS = String.raw`WITH own AS (${RELATIONS}), listed (kind, title, body, is_parsed) AS (
    SELECT CASE relkind WHEN 'm' THEN 'materialized view' ELSE 'view' END, relname::text, pg_get_viewdef(id), true FROM own WHERE relkind IN ('v', 'm')
    UNION ALL SELECT 'rule', rulename, host || '; ' || pg_get_ruledef(oid), true FROM own JOIN pg_rewrite ON ev_class = id WHERE rulename <> '_RETURN'
    UNION ALL SELECT 'policy', polname, concat_ws(' ', host, pg_get_expr(polqual, id), pg_get_expr(polwithcheck, id)), true FROM own JOIN pg_policy ON polrelid = id
    UNION ALL SELECT 'index', c.relname, concat_ws(' ', host, pg_get_expr(indexprs, id), pg_get_expr(indpred, id)), true
    FROM own JOIN pg_index ON indrelid = id JOIN pg_class c ON c.oid = indexrelid WHERE NOT c.relispartition AND num_nonnulls(indexprs, indpred) > 0
    UNION ALL SELECT 'constraint', conname, host || pg_get_expr(conbin, id), true FROM own JOIN pg_constraint ON conrelid = id WHERE contype = 'c' AND conislocal
    UNION ALL SELECT 'trigger', tgname, host || '; ' || substring(pg_get_triggerdef(oid) FROM ' FOR EACH .*'), true
    FROM own JOIN pg_trigger ON tgrelid = id WHERE NOT tgisinternal AND NOT ${HOLDS_MARKS}
    UNION ALL SELECT CASE attgenerated WHEN '' THEN 'default of' ELSE 'generated column' END, attname, format('%s%I = %s', host, attname, pg_get_expr(adbin, id)), true
    FROM own JOIN pg_attrdef ON adrelid = id JOIN pg_attribute ON (attrelid, attnum) = (adrelid, adnum) WHERE attgenerated <> '' OR relkind = 'v' OR NOT ${IS_OURS}
    UNION ALL SELECT 'publication', pubname, host || (to_jsonb(p) ->> 'rowfilter'), true FROM own JOIN pg_publication_tables p ON (schemaname, tablename) = (nspname, relname)
    -- A domain that only other columns have is another type.
    UNION ALL SELECT 'domain', typname, concat_ws(' ', typdefault, (SELECT string_agg(pg_get_expr(conbin, 0), ' ') FROM pg_constraint WHERE contypid = t.oid)), true
    FROM pg_type t WHERE typtype = 'd' AND typnamespace::regnamespace::text !~ '^(pg_|information_schema$)'
      AND coalesce((SELECT bool_or${IS_OURS} FROM pg_attribute WHERE atttypid = t.oid), true)
    UNION ALL SELECT 'function', f.title, format('%s; %s; (%s); %s', (SELECT string_agg(host, '') FROM own JOIN pg_trigger ON tgrelid = own.id WHERE tgfoid = f.id),
      array_to_string(proargnames, '; '), pg_get_function_identity_arguments(f.id), source), NOT is_text
    FROM pg_temp.enumerant_functions() AS f JOIN pg_proc ON oid = f.id
    UNION ALL SELECT 'function', f.title, pg_get_expr(proargdefaults, 0), true FROM pg_temp.enumerant_functions() AS f JOIN pg_proc ON oid = f.id
  )
  SELECT row_number() OVER () AS item, kind, title, lower(body) AS body, is_parsed,
    (kind IN ('index', 'constraint', 'default of', 'generated column', 'publication') AND body !~ '\.\*')::integer AS is_row_rule
  FROM listed WHERE body IS NOT NULL`;

const NAME = String.raw`(?:"(?:[^"]|"")*"|[^\s[:punct:]][\w$]*|_[\w$]*|\$\d+)`;
const STRING = String.raw`'(?:[^']|'')*'|e'(?:[^'\\]|\\.|'')*'|\$\w*\$(?:(?!\$\w*\$).)*\$\w*\$`;
const COMMENT = String.raw`--[^\n]*|/\*(?:[^*]|\*+[^*/])*\*+/`;
const TYPE = String.raw`character varying|double precision|${NAME}`;

/** Gives a string or a sign, a qualifier, a name, and the type of a cast. A comment gives none. */
const TOKEN = String.raw`${COMMENT}|(?:(${STRING}|[<>=!~^@|:-]*[<>=~@*]|[^\s\w"])|(?:(?:${NAME}\.)?(${NAME})\.)?(${NAME}))(?:::(?:${NAME}\.)?(${TYPE})(?:\[\])?)*`;

const raw = (pattern: string): string => `'${pattern.replaceAll("'", "''")}'`;

/** PostgreSQL prints `x IN (…)` as `(x)::text = ANY ((ARRAY[…])::text[])`. These put that back. */
const AS_WRITTEN = [
  [String.raw`(?<![\w"])\(([\w."]+)\)::`, String.raw`\1::`],
  [
    String.raw`(?:=\s*any|<>\s*all)\s*\(\(?array\[([^]]*)\](?:\)?::[\w ."]+\[\])?\)`,
    String.raw`in (\1)`,
  ],
  [String.raw`(?:=\s*any|<>\s*all)(?=\s*\(')`, 'in'],
] as const;

const unquoted = (name: string): string => `replace(trim('"' FROM ${name}), '""', '"')`;

const tokensQuery = (): string => {
  const body = AS_WRITTEN.reduce(
    (inner, [pattern, text]) => `regexp_replace(${inner}, ${raw(pattern)}, ${raw(text)}, 'g')`,
    'body',
  );
  // A constant of our type follows a renamed label, unless it stands in a body that is kept as text.
  return String.raw`SELECT item, kind, title, is_row_rule, step, word, ${unquoted('word')} AS name, ${unquoted('part[2]')} AS qualifier,
    CASE WHEN cast_to IN (SELECT lower(typname) FROM pg_type WHERE typtype = 'e') AND (is_parsed OR cast_to IS DISTINCT FROM type_name) THEN 0
      WHEN word ~ '^(e?''|\$\w*\$)' OR cast_to IN ('text', 'varchar', 'character varying') THEN 1 ELSE 0 END AS is_text,
    coalesce(cast_to = type_name OR word ~ '^\$\d' AND body ~ pg_temp.enumerant_word(type_name), false)::integer AS is_member
  FROM candidates, regexp_matches(${body}, ${raw(TOKEN)}, 'g') WITH ORDINALITY AS found (part, step),
    LATERAL (SELECT coalesce(part[1], part[3]) AS word, ${unquoted('part[4]')} AS cast_to) AS token
  WHERE word IS NOT NULL`;
};

const CARRIERS = `SELECT lower(attname) FROM pg_attribute WHERE atttypid = ANY (types)
  UNION SELECT lower(proname) FROM pg_proc WHERE prorettype = ANY (types)`;

/**
 * The definitions that a change of labels could mislead, for a column or for a native type. `fates` says
 * what becomes of each of `old_labels`. A renamed label of a native type keeps its place, except as text.
 */
export const atRiskOfLabels: Routine = {
  name: 'labelled',
  parameters:
    'root regclass, column_name name, native regtype, old_labels text[], fates text[], changes_order boolean, vouched text[]',
  returns: 'text[]',
  body: `DECLARE
  tables oid[] := array_remove(pg_temp.enumerant_family(root), NULL);
  types oid[] := ARRAY(WITH RECURSIVE built (id) AS (
    SELECT native::oid WHERE native IS NOT NULL UNION SELECT oid FROM pg_type JOIN built ON id IN (typelem, typbasetype)) TABLE built);
  type_name text := (SELECT lower(typname) FROM pg_type WHERE oid = native);
BEGIN
  RETURN ARRAY(SELECT format('%s "%s"', kind, title) FROM (
${labelSearchQuery({
  dialect: postgres,
  labels: `SELECT '''' || old_label || '''' AS label, fate FROM unnest(old_labels, fates) AS given (old_label, fate)`,
  fields: FIELDS,
  definitions: DEFINITIONS,
  tokens: tokensQuery(),
  carriers: CARRIERS,
  typeName: 'type_name',
  mindsOrder: 'changes_order OR is_text = 1 AND is_use = 1',
  alsoAtRisk: `changes_order AND is_use = 1 AND wrapper IN ('enum_range', 'enum_first', 'enum_last')`,
  contains: (text, part) => `strpos(${text}, ${part}) > 0`,
  mentions: (text, name) =>
    `strpos(${text}, ${name}) > 0 AND ${text} ~ pg_temp.enumerant_word(${name})`,
})}
  ) AS at_risk WHERE title <> ALL (vouched));
END`,
};

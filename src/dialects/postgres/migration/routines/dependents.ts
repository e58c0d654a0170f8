import { HOLDS_MARKS } from '../marks.js';
import type { Routine } from './routine.js';

/**
 * Everything that refers to a column, with its definition as text. An object that holds the column's
 * values without any expression, such as a foreign key, has the column's name for a definition.
 */
export const dependents: Routine = {
  name: 'dependents',
  parameters: 'relation regclass, field name',
  returns: 'TABLE (kind text, title text, definition text, is_text boolean, view_id oid)',
  body: String.raw`DECLARE
  own pg_class := (SELECT pg_class FROM pg_class WHERE oid = relation);
  held pg_attribute := (SELECT pg_attribute FROM pg_attribute WHERE attrelid = relation AND attname = field);
BEGIN
  RETURN QUERY
  WITH used AS (
    SELECT classid, objid, bool_or(refobjsubid = held.attnum) AS uses_column FROM pg_depend
    WHERE refclassid = 'pg_class'::regclass AND refobjid = relation AND deptype <> 'i' GROUP BY 1, 2
  ), tracked (kind, title, definition, view_id, uses_column) AS (
    SELECT CASE WHEN rulename <> '_RETURN' THEN 'rule' WHEN relkind = 'm' THEN 'materialized view' ELSE 'view' END,
      CASE WHEN rulename = '_RETURN' THEN relname ELSE rulename END,
      CASE WHEN rulename = '_RETURN' THEN pg_get_viewdef(ev_class) ELSE pg_get_ruledef(r.oid) END,
      CASE WHEN rulename = '_RETURN' AND relkind = 'v' THEN ev_class END, uses_column
    FROM used JOIN pg_rewrite r ON classid = r.tableoid AND objid = r.oid JOIN pg_class c ON c.oid = ev_class
    WHERE NOT (rulename = '_RETURN' AND ev_class = relation)
    UNION ALL SELECT 'policy', polname, concat_ws(' ', pg_get_expr(polqual, polrelid), pg_get_expr(polwithcheck, polrelid)), NULL, uses_column
    FROM used JOIN pg_policy p ON classid = p.tableoid AND objid = p.oid
    UNION ALL SELECT 'index', relname, concat_ws(' ', pg_get_expr(indexprs, indrelid), pg_get_expr(indpred, indrelid)), NULL, true
    FROM pg_index JOIN pg_class c ON c.oid = indexrelid WHERE indrelid = relation AND NOT relispartition
    UNION ALL SELECT 'constraint', conname, pg_get_expr(conbin, conrelid), NULL, true
    FROM pg_constraint WHERE conrelid = relation AND contype = 'c'
    UNION ALL SELECT 'foreign key', conname, field::text, NULL, true FROM pg_constraint WHERE contype = 'f' AND conparentid = 0
      AND ((conrelid = relation AND held.attnum = ANY (conkey)) OR (confrelid = relation AND held.attnum = ANY (confkey)))
    UNION ALL SELECT 'trigger', tgname, substring(pg_get_triggerdef(oid) FROM ' FOR EACH .*'), NULL, true
    FROM pg_trigger WHERE tgrelid = relation AND NOT tgisinternal AND NOT ${HOLDS_MARKS}
    UNION ALL SELECT CASE WHEN attgenerated = '' THEN 'default of' ELSE 'generated column' END, attname,
      CASE WHEN adnum = held.attnum THEN field::text ELSE pg_get_expr(adbin, adrelid) END, NULL, true
    FROM pg_attrdef JOIN pg_attribute ON attrelid = adrelid AND attnum = adnum
    WHERE adrelid = relation AND (attgenerated <> '' OR (adnum = held.attnum AND own.relkind = 'v'))
    UNION ALL SELECT 'partition key of', own.relname, pg_get_partkeydef(relation), NULL, true
    UNION ALL SELECT 'publication', pubname, to_jsonb(p) ->> 'rowfilter', NULL, true FROM pg_publication_tables p
    WHERE tablename = own.relname AND to_regnamespace(quote_ident(schemaname)) = own.relnamespace
    UNION ALL SELECT 'domain', typname, field::text, NULL, true FROM pg_type t WHERE oid = held.atttypid AND typtype = 'd'
      AND (typdefault IS NOT NULL OR EXISTS (SELECT FROM pg_constraint WHERE contypid = t.oid AND contype = 'c'))
    UNION ALL SELECT 'copy of its rows in', relname, field::text, NULL, true
    FROM pg_attribute JOIN pg_type t ON t.oid = atttypid JOIN pg_class c ON c.oid = attrelid
    WHERE own.reltype IN (t.oid, typelem) AND relkind <> 'v'
  )
  SELECT t.kind, t.title::text, t.definition, false, t.view_id FROM tracked t
  WHERE t.uses_column OR t.definition ~ '\.\*'
  UNION ALL SELECT 'function', f.title, f.source, f.is_text, NULL FROM pg_temp.enumerant_functions() f
  WHERE f.source ~* pg_temp.enumerant_word(own.relname) OR own.reltype = ANY (f.types)
    OR f.id IN (SELECT tgfoid FROM pg_trigger WHERE tgrelid = relation);
END`,
};

/**
 * Regular expressions that judge a dependent's definition: what is harmless is erased, and the rest
 * must not match what is harmful. `@column@` and `@table@` stand for those names.
 */
export type DependentPatterns = {
  readonly harmless: string;
  /** For a definition that PostgreSQL has parsed and prints in its own way, such as a view's. */
  readonly harmfulIfParsed: string;
  /** For the body of a function that it keeps as the user's text. */
  readonly harmfulIfText: string;
};

/** The items of the argument `patterns`, which SQL numbers from 1. */
export const patternList = (patterns: DependentPatterns): string[] => [
  patterns.harmless,
  patterns.harmfulIfParsed,
  patterns.harmfulIfText,
];
const HARMLESS = 'patterns[1]';
const HARMFUL = 'patterns[CASE WHEN dependent.is_text THEN 3 ELSE 2 END]';

/**
 * The dependents that a change could affect. A view that only selects the column is harmless itself,
 * and its own column is examined in turn.
 */
export const blockingDependents: Routine = {
  name: 'obstacles',
  parameters: 'root regclass, field name, patterns text[], vouched text[]',
  returns: 'text[]',
  body: String.raw`DECLARE
  qualifier text := '(?:(?:\w+|"[^"]+")\.)*';
  item text := qualifier || pg_temp.enumerant_word(field);
  table_item text := qualifier || pg_temp.enumerant_word((SELECT relname FROM pg_class WHERE oid = root));
  harmless text := replace(${HARMLESS}, '@column@', item);
  passed_on text := '^(?: SELECT (?:DISTINCT )?|    )(?:' || item || '|\(' || item || '\)::text)(?: AS (\w+|".+"))?,?$';
  harmful text;
  dependent record;
  rest text;
  alias text;
  result text[] := '{}';
BEGIN
  FOR dependent IN SELECT DISTINCT d.* FROM unnest(pg_temp.enumerant_family(root)) AS relation,
    pg_temp.enumerant_dependents(relation, field) AS d ORDER BY 1, 2
  LOOP
    rest := dependent.definition;
    IF dependent.view_id IS NOT NULL AND rest !~ '(?n)^(?:UNION|INTERSECT|EXCEPT)' THEN
      FOR alias IN SELECT coalesce((parse_ident(hit[1]))[1], field) FROM regexp_matches(rest, passed_on, 'gn') AS hit LOOP
        result := result || pg_temp.enumerant_obstacles(dependent.view_id, alias::name, patterns, vouched);
      END LOOP;
      rest := regexp_replace(rest, passed_on, '', 'gn');
    END IF;
    harmful := ${HARMFUL};
    harmful := replace(replace(harmful, '@table@', table_item), '@column@', item);
    IF regexp_replace(rest, harmless, ' ', 'gi') ~* harmful AND dependent.title <> ALL (vouched) THEN
      result := result || format('%s "%s"', dependent.kind, dependent.title);
    END IF;
  END LOOP;
  RETURN result;
END`,
};

/** The dependents that hold a column's labels as data, which no search of definitions finds. */
export const copiesOfLabels: Routine = {
  name: 'copies',
  parameters: 'root regclass, field name, vouched text[]',
  returns: 'text[]',
  body: `BEGIN
  RETURN ARRAY(SELECT format('%s "%s"', kind, title)
    FROM unnest(pg_temp.enumerant_family(root)) AS relation, pg_temp.enumerant_dependents(relation, field)
    WHERE title <> ALL (vouched) AND (kind IN ('foreign key', 'materialized view', 'copy of its rows in')
      OR kind = 'partition key of' AND definition ~ pg_temp.enumerant_word(field) OR kind = 'generated column' AND title = field))
    || ARRAY(SELECT unnest(pg_temp.enumerant_copies(view_id, attname, vouched))
      FROM pg_temp.enumerant_dependents(root, field) JOIN pg_attribute ON attrelid = view_id
      WHERE attname = field OR strpos(definition, format('%I AS %I', field, attname)) > 0);
END`,
};

/** Raises an error that names the blocking dependents, if there are any. */
export const refuseIfAny: Routine = {
  name: 'refuse',
  parameters: 'place text, risk text, obstacles text[]',
  returns: 'void',
  body: `BEGIN
  IF cardinality(obstacles) > 0 THEN
    RAISE EXCEPTION '% was not migrated, since %: %. Nothing was changed. Drop each before the migration and create it again afterwards, or vouch for those that need no change: %',
      place, risk, (SELECT string_agg(DISTINCT obstacle, ', ') FROM unnest(obstacles) AS obstacle),
      (SELECT string_agg(DISTINCT format('--vouch "%s"', replace(substring(obstacle FROM '"(.*)"'), '"', '""')), ' ') FROM unnest(obstacles) AS obstacle);
  END IF;
END`,
};

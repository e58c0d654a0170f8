import type { Routine } from './routine.js';

/** Converts a list with `enumerant_convert`, which each migration defines before it rewrites. */
export const convertList: Routine = {
  name: 'convert_list',
  parameters: 'items text',
  returns: 'text',
  body: `BEGIN
  IF array_ndims(items::text[]) > 1 THEN
    RAISE EXCEPTION 'Arrays of more than one dimension cannot be migrated';
  END IF;
  RETURN CASE WHEN items IS NOT NULL THEN ARRAY(
    SELECT pg_temp.enumerant_convert(item)
    FROM unnest(items::text[]) WITH ORDINALITY AS listed (item, place) ORDER BY place
  )::text END;
END`,
};

/**
 * The statements that give a table and its children their converted defaults. A declared one wins.
 * A computed default shows in its parse tree: `funcformat 0` is a call, as opposed to a cast.
 */
export const convertDefaults: Routine = {
  name: 'defaults',
  parameters: 'root regclass, field name, converter text, declared text',
  returns: 'text[]',
  body: `DECLARE
  current record;
  converted text;
  result text[] := '{}';
BEGIN
  FOR current IN SELECT attrelid::regclass AS relation, adbin::text AS tree, pg_get_expr(adbin, adrelid) AS expression,
    max(pg_get_expr(adbin, adrelid)) FILTER (WHERE attrelid = root) OVER () AS inherited
    FROM pg_attribute LEFT JOIN pg_attrdef ON adrelid = attrelid AND adnum = attnum
    WHERE attrelid = ANY (pg_temp.enumerant_family(root)) AND attname = field AND attgenerated = ''
  LOOP
    IF declared IS NOT NULL AND current.expression IS NOT DISTINCT FROM current.inherited THEN
      converted := declared;
    ELSIF current.tree ~ 'FUNCEXPR [^{]*:funcformat 0|SQLVALUEFUNCTION|CASEEXPR' THEN
      RAISE EXCEPTION 'The default of %.% is computed by %, so it cannot be converted. Declare the default, or drop it before the migration and set it afterwards.',
        current.relation, field, current.expression;
    ELSE
      EXECUTE format('SELECT %s((%s)::text)', converter, coalesce(current.expression, 'NULL')) INTO converted;
    END IF;
    IF converted IS NOT NULL THEN
      result := result || format('ALTER TABLE ONLY %s ALTER COLUMN %I SET DEFAULT %L', current.relation, field, converted);
    END IF;
  END LOOP;
  RETURN result;
END`,
};

/**
 * Runs an UPDATE that sees every row and sets off none of the user's triggers and rules. Those on
 * UPDATE have the bit 16 in `tgtype`, or the `ev_type` 2.
 */
export const updateQuietly: Routine = {
  name: 'update_quietly',
  parameters: 'root regclass, statement text',
  returns: 'void',
  body: `DECLARE
  tables oid[] := pg_temp.enumerant_family(root);
  pause text[];
  resume text[];
BEGIN
  SELECT array_agg(format('ALTER TABLE ONLY %s %s', relation::regclass, stop)), array_agg(format('ALTER TABLE ONLY %s %s', relation::regclass, start))
  INTO pause, resume FROM (
    SELECT tgrelid, format('DISABLE TRIGGER %I', tgname), format('%s TRIGGER %I', pg_temp.enumerant_firing(tgenabled), tgname)
    FROM pg_trigger WHERE NOT tgisinternal AND tgtype & 16 <> 0
    UNION ALL SELECT ev_class, format('DISABLE RULE %I', rulename), format('%s RULE %I', pg_temp.enumerant_firing(ev_enabled), rulename)
    FROM pg_rewrite WHERE ev_type = '2'
    UNION ALL SELECT oid, 'NO FORCE ROW LEVEL SECURITY', 'FORCE ROW LEVEL SECURITY' FROM pg_class WHERE relforcerowsecurity
  ) AS switches (relation, stop, start) WHERE relation = ANY (tables);
  PERFORM pg_temp.enumerant_run(pause || statement || resume);
END`,
};

/**
 * Converts the rows and the default of a column. It updates the rows that change, unless the type
 * changes or a constraint would object to a row on the way: then it rewrites the table.
 * `trades_forms` says that a row may get a form that another still holds, as in a swap.
 */
export const rewrite: Routine = {
  name: 'rewrite',
  parameters: 'root regclass, field name, item_type text, declared text, trades_forms boolean',
  returns: 'void',
  body: `DECLARE
  tables oid[] := pg_temp.enumerant_family(root);
  held pg_attribute := (SELECT pg_attribute FROM pg_attribute WHERE attrelid = root AND attname = field);
  old_type pg_type := (SELECT pg_type FROM pg_type WHERE oid = held.atttypid);
  converter text := CASE old_type.typcategory WHEN 'A' THEN 'pg_temp.enumerant_convert_list' ELSE 'pg_temp.enumerant_convert' END;
  new_type text := item_type || CASE old_type.typcategory WHEN 'A' THEN '[]' ELSE '' END;
  -- The cast leaves out a length such as varchar(5), which would cut text where it should fail.
  cast_type text := coalesce(new_type, format_type(coalesce(nullif(old_type.typbasetype, 0), old_type.oid), -1));
  alter_column text := format('ALTER TABLE %s ALTER COLUMN %I', root, field);
  restore text[] := pg_temp.enumerant_defaults(root, field, converter, declared);
BEGIN
  IF held.atthasdef THEN EXECUTE alter_column || ' DROP DEFAULT'; END IF;
  IF new_type::regtype <> held.atttypid
    OR EXISTS (SELECT FROM pg_constraint WHERE conrelid = ANY (tables) AND contype = 'c' AND NOT convalidated)
    OR (trades_forms AND EXISTS (SELECT FROM pg_index JOIN pg_attribute ON attrelid = indrelid AND attnum = ANY (indkey)
      WHERE indrelid = ANY (tables) AND attname = field AND (indisunique OR indisexclusion)))
  THEN
    restore := restore || pg_temp.enumerant_detach(ARRAY(
      SELECT pg_depend FROM pg_depend JOIN pg_attribute ON (attrelid, attnum) = (refobjid, refobjsubid)
      WHERE refclassid = 'pg_class'::regclass AND attrelid = ANY (tables) AND attname = field
        AND classid = ANY ('{pg_rewrite, pg_policy, pg_trigger, pg_proc}'::regclass[])));
    PERFORM pg_temp.enumerant_run(ARRAY[alter_column || format(' TYPE %s %s USING %s(%I::text)::%s',
      coalesce(new_type, format_type(held.atttypid, held.atttypmod)),
      CASE WHEN new_type IS NULL THEN 'COLLATE ' || nullif(held.attcollation, 0)::regcollation END, converter, field, cast_type)]);
  ELSE
    -- Each distinct content is converted once, and each row is written at most once. OFFSET keeps that order.
    PERFORM pg_temp.enumerant_update_quietly(root, format('UPDATE %1$s AS target SET %2$I = forms.after
      FROM (SELECT before, %3$s(before)::%4$s AS after
        FROM (SELECT DISTINCT %2$I::text COLLATE "C" AS before FROM %1$s) AS seen OFFSET 0) AS forms
      WHERE target.%2$I::text COLLATE "C" = forms.before AND forms.after::text IS DISTINCT FROM forms.before',
      root, field, converter, cast_type));
  END IF;
  PERFORM pg_temp.enumerant_run(restore);
END`,
};

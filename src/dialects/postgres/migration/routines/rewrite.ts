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
 * Runs an UPDATE that sees every row and sets off none of the user's triggers and rules. Those on
 * UPDATE have the bit 16 in `tgtype`, or the `ev_type` 2. A partition's copy of a trigger follows the
 * original, so it is named only if its state differs.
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
  SELECT array_agg(format('ALTER TABLE %s %s', relation::regclass, stop) ORDER BY id), array_agg(format('ALTER TABLE %s %s', relation::regclass, start) ORDER BY id)
  INTO pause, resume FROM (
    SELECT oid, tgrelid, format('DISABLE TRIGGER %I', tgname), format('%s TRIGGER %I', pg_temp.enumerant_firing(tgenabled), tgname)
    FROM pg_trigger t WHERE NOT tgisinternal AND tgtype & 16 <> 0
      AND tgenabled <> coalesce((SELECT tgenabled FROM pg_trigger WHERE oid = t.tgparentid AND tgrelid = ANY (tables)), 'D')
    UNION ALL SELECT oid, ev_class, format('DISABLE RULE %I', rulename), format('%s RULE %I', pg_temp.enumerant_firing(ev_enabled), rulename)
    FROM pg_rewrite WHERE ev_type = '2' AND ev_enabled <> 'D'
    UNION ALL SELECT oid, oid, 'NO FORCE ROW LEVEL SECURITY', 'FORCE ROW LEVEL SECURITY' FROM pg_class WHERE relforcerowsecurity
  ) AS switches (id, relation, stop, start) WHERE relation = ANY (tables);
  PERFORM pg_temp.enumerant_run(pause || statement || resume);
END`,
};

/**
 * Whether an UPDATE will not do, since the type changes or a constraint would object to a row on the way.
 * `trades_forms` says that a row may get a form that another still holds, as in a swap.
 */
export const needsRewrite: Routine = {
  name: 'needs_rewrite',
  parameters: 'root regclass, field name, item_type text, trades_forms boolean',
  returns: 'boolean',
  body: `DECLARE
  tables oid[] := pg_temp.enumerant_family(root);
BEGIN
  RETURN EXISTS (SELECT FROM pg_attribute JOIN pg_type t ON t.oid = atttypid
      WHERE attrelid = root AND attname = field AND item_type::regtype NOT IN (t.oid, typelem))
    OR EXISTS (SELECT FROM pg_constraint WHERE conrelid = ANY (tables) AND contype = 'c' AND NOT convalidated)
    OR (trades_forms AND EXISTS (SELECT FROM pg_index JOIN pg_attribute ON attrelid = indrelid AND attnum = ANY (indkey)
      WHERE indrelid = ANY (tables) AND attname = field AND (indisunique OR indisexclusion)));
END`,
};

/** Converts the rows and the default of a column. It updates the rows that change, or rewrites the table. */
export const rewrite: Routine = {
  name: 'rewrite',
  parameters: 'root regclass, field name, item_type text, declared text, trades_forms boolean',
  returns: 'void',
  body: `DECLARE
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
  IF pg_temp.enumerant_needs_rewrite(root, field, item_type, trades_forms) THEN
    restore := restore || pg_temp.enumerant_detach_column(root, field);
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

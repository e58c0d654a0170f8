import type { Routine } from './routine.js';

/** The statement that stops a script if an object has changed since. A guarded script reads it where it runs, so it needs none. */
export const expectUnchanged: Routine = {
  name: 'unchanged',
  parameters: 'catalog regclass, id oid',
  returns: 'text',
  body: `BEGIN
  RETURN NULL;
END`,
};

/** Drops a view, after all that is built on it, and returns the statements that restore them. */
export const detachView: Routine = {
  name: 'detach_view',
  parameters: 'relation regclass',
  returns: 'text[]',
  body: `DECLARE
  own pg_class := (SELECT pg_class FROM pg_class WHERE oid = relation);
  restore text[];
  part record;
BEGIN
  -- What cannot be restored whole stays, and PostgreSQL then names it.
  IF own.relkind IS DISTINCT FROM 'v' OR EXISTS (SELECT FROM pg_seclabel WHERE classoid = 'pg_class'::regclass AND objoid = relation) THEN
    RETURN '{}';
  END IF;
  restore := ARRAY[
    format('CREATE VIEW %s%s AS%s', relation, ' WITH (' || array_to_string(own.reloptions, ', ') || ')', pg_get_viewdef(relation)),
    pg_temp.enumerant_owner('VIEW', relation::text, own.relowner, true),
    format('COMMENT ON VIEW %s IS ', relation) || quote_literal(obj_description(relation, 'pg_class'))
  ] || pg_temp.enumerant_grants(relation::text, 'r', own.relowner, own.relacl, NULL);
  FOR part IN SELECT attname, attnum, attacl FROM pg_attribute WHERE attrelid = relation LOOP
    restore := restore || pg_temp.enumerant_grants(relation::text, 'c', own.relowner, part.attacl, part.attname)
      || (format('COMMENT ON COLUMN %s.%I IS ', relation, part.attname) || quote_literal(col_description(relation, part.attnum)));
  END LOOP;
  restore := restore || pg_temp.enumerant_detach(ARRAY(
    SELECT pg_depend FROM pg_depend WHERE refclassid = 'pg_class'::regclass AND refobjid = relation
      AND objid NOT IN (SELECT oid FROM pg_rewrite WHERE ev_class = relation AND rulename = '_RETURN')
    -- A function that returns the view's rows depends on their type.
    UNION SELECT pg_depend FROM pg_depend WHERE refclassid = 'pg_type'::regclass AND refobjid = own.reltype AND classid = 'pg_proc'::regclass));
  PERFORM pg_temp.enumerant_run(ARRAY[pg_temp.enumerant_unchanged('pg_class', relation), format('DROP VIEW %s', relation)]);
  RETURN restore;
END`,
};

/** The statements that create a function or procedure again, before those in `later`. */
export const routineDefinition: Routine = {
  name: 'routine_definition',
  parameters: 'routine regprocedure, later text[]',
  returns: 'text[]',
  body: `DECLARE
  own pg_proc := (SELECT pg_proc FROM pg_proc WHERE oid = routine);
  -- The catalog does not say what a body in text calls, so that may be restored after it.
  calls_later boolean := own.prolang = (SELECT oid FROM pg_language WHERE lanname = 'sql')
    AND EXISTS (SELECT FROM unnest(later) AS statement, substring(statement FROM '^CREATE OR REPLACE FUNCTION [^.]*[.]"?([^"(]+)') AS callee
      WHERE strpos(lower(own.prosrc), lower(callee)) > 0);
BEGIN
  RETURN ARRAY[CASE WHEN calls_later THEN 'SET LOCAL check_function_bodies = off' END, pg_get_functiondef(routine),
    pg_temp.enumerant_owner('ROUTINE', routine::text, own.proowner, own.prosecdef),
    CASE WHEN calls_later THEN 'SET LOCAL check_function_bodies = on' END
  ] || pg_temp.enumerant_grants('ROUTINE ' || routine, 'f', own.proowner, own.proacl, NULL);
END`,
};

/**
 * PostgreSQL will not change the type of a column that views, triggers and the like use. This drops the
 * objects of those links, and returns the statements that restore them, in the order to run them.
 */
export const detach: Routine = {
  name: 'detach',
  parameters: 'links pg_depend[]',
  returns: 'text[]',
  body: `DECLARE
  link record;
  view_id regclass;
  kind text;
  title text;
  removal text;
  creation text[];
  restore text[] := '{}';
BEGIN
  FOR link IN SELECT DISTINCT classid, objid FROM unnest(links) ORDER BY 1, 2 DESC LOOP
    view_id := (SELECT ev_class FROM pg_rewrite WHERE (tableoid, oid) = (link.classid, link.objid) AND rulename = '_RETURN');
    IF view_id IS NOT NULL THEN
      restore := pg_temp.enumerant_detach_view(view_id) || restore;
      CONTINUE;
    END IF;
    SELECT * INTO kind, removal, creation FROM (
      SELECT 'CONSTRAINT', format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname),
        ARRAY[format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid))]
      FROM pg_constraint WHERE (tableoid, oid) = (link.classid, link.objid) AND conrelid <> 0 AND coninhcount = 0 AND conparentid = 0
      UNION ALL SELECT 'INDEX', NULL, ARRAY[replace(pg_get_indexdef(c.oid), ' ON ONLY ', ' ON '),
        (SELECT format('ALTER INDEX %s SET TABLESPACE %I', c.oid::regclass, spcname) FROM pg_tablespace WHERE oid = reltablespace),
        CASE WHEN indisclustered THEN format('ALTER TABLE %s CLUSTER ON %I', indrelid::regclass, relname) END]
      FROM pg_class c JOIN pg_index ON indexrelid = c.oid
      WHERE (c.tableoid, c.oid) = (link.classid, link.objid) AND NOT relispartition AND NOT indisexclusion
      UNION ALL SELECT 'TRIGGER', NULL, ARRAY[pg_get_triggerdef(t.oid), CASE WHEN tgenabled <> 'O' THEN
        format('ALTER TABLE %s %s TRIGGER %I', tgrelid::regclass, pg_temp.enumerant_firing(tgenabled), tgname) END]
      FROM pg_trigger t WHERE (tableoid, oid) = (link.classid, link.objid) AND NOT tgisinternal AND tgparentid = 0
      UNION ALL SELECT 'RULE', NULL, ARRAY[pg_get_ruledef(oid), CASE WHEN ev_enabled <> 'O' THEN
        format('ALTER TABLE %s %s RULE %I', ev_class::regclass, pg_temp.enumerant_firing(ev_enabled), rulename) END]
      FROM pg_rewrite WHERE (tableoid, oid) = (link.classid, link.objid)
      UNION ALL SELECT 'DEFAULT', format('ALTER VIEW %s ALTER COLUMN %I DROP DEFAULT', adrelid::regclass, attname),
        ARRAY[format('ALTER VIEW %s ALTER COLUMN %I SET DEFAULT %s', adrelid::regclass, attname, pg_get_expr(adbin, adrelid))]
      FROM pg_attrdef d JOIN pg_attribute ON (attrelid, attnum) = (adrelid, adnum) JOIN pg_class c ON c.oid = adrelid
      WHERE (d.tableoid, d.oid) = (link.classid, link.objid) AND relkind = 'v'
      UNION ALL SELECT 'ROUTINE', NULL, pg_temp.enumerant_routine_definition(oid, restore)
      FROM pg_proc WHERE (tableoid, oid) = (link.classid, link.objid) AND prokind <> 'a'
      UNION ALL SELECT 'POLICY', NULL, ARRAY[format('CREATE POLICY %I ON %s AS %s FOR %s TO %s%s%s', polname, polrelid::regclass,
        CASE WHEN polpermissive THEN 'PERMISSIVE' ELSE 'RESTRICTIVE' END,
        CASE polcmd WHEN 'r' THEN 'SELECT' WHEN 'a' THEN 'INSERT' WHEN 'w' THEN 'UPDATE' WHEN 'd' THEN 'DELETE' ELSE 'ALL' END,
        (SELECT string_agg(CASE id WHEN 0 THEN 'PUBLIC' ELSE id::regrole::text END, ', ') FROM unnest(polroles) AS id),
        ' USING (' || pg_get_expr(polqual, polrelid) || ')', ' WITH CHECK (' || pg_get_expr(polwithcheck, polrelid) || ')')]
      FROM pg_policy WHERE (tableoid, oid) = (link.classid, link.objid)
    ) AS known;
    CONTINUE WHEN kind IS NULL;
    title := (pg_identify_object(link.classid, link.objid, 0)).identity;
    creation := creation || (format('COMMENT ON %s %s IS ', kind, title) || quote_literal(obj_description(link.objid, link.classid::regclass::name)));
    IF kind = 'ROUTINE' THEN
      creation := creation || pg_temp.enumerant_detach(ARRAY(
        SELECT pg_depend FROM pg_depend WHERE (refclassid, refobjid) = (link.classid, link.objid) AND objid <> link.objid));
    END IF;
    restore := creation || restore;
    PERFORM pg_temp.enumerant_run(ARRAY[pg_temp.enumerant_unchanged(link.classid, link.objid), coalesce(removal, format('DROP %s %s', kind, title))]);
  END LOOP;
  RETURN restore;
END`,
};

/** Detaches what keeps a column from changing its type. */
export const detachColumn: Routine = {
  name: 'detach_column',
  parameters: 'root regclass, field name',
  returns: 'text[]',
  body: `DECLARE
  tables oid[] := pg_temp.enumerant_family(root);
BEGIN
  RETURN pg_temp.enumerant_detach(ARRAY(
    SELECT pg_depend FROM pg_depend JOIN pg_attribute ON (attrelid, attnum) = (refobjid, refobjsubid)
    WHERE refclassid = 'pg_class'::regclass AND attrelid = ANY (tables) AND attname = field
      AND classid = ANY ('{pg_rewrite, pg_policy, pg_trigger, pg_proc}'::regclass[])));
END`,
};

/** The words of ALTER TABLE that put a trigger or rule into a state of the catalog. */
export const enableClause: Routine = {
  name: 'firing',
  parameters: 'state "char"',
  returns: 'text',
  body: `BEGIN
  RETURN CASE state WHEN 'D' THEN 'DISABLE' WHEN 'A' THEN 'ENABLE ALWAYS' WHEN 'R' THEN 'ENABLE REPLICA' ELSE 'ENABLE' END;
END`,
};

/** Detaches the foreign keys that have both ends among these columns, which are converted alike. */
export const detachForeignKeys: Routine = {
  name: 'unlink',
  parameters: 'relations regclass[], fields name[]',
  returns: 'text[]',
  body: `BEGIN
  RETURN pg_temp.enumerant_detach(ARRAY(
    WITH listed AS (
      SELECT attrelid, attnum FROM unnest(relations, fields) AS given (relation, field)
      JOIN pg_attribute ON attrelid = relation AND attname = field
    )
    SELECT d FROM pg_constraint c JOIN pg_depend d ON (classid, objid) = (c.tableoid, c.oid), unnest(conkey, confkey) AS pair (near, far)
    WHERE contype = 'f' AND (conrelid, near) IN (TABLE listed) AND (confrelid, far) IN (TABLE listed)));
END`,
};

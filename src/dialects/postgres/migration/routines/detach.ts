import type { Routine } from './routine.js';

/** The statements that give a new object the grants of the one that it replaces. */
export const copyGrants: Routine = {
  name: 'grants',
  parameters: 'target text, acl aclitem[], field name',
  returns: 'text[]',
  body: `BEGIN
  -- Default privileges may have given the new object more.
  RETURN ARRAY(
    SELECT format('REVOKE ALL ON %s FROM %s', target, CASE grantee WHEN 0 THEN 'PUBLIC' ELSE grantee::regrole::text END)
    FROM (SELECT (aclexplode(defaclacl)).grantee FROM pg_default_acl UNION SELECT 0) AS roles WHERE field IS NULL
  ) || ARRAY(
    SELECT format('GRANT %s %s ON %s TO %s %s', privilege_type, '(' || quote_ident(field) || ')', target,
      CASE grantee WHEN 0 THEN 'PUBLIC' ELSE grantee::regrole::text END, CASE WHEN is_grantable THEN 'WITH GRANT OPTION' END)
    FROM aclexplode(acl));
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
  IF own.relkind IS DISTINCT FROM 'v' OR EXISTS (SELECT FROM pg_attrdef WHERE adrelid = relation)
    OR EXISTS (SELECT FROM pg_seclabel WHERE classoid = 'pg_class'::regclass AND objoid = relation) THEN
    RETURN '{}';
  END IF;
  restore := ARRAY[
    format('CREATE VIEW %s %s AS %s', relation, 'WITH (' || array_to_string(own.reloptions, ', ') || ')', pg_get_viewdef(relation)),
    format('ALTER VIEW %s OWNER TO %s', relation, own.relowner::regrole),
    format('COMMENT ON VIEW %s IS %L', relation, obj_description(relation, 'pg_class'))
  ] || pg_temp.enumerant_grants(relation::text, coalesce(own.relacl, acldefault('r', own.relowner)), NULL);
  FOR part IN SELECT attname, attnum, attacl FROM pg_attribute WHERE attrelid = relation LOOP
    restore := restore || pg_temp.enumerant_grants(relation::text, part.attacl, part.attname)
      || format('COMMENT ON COLUMN %s.%I IS %L', relation, part.attname, col_description(relation, part.attnum));
  END LOOP;
  restore := restore || pg_temp.enumerant_detach(ARRAY(
    SELECT pg_depend FROM pg_depend WHERE refclassid = 'pg_class'::regclass AND refobjid = relation
      AND objid NOT IN (SELECT oid FROM pg_rewrite WHERE ev_class = relation AND rulename = '_RETURN')
    -- A function that returns the view's rows depends on their type.
    UNION SELECT pg_depend FROM pg_depend WHERE refclassid = 'pg_type'::regclass AND refobjid = own.reltype AND classid = 'pg_proc'::regclass));
  PERFORM pg_temp.enumerant_run(ARRAY[format('DROP VIEW %s', relation)]);
  RETURN restore;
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
  FOR link IN SELECT DISTINCT classid, objid FROM unnest(links) ORDER BY 1, 2 LOOP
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
      UNION ALL SELECT 'ROUTINE', NULL, ARRAY[pg_get_functiondef(oid), format('ALTER ROUTINE %s OWNER TO %s', oid::regprocedure, proowner::regrole)]
        || pg_temp.enumerant_grants('ROUTINE ' || oid::regprocedure, coalesce(proacl, acldefault('f', proowner)), NULL)
      FROM pg_proc WHERE (tableoid, oid) = (link.classid, link.objid) AND prokind <> 'a'
      UNION ALL SELECT 'POLICY', NULL, ARRAY[format('CREATE POLICY %I ON %s AS %s FOR %s TO %s %s %s', polname, polrelid::regclass,
        CASE WHEN polpermissive THEN 'PERMISSIVE' ELSE 'RESTRICTIVE' END,
        CASE polcmd WHEN 'r' THEN 'SELECT' WHEN 'a' THEN 'INSERT' WHEN 'w' THEN 'UPDATE' WHEN 'd' THEN 'DELETE' ELSE 'ALL' END,
        (SELECT string_agg(CASE id WHEN 0 THEN 'PUBLIC' ELSE id::regrole::text END, ', ') FROM unnest(polroles) AS id),
        'USING (' || pg_get_expr(polqual, polrelid) || ')', 'WITH CHECK (' || pg_get_expr(polwithcheck, polrelid) || ')')]
      FROM pg_policy WHERE (tableoid, oid) = (link.classid, link.objid)
    ) AS known;
    CONTINUE WHEN kind IS NULL;
    title := (pg_identify_object(link.classid, link.objid, 0)).identity;
    restore := creation || format('COMMENT ON %s %s IS %L', kind, title, obj_description(link.objid, link.classid::regclass::name)) || restore;
    PERFORM pg_temp.enumerant_run(ARRAY[coalesce(removal, format('DROP %s %s', kind, title))]);
  END LOOP;
  RETURN restore;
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

import type { Routine } from './routine.js';

/** A table, and its partitions and children at any depth. */
export const inheritanceTree: Routine = {
  name: 'family',
  parameters: 'relation regclass',
  returns: 'oid[]',
  body: `BEGIN
  RETURN ARRAY(
    WITH RECURSIVE tree (id) AS (
      SELECT relation::oid UNION SELECT inhrelid FROM pg_inherits JOIN tree ON inhparent = id
    ) SELECT id FROM tree);
END`,
};

/** The columns of tables that hold a native type, in a list or through a domain too. */
export const columnsOf: Routine = {
  name: 'columns_of',
  parameters: 'native regtype',
  returns: 'TABLE (relation regclass, field name, is_direct boolean)',
  body: `BEGIN
  RETURN QUERY
  WITH RECURSIVE types (id) AS (
    SELECT native::oid UNION SELECT oid FROM pg_type JOIN types ON id IN (typelem, typbasetype)
  )
  SELECT attrelid::regclass, attname, native IN (pg_type.oid, typelem)
  FROM types JOIN pg_type ON pg_type.oid = id JOIN pg_attribute ON atttypid = id
  JOIN pg_class ON pg_class.oid = attrelid
  WHERE relkind IN ('r', 'p') AND attinhcount = 0 ORDER BY attrelid, attnum;
END`,
};

/** The type of one item of a column, beneath its domains and its array. */
export const itemType: Routine = {
  name: 'item_type',
  parameters: 'relation regclass, field name',
  returns: 'TABLE (id regtype, title text, category "char", is_list boolean)',
  body: `BEGIN
  RETURN QUERY
  WITH RECURSIVE layers (layer, modifier, in_array) AS (
    SELECT atttypid, atttypmod, false FROM pg_attribute WHERE attrelid = relation AND attname = field
    UNION ALL SELECT CASE typtype WHEN 'd' THEN typbasetype ELSE typelem END, greatest(modifier, typtypmod), in_array OR typtype <> 'd'
    FROM layers JOIN pg_type ON oid = layer WHERE typtype = 'd' OR typcategory = 'A'
  )
  SELECT layer::regtype, format_type(layer, modifier), typcategory, in_array
  FROM layers JOIN pg_type ON oid = layer WHERE typtype <> 'd' AND typcategory <> 'A';
END`,
};

export const labelsOf: Routine = {
  name: 'labels_of',
  parameters: 'native regtype',
  returns: 'text[]',
  body: `BEGIN
  RETURN ARRAY(SELECT enumlabel::text FROM pg_enum WHERE enumtypid = native ORDER BY enumsortorder);
END`,
};

/** The functions that users wrote in SQL or a procedural language. The catalog does not track a text body. */
export const userFunctions: Routine = {
  name: 'functions',
  parameters: '',
  returns: 'TABLE (id oid, title text, types oid[], source text, is_text boolean)',
  body: `BEGIN
  RETURN QUERY
  SELECT p.oid, proname::text, proargtypes::oid[] || prorettype,
    CASE WHEN prosrc = '' THEN pg_get_functiondef(p.oid) ELSE prosrc END, prosrc <> ''
  FROM pg_proc p JOIN pg_language l ON l.oid = prolang JOIN pg_namespace n ON n.oid = pronamespace
  WHERE lanname NOT IN ('c', 'internal') AND nspname !~ '^(pg_|information_schema$)'
    AND NOT EXISTS (SELECT FROM pg_depend WHERE classid = 'pg_proc'::regclass AND objid = p.oid AND deptype = 'e');
END`,
};

/** A pattern for a name as a whole word, quoted or not. */
export const wordPattern: Routine = {
  name: 'word',
  parameters: 'title text',
  returns: 'text',
  body: String.raw`BEGIN
  RETURN '(?<![\w$])"?' || replace(regexp_replace(title, '[][\\^$.|?*+(){}]', '\\\&', 'g'), '"', '""?') || '"?(?![\w$])';
END`,
};

/**
 * Runs statements that were put together from the catalog, and names the one that fails. PostgreSQL
 * raises 2BP01 or 0A000 when a dependent object is in the way.
 */
export const executeAll: Routine = {
  name: 'run',
  parameters: 'statements text[]',
  returns: 'void',
  body: `DECLARE
  statement text;
  detail text;
BEGIN
  FOREACH statement IN ARRAY statements LOOP
    IF statement IS NOT NULL THEN EXECUTE statement; END IF;
  END LOOP;
EXCEPTION WHEN OTHERS THEN
  -- Most drivers show only the message, and the detail has the name of what is in the way.
  GET STACKED DIAGNOSTICS detail = PG_EXCEPTION_DETAIL;
  RAISE EXCEPTION '%. Nothing was changed. The failing statement began: %',
    concat_ws(': ', SQLERRM, nullif(detail, '')) || CASE WHEN SQLSTATE IN ('2BP01', '0A000')
      THEN '. Drop that before the migration and create it again afterwards' ELSE '' END,
    left(split_part(statement, chr(10), 1), 200) USING ERRCODE = SQLSTATE;
END`,
};

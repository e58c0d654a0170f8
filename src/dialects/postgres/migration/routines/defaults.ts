import type { Routine } from './routine.js';

/** A computed default shows in its parse tree: `funcformat 0` is a call, as opposed to a cast. */
export const COMPUTED_TREE = 'FUNCEXPR [^{]*:funcformat 0|SQLVALUEFUNCTION|CASEEXPR';

/**
 * The literal of a default such as `('new'::text)::status`, or NULL for any other. Only that form can
 * name a label before it is committed. It is read at each insert, so it does not follow a rename.
 */
export const castTextOf = (expression: string): string =>
  `substring(${expression} FROM '^[(](''(?:[^'']|'''')*'')::text[)]::')`;

/** The statements that give a table and its children their converted defaults. A declared one wins. */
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
    ELSIF current.tree ~ '${COMPUTED_TREE}' THEN
      RAISE EXCEPTION 'The default of %.% is computed by %, so it cannot be converted. Declare the default, or drop it before the migration and set it afterwards.',
        current.relation, field, current.expression;
    ELSE
      EXECUTE format('SELECT %s((%s)::text)', converter, coalesce(${castTextOf('current.expression')}, current.expression, 'NULL')) INTO converted;
    END IF;
    IF converted IS NOT NULL THEN
      result := result || format('ALTER TABLE ONLY %s ALTER COLUMN %I SET DEFAULT %L', current.relation, field, converted);
    END IF;
  END LOOP;
  RETURN result;
END`,
};

/** Renames labels in the defaults that are cast from text. */
export const renameInDefaults: Routine = {
  name: 'rename_in_defaults',
  parameters: 'native regtype, old_labels text[], new_labels text[]',
  returns: 'void',
  body: `DECLARE
  place record;
  labels text[];
BEGIN
  FOR place IN SELECT adrelid::regclass AS relation, attname, atttypid::regtype AS type, is_list, content
    FROM pg_attrdef JOIN pg_attribute ON (attrelid, attnum) = (adrelid, adnum), pg_temp.enumerant_item_type(adrelid, attname) AS item,
      ${castTextOf('pg_get_expr(adbin, adrelid)')} AS content
    WHERE item.id = native AND content IS NOT NULL
  LOOP
    EXECUTE format(CASE WHEN place.is_list THEN 'SELECT %s::text[]' ELSE 'SELECT ARRAY[%s]' END, place.content) INTO labels;
    labels := ARRAY(SELECT coalesce(new_labels[array_position(old_labels, label)], label) FROM unnest(labels) AS label);
    EXECUTE format('ALTER TABLE ONLY %s ALTER COLUMN %I SET DEFAULT (%L::text)::%s',
      place.relation, place.attname, CASE WHEN place.is_list THEN labels::text ELSE labels[1] END, place.type);
  END LOOP;
END`,
};

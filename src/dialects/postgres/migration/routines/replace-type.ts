import type { Routine } from './routine.js';

/**
 * PostgreSQL can neither drop nor move a label, so this makes a new type and moves everything to it.
 * `declared` has the defaults of the columns that `relations` and `fields` list.
 */
export const replaceType: Routine = {
  name: 'replace_type',
  parameters:
    'native regtype, labels text[], leaving text[], relations regclass[], fields name[], declared text[]',
  returns: 'void',
  body: `DECLARE
  own pg_type := (SELECT pg_type FROM pg_type WHERE oid = native);
  title text := format('%s.%I', own.typnamespace::regnamespace, own.typname);
  stranger text := (SELECT min(label) FROM unnest(pg_temp.enumerant_labels_of(native)) AS label WHERE label <> ALL (labels || leaving));
  restore text[];
  place record;
BEGIN
  IF stranger IS NOT NULL THEN
    RAISE EXCEPTION 'The type % has the label %, which the enum does not know. Add it to the enum as it was, and remove it from there.', native, quote_literal(stranger);
  END IF;
  restore := pg_temp.enumerant_detach(ARRAY(
    WITH direct AS (
      SELECT d AS link, objid FROM pg_depend d WHERE refclassid = 'pg_type'::regclass AND refobjid IN (own.oid, own.typarray) AND objsubid = 0
    )
    SELECT link FROM direct
    -- The condition of an exclusion constraint belongs to its index.
    UNION SELECT d FROM pg_depend d JOIN pg_constraint c ON (c.tableoid, c.oid) = (classid, objid)
    WHERE contype = 'x' AND conindid IN (SELECT objid FROM direct)
    UNION SELECT d FROM pg_depend d JOIN pg_attribute ON (attrelid, attnum) = (refobjid, refobjsubid)
    LEFT JOIN pg_constraint c ON (c.tableoid, c.oid) = (classid, objid)
    WHERE refclassid = 'pg_class'::regclass AND atttypid IN (own.oid, own.typarray)
      AND (contype IN ('c', 'f', 'x') OR classid = ANY ('{pg_rewrite, pg_policy, pg_trigger, pg_proc}'::regclass[]))));
  PERFORM pg_temp.enumerant_run(ARRAY[
    format('ALTER TYPE %s RENAME TO enumerant_old_type', title),
    format('CREATE TYPE %s AS ENUM (%s)', title, (SELECT string_agg(quote_literal(label), ', ') FROM unnest(labels) AS label)),
    format('ALTER TYPE %s OWNER TO %s', title, own.typowner::regrole),
    format('COMMENT ON TYPE %s IS %L', title, obj_description(native, 'pg_type'))
  ] || pg_temp.enumerant_grants('TYPE ' || title, coalesce(own.typacl, acldefault('T', own.typowner)), NULL));
  FOR place IN SELECT relation, field, content FROM pg_temp.enumerant_columns_of(native)
    LEFT JOIN unnest(relations, fields, declared) AS listed (relation, field, content) USING (relation, field) WHERE is_direct
  LOOP
    PERFORM pg_temp.enumerant_rewrite(place.relation, place.field, title, place.content, false);
  END LOOP;
  PERFORM pg_temp.enumerant_run(restore || format('DROP TYPE %s', native));
END`,
};

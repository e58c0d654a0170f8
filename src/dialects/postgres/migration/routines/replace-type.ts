import type { Routine } from './routine.js';

/**
 * Detaches what uses a type, and creates a new one under its name. Returns the statements to run once
 * the columns have moved.
 */
export const renewType: Routine = {
  name: 'renew_type',
  parameters: 'native regtype, labels text[]',
  returns: 'text[]',
  body: `DECLARE
  own pg_type := (SELECT pg_type FROM pg_type WHERE oid = native);
  title text := format('%s.%I', own.typnamespace::regnamespace, own.typname);
  restore text[];
BEGIN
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
    pg_temp.enumerant_unchanged('pg_type', native),
    format('ALTER TYPE %s RENAME TO enumerant_old_type', title),
    format('CREATE TYPE %s AS ENUM (%s)', title, (SELECT string_agg(quote_literal(label), ', ') FROM unnest(labels) AS label)),
    pg_temp.enumerant_owner('TYPE', title, own.typowner, false),
    format('COMMENT ON TYPE %s IS ', title) || quote_literal(obj_description(native, 'pg_type'))
  ] || pg_temp.enumerant_grants('TYPE ' || title, 'T', own.typowner, own.typacl, NULL));
  RETURN restore || format('DROP TYPE %s', native);
END`,
};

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
  title text := (pg_identify_object('pg_type'::regclass, native, 0)).identity;
  stranger text := (SELECT min(label) FROM unnest(pg_temp.enumerant_labels_of(native)) AS label WHERE label <> ALL (labels || leaving));
  restore text[];
  place record;
BEGIN
  IF stranger IS NOT NULL THEN
    RAISE EXCEPTION 'The type % has the label %, which the enum does not know. Add it to the enum as it was, and remove it from there.', native, quote_literal(stranger);
  END IF;
  restore := pg_temp.enumerant_renew_type(native, labels);
  FOR place IN SELECT relation, field, content FROM pg_temp.enumerant_columns_of(native)
    LEFT JOIN unnest(relations, fields, declared) AS listed (relation, field, content) USING (relation, field) WHERE is_direct
  LOOP
    PERFORM pg_temp.enumerant_rewrite(place.relation, place.field, title, place.content, false);
  END LOOP;
  PERFORM pg_temp.enumerant_run(restore);
END`,
};

import type { Routine } from './routine.js';

/** Logical replication sends only the rows that an UPDATE writes, so a subscriber misses any other change. */
export const refusePublished: Routine = {
  name: 'refuse_published',
  parameters: 'root regclass, field name, by_update boolean, vouched text[]',
  returns: 'void',
  body: `DECLARE
  titles text[] := ARRAY(
    SELECT DISTINCT '"' || replace(pubname, '"', '""') || '"' FROM pg_publication_tables listed JOIN pg_publication USING (pubname)
    WHERE (schemaname, tablename) IN (SELECT nspname, relname FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace
        WHERE c.oid = ANY (pg_temp.enumerant_family(root)))
      -- Lists of columns came with version 15.
      AND coalesce(jsonb_exists(to_jsonb(listed) -> 'attnames', field), true)
      AND NOT (by_update AND pubupdate) AND pubname <> ALL (vouched) ORDER BY 1);
BEGIN
  IF cardinality(titles) > 0 THEN
    RAISE EXCEPTION '%.% was not migrated, since subscribers of the publication % would keep the old stored forms: %. Nothing was changed. Convert their rows too, and vouch for that with --vouch %.',
      root, field, array_to_string(titles, ' and '),
      CASE WHEN by_update THEN 'it publishes no updates' ELSE 'this change needs an ALTER, which is not replicated' END,
      array_to_string(titles, ' --vouch ');
  END IF;
END`,
};

/** A cast to a type that is too narrow cuts text short, and fails for a number. */
export const refuseNarrowType: Routine = {
  name: 'refuse_narrow',
  parameters: 'relation regclass, field name, new_type text, forms text[]',
  returns: 'void',
  body: `DECLARE
  item record;
  form text;
  held text;
BEGIN
  SELECT * INTO item FROM pg_temp.enumerant_item_type(relation, field);
  FOREACH form IN ARRAY forms LOOP
    CONTINUE WHEN new_type IS NULL AND coalesce(item.category, 'X') NOT IN ('N', 'S');
    BEGIN
      EXECUTE format('SELECT %L::%s::text', form, coalesce(new_type, item.title)) INTO held;
    EXCEPTION WHEN data_exception THEN
      held := NULL;
    END;
    IF held IS NULL OR (new_type IS NULL AND item.category = 'S' AND held <> form) THEN
      RAISE EXCEPTION '%.% was not migrated, since % is too % for the type %. Nothing was changed. Give the column a wider type first, or the member a stored form that fits.',
        relation, field, quote_literal(form), CASE WHEN held IS NULL THEN 'large' ELSE 'long' END, coalesce(new_type, item.title);
    END IF;
  END LOOP;
END`,
};

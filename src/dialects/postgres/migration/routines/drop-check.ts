import { SAYS_MORE, SPLIT_THE_CHECK } from '../../../sql/member-check.js';
import type { Routine } from './routine.js';

/**
 * Checks that a column can be migrated by itself, and drops its CHECK if it has one of that name.
 * Returns the statement that gives the new CHECK the old one's comment, or NULL if it had no CHECK.
 * `title` is the name of the CHECK, and `guard` its row in the catalog.
 */
export const dropCheck: Routine = {
  name: 'release',
  parameters:
    'relation regclass, field name, title name, is_required boolean, lists_members boolean',
  returns: 'text',
  body: `DECLARE
  held pg_attribute := (SELECT pg_attribute FROM pg_attribute WHERE attrelid = relation AND attname = field);
  guard pg_constraint := (SELECT pg_constraint FROM pg_constraint WHERE conrelid = relation AND conname = title AND contype = 'c');
  remark text := obj_description(guard.oid, 'pg_constraint');
BEGIN
  IF held.attnum IS NULL THEN
    RAISE EXCEPTION 'The table % has no column %. Run the migration that adds it first, or correct the name.', relation, field;
  ELSIF held.attinhcount > 0 OR (SELECT relkind NOT IN ('r', 'p') FROM pg_class WHERE oid = relation) THEN
    RAISE EXCEPTION '%.% is inherited or belongs to a view. Migrate the table that it comes from.', relation, field;
  ELSIF guard.oid IS NULL AND is_required THEN
    RAISE EXCEPTION '%.% has no CHECK named %. Give its name, or false if there is none, as the constraint of the column (--constraint or --unchecked for enumerant sql). Or let enumerant migrate find it with --dev-url.', relation, field, title;
  ELSIF guard.oid IS NULL THEN
    RETURN NULL;
  ELSIF guard.conkey <> ARRAY[held.attnum] THEN
    RAISE EXCEPTION 'The constraint % is about more than %.%, so it was not replaced. Split it first.', title, relation, field;
  ELSIF NOT lists_members THEN
    RAISE EXCEPTION 'The CHECK % of %.% ${SAYS_MORE} ${SPLIT_THE_CHECK}', title, relation, field;
  END IF;
  EXECUTE format('ALTER TABLE %s DROP CONSTRAINT %I', relation, title);
  RETURN format('COMMENT ON CONSTRAINT %I ON %s IS %L', title, relation, remark);
END`,
};

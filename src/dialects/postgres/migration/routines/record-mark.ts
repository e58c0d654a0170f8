import { OUT_OF_ORDER } from '../../../mark.js';
import { createMarksTrigger, MARKS_TRIGGER, marksOn } from '../marks.js';
import type { Routine } from './routine.js';

export const marksOf: Routine = {
  name: 'marks',
  parameters: 'relation regclass',
  returns: 'jsonb',
  body: `BEGIN
  RETURN ${marksOn('relation')};
END`,
};

/**
 * Locks the tables and adds the mark to each, under `subject`. Returns false if one of them shows
 * that the migration has run, and raises an error if it runs out of order.
 *
 * A mark is `from-to-revision`, so `split_part` reads those as 1, 2 and 3. Its first 25 characters
 * are `from-to`, and `change || '-0'` is the same change planned without a revision.
 *
 * Plain SQL for the same migration looks only for `own_trigger`, so that is created too, if it is given.
 */
export const recordMark: Routine = {
  name: 'claim',
  parameters: 'relations regclass[], subject text, mark text, follows bigint, own_trigger name',
  returns: 'boolean',
  body: `DECLARE
  relation regclass;
  recorded jsonb;
  marks jsonb;
  latest text;
  change text := left(mark, 25);
  revision bigint := split_part(mark, '-', 3);
  reached bigint;
BEGIN
  FOREACH relation IN ARRAY relations LOOP
    EXECUTE format('LOCK TABLE %s', relation);
    marks := pg_temp.enumerant_marks(relation) -> subject;
    latest := marks ->> -1;
    IF mark = change || '-0' AND jsonb_exists(marks, mark)
      AND split_part(latest, '-', 2) = split_part(mark, '-', 1) THEN
      RAISE EXCEPTION 'This migration has run on % before and was undone. To run it again on purpose, plan it with a revision.', relation;
    END IF;
    IF jsonb_exists(marks, mark) OR (left(latest, 25) = change AND change || '-0' IN (mark, latest)) THEN
      RETURN false;
    END IF;
  END LOOP;
  FOREACH relation IN ARRAY relations LOOP
    recorded := pg_temp.enumerant_marks(relation);
    latest := recorded -> subject ->> -1;
    reached := split_part(latest, '-', 3);
    IF reached > 0 AND revision > 0 AND split_part(latest, '-', 2) <> split_part(mark, '-', 1) THEN
      IF reached >= revision THEN
        RAISE EXCEPTION 'Another migration, of revision %, has already changed % of %, so this one of revision % would misread it. ${OUT_OF_ORDER.late}', reached, subject, relation, revision;
      ELSIF reached < follows THEN
        RAISE EXCEPTION 'The migration of revision % has not run on % of %. ${OUT_OF_ORDER.early}', follows, subject, relation;
      END IF;
    END IF;
    IF EXISTS (SELECT FROM pg_trigger WHERE tgrelid = relation AND tgname = '${MARKS_TRIGGER}') THEN
      EXECUTE format('DROP TRIGGER ${MARKS_TRIGGER} ON %s', relation);
    END IF;
    EXECUTE format('${createMarksTrigger(MARKS_TRIGGER, '%s', '%L')}',
      relation, jsonb_set(coalesce(recorded, '{}'), ARRAY[subject], coalesce(recorded -> subject, '[]') || to_jsonb(mark)));
    IF own_trigger IS NOT NULL AND NOT EXISTS (SELECT FROM pg_trigger WHERE tgrelid = relation AND tgname = own_trigger) THEN
      EXECUTE format('${createMarksTrigger('%I', '%s', '%L')}', own_trigger, relation, '{}');
    END IF;
  END LOOP;
  RETURN true;
END`,
};

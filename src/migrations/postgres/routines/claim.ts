import { MARKS_TRIGGER, marksOn } from '../marks.js';
import type { Routine } from './routine.js';

/** Locks the tables and records the mark on each. False if one of them shows that it has run. */
export const claim: Routine = {
  name: 'claim',
  parameters: 'relations regclass[], subject text, mark text',
  returns: 'boolean',
  body: `DECLARE
  relation regclass;
  recorded jsonb;
  marks jsonb;
  latest text;
  change text := left(mark, 25);
BEGIN
  FOREACH relation IN ARRAY relations LOOP
    EXECUTE format('LOCK TABLE %s', relation);
    marks := ${marksOn('relation')} -> subject;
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
    recorded := ${marksOn('relation')};
    IF recorded IS NOT NULL THEN
      EXECUTE format('DROP TRIGGER ${MARKS_TRIGGER} ON %s', relation);
    END IF;
    EXECUTE format('CREATE TRIGGER ${MARKS_TRIGGER} BEFORE TRUNCATE ON %s WHEN (false) EXECUTE FUNCTION suppress_redundant_updates_trigger(%L)',
      relation, jsonb_set(coalesce(recorded, '{}'), ARRAY[subject], coalesce(recorded -> subject, '[]') || to_jsonb(mark)));
  END LOOP;
  RETURN true;
END`,
};

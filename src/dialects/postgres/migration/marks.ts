import type { Column } from '../../../storage/places.js';
import { digest, type MigrationMark } from '../../mark.js';
import { qualified } from '../../sql/text.js';
import { postgres } from '../dialect.js';

// The marks of a table are JSON in the argument of a trigger that never fires. It is dumped, renamed
// and dropped with its table, needs no privilege beyond owning that, and no ORM's diff looks at it.
// Plain SQL cannot add to that JSON, so it gives each mark a trigger of its own, named with a digest.

export const MARKS_TRIGGER = 'enumerant_migrations';

export const ownTriggerOf = (subject: string, mark: MigrationMark): string =>
  `${MARKS_TRIGGER}_${digest([subject, mark.text])}`;

/** The condition that a row of `pg_trigger` holds marks. */
export const HOLDS_MARKS: string = `tgname ~ '^${MARKS_TRIGGER}(_[0-9a-f]{12})?$'`;

export const createMarksTrigger = (name: string, table: string, marks: string): string =>
  `CREATE TRIGGER ${name} BEFORE TRUNCATE ON ${table} WHEN (false) EXECUTE FUNCTION suppress_redundant_updates_trigger(${marks})`;

/**
 * An expression for the marks on a table, by column name or by `type <name>`. NULL for none. A guarded
 * script copies all that it finds into the shared trigger, so any that is not there came later.
 */
export const marksOn = (relation: string): string =>
  `(SELECT jsonb_object_agg(key, list) FROM (
    SELECT key, jsonb_agg(item ORDER BY place, split_part(item, '-', 3)::bigint) AS list FROM (
      SELECT key, item, min(place) FILTER (WHERE tgname = '${MARKS_TRIGGER}') AS place
      FROM pg_trigger, jsonb_each(convert_from(substr(tgargs, 1, length(tgargs) - 1), getdatabaseencoding())::jsonb),
        jsonb_array_elements_text(value) WITH ORDINALITY AS listed (item, place)
      WHERE tgrelid = ${relation} AND ${HOLDS_MARKS} GROUP BY key, item
    ) AS items GROUP BY key) AS lists)`;

export const typeSubject = (type: string): string => `type ${type}`;

/** A query with one `mark` for each migration that has run on a column or on its native type. */
export const appliedMarksQuery = (
  { schema, table, column }: Pick<Column, 'schema' | 'table' | 'column'>,
  type?: string,
): string => {
  const quote = (text: string): string => postgres.textLiteral(text);
  const subjects = type === undefined ? [column] : [column, typeSubject(type)];
  const relation = `to_regclass(${quote(qualified(postgres, schema, table))})`;
  return `SELECT jsonb_array_elements_text(value) AS mark FROM jsonb_each(${marksOn(relation)})
WHERE key IN (${subjects.map(quote).join(', ')})`;
};

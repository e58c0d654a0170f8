import type { Column } from '../../../storage/places.js';
import { qualified } from '../../sql/text.js';
import { postgres } from '../dialect.js';

// The marks of a table are JSON in the argument of a trigger that never fires. It is dumped, renamed
// and dropped with its table, needs no privilege beyond owning that, and no ORM's diff looks at it.

export const MARKS_TRIGGER = 'enumerant_migrations';

/** An expression for the marks on a table, by column name or by `type <name>`. NULL for none. */
export const marksOn = (relation: string): string =>
  `(SELECT convert_from(substr(tgargs, 1, length(tgargs) - 1), getdatabaseencoding())::jsonb
      FROM pg_trigger WHERE tgrelid = ${relation} AND tgname = '${MARKS_TRIGGER}')`;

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

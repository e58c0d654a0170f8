import { escapePattern } from '../../../../core/escape-pattern.js';
import type { Column } from '../../../../storage/places.js';
import { identifier } from '../../../sql/text.js';
import { mysql } from '../../dialect.js';
import { BACKUP_MARK_PREFIX } from '../backup-mark.js';
import { asText, backticked, refersTo, schemaOf } from '../catalog.js';
import { concat, quote } from '../script.js';

// MySQL records no dependencies of views and stored programs, so their text is searched.

export const isUserSchema = (schema: string): string =>
  `${schema} NOT IN ('mysql', 'sys', 'information_schema', 'performance_schema')`;

/** The words of SQL or of a name, and each `*`, in lower case with one space around each. */
export const wordsOf = (text: string): string =>
  `REGEXP_REPLACE(CONCAT(' ', REPLACE(LOWER(${asText(text)}), '*', ' * '), ' '), '[^[:alnum:]_$*]+', ' ')`;

/** A view's text without the column where it is only selected under its own name. */
const withoutPlainSelect = ({ column }: Column): string => {
  const name = escapePattern(identifier(mysql, column));
  const selected = concat(`(^select (distinct )?|,)(\`[^\`]+\`[.])+${name} AS ${name}`);
  return `IF(body REGEXP 'select .*select ', body, REGEXP_REPLACE(body, ${selected}, ','))`;
};

/**
 * Common table expressions that end in `programs (kind, name, body)`: the views, triggers, routines
 * and events that use the column, in its table or in a view that selects it, or cannot be read.
 */
export const programsUsing = (column: Column): string => {
  const schema = schemaOf(column);
  const select = (kind: string, prefix: string, body: string, table: string): string =>
    `SELECT ${asText(kind)}, ${asText(`${prefix}_SCHEMA`)}, ${asText(`${prefix}_NAME`)}, ${asText(body)}
    FROM information_schema.${table} WHERE ${isUserSchema(`${prefix}_SCHEMA`)}`;
  // INSERT without a list of columns, and SELECT *, use a column that they do not name.
  const usesAll = `REPLACE(words, ' count * ', ' ') REGEXP ' (select|distinct|returning) [*] | [*] (from|into) '
      OR LOCATE(${wordsOf("CONCAT(sources.name, ' values')")}, REGEXP_REPLACE(words, ' (value|select|table|with) ', ' values '))`;
  return `views (kind, owner, name, body) AS (${select("'view'", 'TABLE', 'VIEW_DEFINITION', 'VIEWS')}),
sources (owner, name) AS (
  SELECT CAST(${schema} AS CHAR(64)), CAST(${quote(column.table)} AS CHAR(64))
  UNION SELECT views.owner, views.name FROM sources JOIN views
    ON LOCATE(CONCAT(${backticked('sources.owner')}, '.', ${backticked('sources.name')}), body) AND ${refersTo(column, 'body')}),
texts AS (SELECT listed.*, ${wordsOf('body')} AS words FROM (
  SELECT kind, owner, name, ${withoutPlainSelect(column)} AS body FROM views
  UNION ALL ${select("'trigger'", 'TRIGGER', "CONCAT(EVENT_OBJECT_TABLE, ' ', ACTION_STATEMENT)", 'TRIGGERS')}
  UNION ALL ${select('LOWER(ROUTINE_TYPE)', 'ROUTINE', 'ROUTINE_DEFINITION', 'ROUTINES')}
    AND LOCATE(${quote(BACKUP_MARK_PREFIX)}, ROUTINE_NAME) <> 1
  UNION ALL ${select("'event'", 'EVENT', 'EVENT_DEFINITION', 'EVENTS')}) AS listed),
programs (kind, name, body) AS (
  SELECT IF(body <> '', kind, CONCAT('unreadable ', kind)), texts.name, body FROM texts JOIN sources
  WHERE IF(body <> '', LOCATE(${wordsOf('sources.name')}, words)
    AND (texts.owner = sources.owner OR LOCATE(${wordsOf('sources.owner')}, words))
    AND (LOCATE(${wordsOf(quote(column.column))}, words) OR (kind <> 'view' AND (${usesAll}))),
    texts.owner = ${asText(schema)}))`;
};

/**
 * A query for the `kind`, `name`, `host` and `body` of the views and stored programs of the column's
 * database, and of others that name that. `host` is the table of a trigger.
 */
export const allPrograms = (column: Column): string => {
  const select = (
    kind: string,
    prefix: string,
    host: string,
    body: string,
    table: string,
    head = "''",
  ): string =>
    `SELECT ${asText(kind)} AS kind, ${asText(`${prefix}_NAME`)} AS name, ${asText(host)} AS host, ${asText(`CONCAT_WS(' ', ${head}, ${body})`)} AS body FROM information_schema.${table}
    WHERE ${isUserSchema(`${prefix}_SCHEMA`)} AND (${prefix}_SCHEMA = ${schemaOf(column)} OR LOCATE(${wordsOf(schemaOf(column))}, ${wordsOf(body)}))`;
  // A name after a semicolon counts as a variable.
  const parameters = `(SELECT GROUP_CONCAT('; ', PARAMETER_NAME, ' ;' SEPARATOR '') FROM information_schema.PARAMETERS
      WHERE SPECIFIC_SCHEMA = ROUTINE_SCHEMA AND SPECIFIC_NAME = ROUTINE_NAME)`;
  return [
    select("'view'", 'TABLE', 'NULL', 'VIEW_DEFINITION', 'VIEWS'),
    select("'trigger'", 'TRIGGER', 'EVENT_OBJECT_TABLE', 'ACTION_STATEMENT', 'TRIGGERS'),
    select('LOWER(ROUTINE_TYPE)', 'ROUTINE', 'NULL', 'ROUTINE_DEFINITION', 'ROUTINES', parameters),
    select("'event'", 'EVENT', 'NULL', 'EVENT_DEFINITION', 'EVENTS'),
  ].join('\n  UNION ALL ');
};

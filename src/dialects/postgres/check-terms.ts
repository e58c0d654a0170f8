import type { CheckSpelling } from '../sql/member-check.js';
import { singleQuoted } from '../sql/text.js';
import { postgres } from './dialect.js';

export const checkSpelling: CheckSpelling = {
  // A backslash is doubled if standard_conforming_strings is off.
  textTerms: (text) => [singleQuoted(text), singleQuoted(text).replaceAll('\\', '\\\\')],
  listTerms: ['array_remove', '<@', 'array'],
  listsItems: true,
};

const NAME = String.raw`(?:"(?:[^"]|"")*"|\w+)`;
// A length is not part of a cast here, since it would cut the text.
const CAST = String.raw`::(?:character varying|double precision|${NAME}(?:\.${NAME})?)`;

/** Gives the items of an array constant, or a constant or quoted name, or another token. */
const TOKEN = String.raw`'(\{(?:[^']|'')*\})'${CAST}\[\]|${CAST}|('(?:[^']|'')*'|"(?:[^"]|"")*")|([\w.]+|[^\s\w'"(),[\]:]+)`;

/** A query for each `term` of a CHECK, which is given as an expression for its text. */
export const termsQuery = (check: string, column: string): string => `SELECT term
  FROM regexp_matches(${check}, ${postgres.textLiteral(TOKEN)}, 'g') AS part,
    unnest(CASE WHEN part[1] IS NULL THEN ARRAY[coalesce(part[2], lower(part[3]))]
      ELSE ARRAY(SELECT '''' || unnest(part[1]::text[]) || '''') END) AS term
  WHERE term <> quote_ident(${postgres.textLiteral(column)})`;

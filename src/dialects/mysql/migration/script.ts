import { isText } from '../../../core/guards.js';
import { printable } from '../../../core/wording.js';
import { singleQuoted } from '../../sql/text.js';
import { mysql } from '../dialect.js';
import { isPlainForMysql, lastingMysqlText } from '../text.js';

// MySQL has no IF outside stored programs, so a script decides by preparing a statement or `DO 0`.

/** Text, or an expression whose result takes its place when the script runs. */
export type SqlFragment = string | { readonly expression: string };

export const computed = (expression: string): SqlFragment => ({ expression });

export const quote = (text: string): string => mysql.textLiteral(text);

export const quoteAll = (texts: readonly string[]): string => texts.map(quote).join(', ');

/** Text as a person would write it. It needs the `sql_mode` and character set that a script sets. */
export const readableText = (text: string): string =>
  singleQuoted(text).replace(/[\\\n\r]/g, (character) => JSON.stringify(character).slice(1, -1));

/** A name in a message. */
export const printableName = (text: string): string => text.replace(/\p{C}/gu, printable);

/** A run of backslashes or of characters beyond printable ASCII. The group makes `split` keep it. */
const NEEDS_HEXADECIMAL = /([^ -[\]-~]+)/u;

/** An expression for the joined parts. Only the characters that need it are in hexadecimal. */
export const concat = (...parts: readonly SqlFragment[]): string => {
  const pieces = parts.flatMap((part) => {
    if (!isText(part)) return part.expression;
    const runs = isPlainForMysql(part) ? [part] : part.split(NEEDS_HEXADECIMAL);
    // A plain literal would take on the catalog's character set, which has no emoji.
    return runs.filter(Boolean).map(lastingMysqlText);
  });
  return `CONCAT(${pieces.join(', ')})`;
};

/** Runs the statement that the parts make, if the condition holds. */
export const runIf = (condition: string, ...parts: readonly SqlFragment[]): string[] => [
  `SET @enumerant_sql = IF(${condition},\n  ${concat(...parts)}, 'DO 0')`,
  'PREPARE enumerant FROM @enumerant_sql',
  'EXECUTE enumerant',
];

/** Notes a problem. No change is made after that, and the script ends in an error. */
export const refuseIf = (condition: string, ...message: readonly SqlFragment[]): string =>
  `SET @enumerant_problem = IF(${condition},\n  CONCAT_WS(' ', @enumerant_problem, ${concat(...message)}), @enumerant_problem)`;

/** Puts a comment above the first statement. It must hold none of the user's text. */
export const section = (comment: string, statements: readonly string[]): string[] =>
  statements.map((statement, index) => (index === 0 ? `-- ${comment}\n${statement}` : statement));

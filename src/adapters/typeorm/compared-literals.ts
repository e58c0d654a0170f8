import { isText } from '../../core/guards.js';
import { parseArray } from '../../dialects/postgres/dialect.js';

// Each token of an expression becomes one character, so that a pattern can describe a comparison:
// C is the column, L a literal, N another name, K a keyword that ends an operand, and x anything
// that we do not know. `KINDS` has the rest.

const TOKEN =
  /--.*|\/\*[^]*?\*\/|::\s*(?:"[^"]*"|character varying|\w+)(?:\[\])?|'(?:[^']|'')*'|"[^"]*"|`[^`]*`|-?\d+(?:\.\d+)?\b|is\s+(?:not\s+)?distinct\s+from\b|is\s+not\b|not\s+(?:in|between)\b|[\p{L}\p{N}_$]+|[<>=!@&]+|\S/giu;

const KINDS: [RegExp, string][] = [
  // Comments, casts and the word ARRAY change nothing.
  [/^(--|\/\*|::|array$)/i, ''],
  [/^('|-?\d+(\.\d+)?$)/, 'L'],
  [/^(==?|<>|!=|@>|<@|&&|is(\s.*)?|(not\s+)?in)$/is, '='],
  [/^([<>]=?|(not\s+)?between)$/i, '<'],
  [/^(any|all)$/i, 'A'],
  [/^(and|or|not|then|else|where)$/i, 'K'],
  [/^case$/i, '{'],
  [/^when$/i, 'W'],
  [/^end$/i, '}'],
  [/^(cast|coalesce|ifnull)$/i, 'F'],
  [/^["`\p{L}_]/u, 'N'],
];

/** The column after its table, in parentheses, in a cast or with a stand-in for NULL. */
const WRAPPED_COLUMN = /[NC]\.C|(?<![NFA])\(C\)|F\(C(?:N+(?:\(L\))?|,L)\)/;

const COMPARISON =
  /(?<=^|[(KW,])(?:C=L|C=A?\(L(?:,L)*\)|C=(?:A\(+)?\[L(?:,L)*\]|L=C|L=A\(C\)|C<L(?:KL)?|L<C)(?=$|[)KW},])|(?<=\{CW(?:[^{}]*W)?)L(?=K)/g;

export type ComparedLiteral = {
  /** Without its quotes. */
  readonly text: string;
  readonly isQuoted: boolean;
  /** Whether it is the bound of a range, as in `level < 3`. */
  readonly isBound: boolean;
};

/** The text of a literal, or of each item if it is a PostgreSQL array. */
const textsOf = (token: string): string[] =>
  [parseArray(token.replace(/^'|'$/g, '').replaceAll("''", "'"))].flat().filter(isText);

/** The literals that SQL compares with the column of this name. */
export const comparedLiterals = (sql: string, column: string): ComparedLiteral[] => {
  const kindOf = (token: string): string => {
    if (token.replace(/^["`]|["`]$/g, '').toLowerCase() === column.toLowerCase()) return 'C';
    if (/^[()[\],.]$/.test(token)) return token;
    return KINDS.find(([pattern]) => pattern.test(token))?.[1] ?? 'x';
  };
  const tokens = (sql.match(TOKEN) ?? []).filter((token) => kindOf(token) !== '');
  const shape = (): string => tokens.map(kindOf).join('');
  for (let found; (found = WRAPPED_COLUMN.exec(shape()));)
    tokens.splice(found.index, found[0].length, column);
  return Array.from(shape().matchAll(COMPARISON)).flatMap(({ 0: comparison, index }) =>
    tokens
      .slice(index, index + comparison.length)
      .filter((token) => kindOf(token) === 'L')
      .flatMap((token) =>
        textsOf(token).map((text) => ({
          text,
          isQuoted: token.startsWith("'"),
          isBound: comparison.includes('<'),
        })),
      ),
  );
};

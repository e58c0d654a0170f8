// Each token of an expression becomes one character, so that a pattern can describe a comparison:
// C is the column, L a literal, K a keyword that ends an operand, and x anything that we do not know.

const TOKEN =
  /--.*|\/\*[^]*?\*\/|::\s*(?:"[^"]*"|character varying|\w+)(?:\[\])?|'(?:[^']|'')*'|"[^"]*"|`[^`]*`|-?\d+(?:\.\d+)?\b|is\s+(?:not\s+)?distinct\s+from\b|is\s+not\b|not\s+(?:in|between)\b|[\p{L}\p{N}_$]+|[<>=!@&]+|\S/giu;

const KINDS: [RegExp, string][] = [
  // Comments, casts and the word ARRAY change nothing.
  [/^(--|\/\*|::|array$)/i, ''],
  [/^('|-?\d+(\.\d+)?$)/, 'L'],
  [/^(==?|<>|!=|@>|<@|&&|is(\s.*)?|(not\s+)?in)$/is, '='],
  [/^([<>]=?|(not\s+)?between)$/i, '<'],
  [/^(any|all)$/i, 'A'],
  [/^(and|or|not|when|then|else|end|where)$/i, 'K'],
];

const COMPARISON =
  /(?:^|[(K,])(?:C=L|C=\(L(?:,L)*\)|C=(?:A\()?\[L(?:,L)*\]|L=C|L=A\(C\)|C<L(?:KL)?|L<C)(?=$|[)K,])/g;

export type ComparedLiteral = {
  /** Without its quotes. */
  readonly text: string;
  readonly isQuoted: boolean;
  /** Whether it is the bound of a range, as in `level < 3`. */
  readonly isBound: boolean;
};

/** The literals that SQL compares with the bare column of this name. */
export const comparedLiterals = (sql: string, column: string): ComparedLiteral[] => {
  const kindOf = (token: string): string => {
    if (token.replace(/^["`]|["`]$/g, '').toLowerCase() === column.toLowerCase()) return 'C';
    if (/^[()[\],]$/.test(token)) return token;
    return KINDS.find(([pattern]) => pattern.test(token))?.[1] ?? 'x';
  };
  const tokens = (sql.match(TOKEN) ?? []).filter((token) => kindOf(token) !== '');
  const shape = tokens.map(kindOf).join('');
  return Array.from(shape.matchAll(COMPARISON)).flatMap(({ 0: comparison, index }) =>
    tokens
      .slice(index, index + comparison.length)
      .filter((token) => kindOf(token) === 'L')
      .map((token) => ({
        text: token.replace(/^'|'$/g, '').replaceAll("''", "'"),
        isQuoted: token.startsWith("'"),
        isBound: comparison.includes('<'),
      })),
  );
};

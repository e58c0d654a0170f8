import { folded } from '../../dialect.js';

export type Token = {
  /** As written, with keywords in lower case. A quoted name is never taken for a keyword. */
  readonly word: string;
  /** Without its quotes. */
  readonly name: string;
  readonly start: number;
  readonly end: number;
  /** How many parentheses are around it. */
  readonly depth: number;
};

const COMMENT = /--.*|\/\*[^]*?(?:\*\/|$)/;
const QUOTED = /(?:'[^']*')+|(?:"[^"]*")+|(?:`[^`]*`)+|\[[^\]]*\]/;
const BARE = /\d[\d.]*e[+-]\d+|\d[\w.]*|[\w$\u0080-\ufefe\uff00-\uffff]+|\S/;
const TOKEN = new RegExp(`${COMMENT.source}|(${QUOTED.source})|(${BARE.source})`, 'gi');

const unquoted = (text: string): string => {
  const mark = text.charAt(0);
  return mark === '[' ? text.slice(1, -1) : text.slice(1, -1).replaceAll(mark + mark, mark);
};

export const tokensOf = (sql: string): Token[] => {
  const tokens: Token[] = [];
  let depth = 0;
  for (const { 0: text, 1: quoted, 2: bare, index: start } of sql.matchAll(TOKEN)) {
    if (quoted === undefined && bare === undefined) continue;
    if (bare === ')') depth--;
    const [word, name] = quoted ? [quoted, unquoted(quoted)] : [folded(text), text];
    tokens.push({ word, name, start, end: start + text.length, depth });
    if (bare === '(') depth++;
  }
  return tokens;
};

export const isNamed = (named: { readonly name: string } | undefined, name: string): boolean =>
  named !== undefined && folded(named.name) === folded(name);

/** The parenthesis at `open`, its content, and the one that closes it. */
export const groupAt = (tokens: readonly Token[], open: number): Token[] => {
  const depth = tokens[open]?.depth;
  const close = tokens.findIndex((token, index) => index > open && token.depth === depth);
  return tokens.slice(open, close < 0 ? undefined : close + 1);
};

export type Span = { readonly start: number; readonly end: number };

export const spanOf = (tokens: readonly Token[]): Span => ({
  start: tokens[0]?.start ?? 0,
  end: tokens.at(-1)?.end ?? 0,
});

export type SqlEdit = Span & { readonly text: string };

/** The edits must not overlap. Insertions at one place keep their order. */
export const edited = (sql: string, edits: readonly SqlEdit[]): string =>
  [...edits]
    .sort((one, other) => one.start - other.start)
    .reduceRight(
      (result, { start, end, text }) => result.slice(0, start) + text + result.slice(end),
      sql,
    );

/** The statements of a script, without comments between them. A trigger's body stays whole. */
export const statementsOf = (script: string): string[] => {
  const statements: Token[][] = [[]];
  for (const token of tokensOf(script)) {
    const current = statements.at(-1) as Token[];
    const words = (from: number, to?: number): string =>
      current
        .slice(from, to)
        .map(({ word }) => word)
        .join(' ');
    const isEnd =
      token.word === ';' &&
      (!/^create (temp\w* )?trigger/.test(words(0, 3)) || words(-2) === '; end');
    if (isEnd) statements.push([]);
    else current.push(token);
  }
  return statements
    .filter((tokens) => tokens.length > 0)
    .map(spanOf)
    .map(({ start, end }) => script.slice(start, end));
};

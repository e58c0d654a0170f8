import type { CheckSpelling } from '../sql/member-check.js';
import { doubleQuoted, singleQuoted } from '../sql/text.js';
import { folded } from './dialect.js';
import { indexesOf } from './migration/definitions/items.js';
import { groupAt, isNamed, type Token } from './migration/definitions/tokens.js';

export const checkSpelling: CheckSpelling = {
  // SQLite takes a name that no column has for text.
  textTerms: (text) => [singleQuoted(text), doubleQuoted(text), folded(doubleQuoted(text))],
  listTerms: ['json_type', '=', "'array'"],
  listsItems: false,
};

const namesColumn = (token: Token, column: string): boolean =>
  !token.word.startsWith("'") && isNamed(token, column);

/** A CHECK in its parentheses. Its name is empty if it has none. */
export type NamedCheck = { readonly name: string; readonly tokens: Token[] };

/** SQLite keeps its CHECKs only in the items of CREATE TABLE. */
export const checksNaming = (items: readonly Token[][], column: string): NamedCheck[] =>
  items
    .flatMap((item) =>
      indexesOf(item, 'check').map((at) => ({
        name: item[at - 2]?.word === 'constraint' ? (item[at - 1] as Token).name : '',
        tokens: groupAt(item, at + 1),
      })),
    )
    .filter(({ tokens }) => tokens.some((token) => namesColumn(token, column)));

/** The terms of a CHECK on this column. `listOwnChecks` finds the same ones in SQL. */
export const termsOf = (check: readonly Token[], column: string): string[] =>
  check.flatMap((token, index) => {
    const [before, after] = [check[index - 1]?.word, check[index + 1]?.word ?? ''];
    const isSign = token.word === '-' && /^\d/.test(after);
    if (/^[(),.]$/.test(token.word) || after === '.' || isSign || namesColumn(token, column))
      return [];
    // The tokens of an operator such as >= are single characters.
    if (token.word === '=' && /^[<>=]$/.test(before ?? '')) return [];
    if (/^[<>=]$/.test(token.word) && after === '=') return `${token.word}=`;
    return before === '-' ? `-${token.word}` : token.word;
  });

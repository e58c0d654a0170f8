import { groupAt, type Token } from './tokens.js';

/** The column definitions and table constraints of a CREATE TABLE. */
export const itemsOf = (tokens: readonly Token[]): Token[][] => {
  const items: Token[][] = [[]];
  const open = tokens.findIndex(({ word }) => word === '(');
  for (const token of groupAt(tokens, open).slice(1, -1)) {
    if (token.word === ',' && token.depth === 1) items.push([]);
    else items.at(-1)?.push(token);
  }
  return items.filter((item) => item.length > 0);
};

export const isColumn = (item: readonly Token[]): boolean =>
  !/^(constraint|primary|unique|check|foreign)$/.test(item[0]?.word ?? '');

/** Where a keyword of the item itself stands, outside any of its parentheses. */
export const indexesOf = (item: readonly Token[], keyword: string): number[] =>
  item.flatMap(({ word, depth }, index) => (word === keyword && depth === 1 ? index : []));

const CONSTRAINT =
  /^(constraint|primary|not|null|unique|check|default|collate|references|generated|as)$/;

export const typeOf = (column: readonly Token[]): Token[] => {
  const end = column.findIndex(({ word }, index) => index > 0 && CONSTRAINT.test(word));
  return column.slice(1, end < 0 ? undefined : end);
};

/** The keyword DEFAULT and its value, or nothing. */
export const defaultOf = (column: readonly Token[]): Token[] => {
  const at = indexesOf(column, 'default').find((index) => column[index - 1]?.word !== 'set');
  if (at === undefined) return [];
  const first = column[at + 1]?.word ?? '';
  const length = first === '(' ? groupAt(column, at + 1).length : /^[-+.x]$/.test(first) ? 2 : 1;
  return column.slice(at, at + 1 + length);
};

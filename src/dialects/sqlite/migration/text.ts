import { identifier } from '../../sql/text.js';
import { sqlite, folded } from '../dialect.js';

export const name = (text: string): string => identifier(sqlite, text);

export const quote = (text: string): string => sqlite.textLiteral(text);

/** The right side of `IN`, from words with spaces between. */
export const anyOf = (words: string): string => `(${words.split(' ').map(quote).join(', ')})`;

/** The right side of `IN`, for names as the catalog's queries fold them. */
export const anyName = (names: readonly string[]): string =>
  `(${names.map(folded).map(quote).join(', ')})`;

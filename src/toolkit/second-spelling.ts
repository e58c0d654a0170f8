// Keys such as `user.created` and `image/png` also get a spelling that needs no brackets.
import { groupBy } from '../core/group-by.js';
import type { IfSeveral } from '../core/types/unions.js';
import { pascalCase } from './casing.js';
import type { NameIn } from './map-keys.js';

const PUNCTUATION = /[!"#%&'()*+,./:;<=>?@[\\\]^`{|}~]/g;

// prettier-ignore
type Punctuation =
  | '!' | '"' | '#' | '%' | '&' | "'" | '(' | ')' | '*' | '+' | ',' | '.' | '/' | ':' | ';'
  | '<' | '=' | '>' | '?' | '@' | '[' | '\\' | ']' | '^' | '`' | '{' | '|' | '}' | '~';

export type Punctuated = `${string}${Punctuation}${string}`;

type Spaced<Text, Done extends string = ''> = Text extends `${infer First}${infer Rest}`
  ? Spaced<Rest, `${Done}${First extends Punctuation ? ' ' : First}`>
  : Done;

/** `UserCreated` for `user.created`; `never` for a key of nothing but punctuation. */
export type SecondSpelling<Key> = Exclude<NameIn<Spaced<Key>, 'pascal'>, ''>;

type Unshared<Owners> = {
  [Name in keyof Owners]: [Owners[Name]] extends [never] ? Name : never;
}[keyof Owners];

/** The second spellings of all these keys, without those that two of them share. */
export type SecondSpellings<Keys> = string &
  Unshared<{ [Key in Extract<Keys, Punctuated> as SecondSpelling<Key>]: IfSeveral<Key> }>;

/** `UserCreated` for `user.created`; empty for a key without punctuation, or of nothing else. */
export const secondSpellingOf = (key: string): string => {
  const spaced = key.replace(PUNCTUATION, ' ');
  return spaced === key ? '' : pascalCase(spaced);
};

/** The entries whose name is not taken, and is not wanted by another entry either. */
export const withFreeNames = <Entry extends readonly [name: string, ...rest: unknown[]]>(
  entries: readonly Entry[],
  isTaken: (name: string) => boolean,
): Entry[] => {
  const claims = groupBy(entries, ([name]) => name);
  return entries.filter(([name]) => claims.get(name)?.length === 1 && !isTaken(name));
};

import type { IfSeveral } from '../core/types/unions.js';
import { pascalCase, uncapitalize } from '../toolkit/casing.js';
import type { NameIn } from '../toolkit/map-keys.js';
import type { Setting } from './setting.js';

export type Affixes = {
  /** Text before each member's name in generated names; `true` for the attribute's name. */
  readonly prefix?: string | boolean | undefined;
  /** The same, after it. */
  readonly suffix?: string | boolean | undefined;
};

type Affix<Option, Attribute> = Option extends true
  ? NameIn<Attribute, 'pascal'>
  : Option extends string
    ? NameIn<Option, 'pascal'>
    : '';

/** `Draft`, or `StatusDraft` with a prefix: what follows `is`, `set` or `not`. */
export type Stem<
  Key,
  Attribute = '',
  Options = {},
> = `${Affix<Setting<Options, 'prefix', false>, Attribute>}${NameIn<Key, 'pascal'>}${Affix<Setting<Options, 'suffix', false>, Attribute>}`;

// The condition waits for the whole name; otherwise only the prefix, often empty, is uncapitalized.
export type ScopeName<MemberStem> = MemberStem extends string
  ? Uncapitalize<MemberStem> | `not${MemberStem}`
  : never;

export const stemOf = (key: string, attribute = '', { prefix, suffix }: Affixes = {}): string =>
  [prefix, key, suffix].map((part) => pascalCase(part === true ? attribute : part || '')).join('');

export const scopeNames = (stem: string): [is: string, isNot: string] => [
  uncapitalize(stem),
  `not${stem}`,
];

// Keys such as `user.created` and `image/png` also get a spelling that needs no brackets.

const PUNCTUATION = /[!"#%&'()*+,./:;<=>?@[\\\]^`{|}~]/g;

// prettier-ignore
type Punctuation =
  | '!' | '"' | '#' | '%' | '&' | "'" | '(' | ')' | '*' | '+' | ',' | '.' | '/' | ':' | ';'
  | '<' | '=' | '>' | '?' | '@' | '[' | '\\' | ']' | '^' | '`' | '{' | '|' | '}' | '~';

export type Punctuated = `${string}${Punctuation}${string}`;

type Spaced<Text, Done extends string = ''> = Text extends `${infer First}${infer Rest}`
  ? Spaced<Rest, `${Done}${First extends Punctuation ? ' ' : First}`>
  : Done;

type SecondStem<Key, Attribute, Options> =
  NameIn<Spaced<Key>, 'pascal'> extends '' ? never : Stem<Spaced<Key>, Attribute, Options>;

type Unshared<Owners> = {
  [Name in keyof Owners]: [Owners[Name]] extends [never] ? Name : never;
}[keyof Owners];

/** The second stems of all these keys, without those that two of them share. */
export type SecondStems<Keys, Attribute = '', Options = {}> = string &
  Unshared<{
    [Key in Extract<Keys, Punctuated> as SecondStem<Key, Attribute, Options>]: IfSeveral<Key>;
  }>;

/** The second spellings that go with these methods: `isUserCreated` for `isUser.created`. */
export type SecondSpellingOf<Method> = Method extends `is${infer Rest}`
  ? `is${SecondStem<Rest, '', {}>}`
  : Method extends `set${infer Rest}`
    ? `set${SecondStem<Rest, '', {}>}`
    : never;

/** `UserCreated` for `user.created`; `undefined` for a key without punctuation, or of nothing else. */
export const secondStemOf = (
  key: string,
  attribute?: string,
  affixes?: Affixes,
): string | undefined => {
  const spaced = key.replace(PUNCTUATION, ' ');
  return spaced === key || !pascalCase(spaced) ? undefined : stemOf(spaced, attribute, affixes);
};

/** The entries whose name is not taken, and is not wanted by another entry either. */
export const withFreeNames = <Entry extends readonly [name: string, ...rest: unknown[]]>(
  entries: readonly Entry[],
  isTaken: (name: string) => boolean,
): Entry[] => {
  const claims = new Map<string, number>();
  for (const [name] of entries) claims.set(name, (claims.get(name) ?? 0) + 1);
  return entries.filter(([name]) => claims.get(name) === 1 && !isTaken(name));
};

import type { OptionOf } from '../core/types/checks.js';
import { pascalCase, uncapitalize } from '../toolkit/casing.js';
import type { NameIn } from '../toolkit/map-keys.js';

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
> = `${Affix<OptionOf<Options, 'prefix', false>, Attribute>}${NameIn<Key, 'pascal'>}${Affix<OptionOf<Options, 'suffix', false>, Attribute>}`;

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

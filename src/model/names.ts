import type { AnyEnum, MemberKey } from '../core/types/enum.js';
import type { AllBut } from '../core/types/inference.js';
import type { IfSeveral } from '../core/types/unions.js';
import type { UnsureMember } from '../core/types/unsure.js';
import { pascalCase, uncapitalize } from '../toolkit/casing.js';
import type { NameIn } from '../toolkit/map-keys.js';
import {
  secondSpellingOf,
  type SecondSpelling,
  type SecondSpellings,
} from '../toolkit/second-spelling.js';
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

type Affixed<
  Name extends string,
  Attribute,
  Options,
> = `${Affix<Setting<Options, 'prefix', false>, Attribute>}${Name}${Affix<Setting<Options, 'suffix', false>, Attribute>}`;

/** `Draft`, or `StatusDraft` with a prefix: what follows `is`, `set` or `not`. */
export type Stems<Keys, Attribute = '', Options = {}> = Keys extends unknown
  ? Affixed<NameIn<Keys, 'pascal'>, Attribute, Options>
  : never;

/** An object with these names, of which the `Unsure` ones may be missing. */
export type Named<Names extends string, Unsure extends string, Content> = {
  [Name in AllBut<Names, Unsure>]: Content;
} & ([Unsure] extends [never] ? unknown : { [Name in Unsure & Names]?: Content });

type UnsureKeys<E extends AnyEnum, Attribute, Options> = [
  IfSeveral<Affixed<'', Attribute, Options>>,
] extends [never]
  ? UnsureMember<E>
  : MemberKey<E>;

/** The stems, of either spelling, for members that may be missing. All, if the affix is uncertain. */
export type UnsureStems<E extends AnyEnum, Attribute = '', Options = {}> =
  | Stems<UnsureKeys<E, Attribute, Options>, Attribute, Options>
  | SecondStems<UnsureKeys<E, Attribute, Options>, Attribute, Options>;

// The condition waits for the whole name; otherwise only the prefix, often empty, is uncapitalized.
export type ScopeName<MemberStem> = MemberStem extends string
  ? Uncapitalize<MemberStem> | `not${MemberStem}`
  : never;

const affixed = (name: string, attribute = '', { prefix, suffix }: Affixes = {}): string => {
  const spell = (affix: Affixes['prefix']): string =>
    pascalCase(affix === true ? attribute : affix || '');
  return spell(prefix) + name + spell(suffix);
};

export const stemOf = (key: string, attribute?: string, affixes?: Affixes): string =>
  affixed(pascalCase(key), attribute, affixes);

export const scopeNames = (stem: string): [is: string, isNot: string] => [
  uncapitalize(stem),
  `not${stem}`,
];

/** The stems for the keys' second spellings. */
export type SecondStems<Keys, Attribute = '', Options = {}> = Affixed<
  SecondSpellings<Keys>,
  Attribute,
  Options
>;

/** The second spellings that go with these methods: `isUserCreated` for `isUser.created`. */
export type SecondSpellingOf<Method> = Method extends `is${infer Rest}`
  ? `is${SecondSpelling<Rest>}`
  : Method extends `set${infer Rest}`
    ? `set${SecondSpelling<Rest>}`
    : never;

/** The stem for a key's second spelling, if it has one. */
export const secondStemOf = (
  key: string,
  attribute?: string,
  affixes?: Affixes,
): string | undefined => {
  const spelling = secondSpellingOf(key);
  return spelling ? affixed(spelling, attribute, affixes) : undefined;
};

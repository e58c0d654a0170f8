import type { MemberKey, MemberValue } from '../core/types/enum.js';
import type { EnumMember } from '../core/types/member.js';
import type { IfSeveral } from '../core/types/unions.js';
import type { ReadFrom, StoredOf } from '../storage/types.js';
import type { Punctuated } from '../toolkit/second-spelling.js';
import type { Named, SecondSpellingOf, SecondStems, Stems, UnsureStems } from './names.js';
import type { Setting } from './setting.js';
import type {
  Absent,
  AnyAttributes,
  AttributeValue,
  EnumOf,
  FallbackIn,
  OptionsOf,
  Several,
  SubjectOf,
} from './types.js';

/** A fallback that is no member has no label and no record. */
type PerMember<Item, Subject, Options> =
  | Several<
      | Item
      | ([ReadFrom<Subject, FallbackIn<Options>>] extends [MemberValue<EnumOf<Subject>>]
          ? never
          : undefined),
      Options
    >
  | Absent<Options>;

type MethodsOf<Spelt extends string, Unsure extends string, Options> = (false extends Setting<
  Options,
  'predicates'
>
  ? {}
  : Named<`is${Spelt}`, `is${Unsure}`, () => boolean>) &
  (false extends Setting<Options, 'setters'>
    ? {}
    : Named<`set${Spelt}`, `set${Unsure}`, () => void>);

type KeyIn<Subject> = MemberKey<EnumOf<Subject>>;

/** `isDraft` and `setDraft` for each member. */
export type MemberMethods<Name, Subject, Options> = MethodsOf<
  Stems<KeyIn<Subject>, Name, Options>,
  UnsureStems<EnumOf<Subject>, Name, Options>,
  Options
>;

/** What comes with an attribute, whatever its members. */
export type Companions<Name extends string, Subject, Options> = {
  readonly [Key in `${Name}Label`]: PerMember<string, Subject, Options>;
} & {
  readonly [Key in `${Name}Member`]: PerMember<EnumMember<EnumOf<Subject>>, Subject, Options>;
} & { readonly [Key in `${Name}Changed`]: boolean } & {
  readonly [Key in `${Name}Was`]: AttributeValue<Subject, Options>;
} & { [Key in `assign${Capitalize<Name>}`]: (input: unknown) => void };

type Generated<Name extends string, Subject, Options> = {
  [Key in Name]: AttributeValue<Subject, Options>;
} & Named<
  Exclude<Setting<Options, 'column'> & string, Name>,
  IfSeveral<Setting<Options, 'column', Name>> & string,
  Several<StoredOf<Subject, Setting<Options, 'store', 'value'>>, Options> | null | undefined
> &
  Companions<Name, Subject, Options> &
  // Members that are known only at run time have no names to offer.
  (string extends KeyIn<Subject> ? {} : MemberMethods<Name, Subject, Options>);

export type GeneratedFor<Attributes extends AnyAttributes> = {
  [Name in keyof Attributes & string]: Generated<
    Name,
    SubjectOf<Attributes[Name]>,
    OptionsOf<Attributes[Name]>
  >;
};

/** The intersection of the properties. type-fest's `UnionToIntersection` stays undecided in generic code. */
export type AllOf<Parts> = {
  [Name in keyof Parts]: (part: Parts[Name]) => void;
}[keyof Parts] extends (all: infer All) => void
  ? All
  : never;

type NamesBesides<All, Name> = {
  [Other in keyof All]: Other extends Name ? never : keyof All[Other];
}[keyof All];

export type SecondStemsOf<
  Attributes extends AnyAttributes,
  Name extends keyof Attributes,
> = SecondStems<KeyIn<SubjectOf<Attributes[Name]>>, Name, OptionsOf<Attributes[Name]>>;

export type UnsureStemsOf<
  Attributes extends AnyAttributes,
  Name extends keyof Attributes = keyof Attributes,
> = Name extends unknown
  ? UnsureStems<EnumOf<SubjectOf<Attributes[Name]>>, Name, OptionsOf<Attributes[Name]>>
  : never;

type SecondMethodsFor<Attributes extends AnyAttributes> = {
  [Name in keyof Attributes]: MethodsOf<
    SecondStemsOf<Attributes, Name>,
    never,
    OptionsOf<Attributes[Name]>
  >;
};

type FreeNames<All, Taken> = {
  [Name in keyof All]: Exclude<keyof All[Name], Taken | NamesBesides<All, Name>>;
}[keyof All];

/** `isUserCreated` for `user.created`, unless the name is taken or two attributes want it. */
export type SecondMethods<
  Attributes extends AnyAttributes,
  Taken,
  Free = FreeNames<SecondMethodsFor<Attributes>, Taken>,
> = Named<Extract<Free, `is${string}`>, `is${UnsureStemsOf<Attributes>}`, () => boolean> &
  Named<Extract<Free, `set${string}`>, `set${UnsureStemsOf<Attributes>}`, () => void>;

/** What `withEnums` adds to the instances of a class that has the names `Taken`. */
export type EnumFields<Attributes extends AnyAttributes, Taken = never> = AllOf<
  GeneratedFor<Attributes>
> &
  SecondMethods<Attributes, Taken>;

/** The class may declare an attribute and its column, and a second spelling gives way. Nothing else does. */
export type ModelClashes<
  Instance,
  Attributes extends AnyAttributes,
  All = GeneratedFor<Attributes>,
> = {
  [Name in keyof All & keyof Attributes]: `${keyof All[Name] &
    (
      | Exclude<
          keyof Instance,
          | Name
          | Setting<OptionsOf<Attributes[Name]>, 'column'>
          | SecondSpellingOf<Extract<keyof Instance, Punctuated>>
        >
      | NamesBesides<All, Name>
    ) &
    string} is already taken; give ${Name & string} a prefix or suffix`;
}[keyof All & keyof Attributes];

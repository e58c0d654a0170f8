import type { KnownOptions, OptionOf, Refuse } from '../core/types/checks.js';
import type { AnyEnum, EnumKey, EnumMember, EnumValue } from '../core/types/enum.js';
import type {
  AnyFallback,
  AnyCodec,
  ReadFrom,
  SourceOf,
  StorageOptions,
  Store,
  StoreFor,
  StoreOption,
  StoredOf,
  ValueIn,
} from '../storage/types.js';
import type { Affixes, Stem } from './names.js';

export type AttributeSubject =
  AnyEnum | (AnyCodec & { readonly '~codec': { readonly source: AnyEnum } });

/** The options that mean the same for any enum. */
export type SharedOptions = Affixes & {
  /** Whether `null` is valid. Without it the attribute is required. */
  readonly nullable?: boolean;
  /** What an invalid assignment does. The default is `'throw'`. */
  readonly onInvalid?: 'throw' | 'null' | 'ignore' | 'keep';
  /** `false` leaves out `isDraft()` and its like. */
  readonly predicates?: boolean;
  /** `false` leaves out `setDraft()` and its like. */
  readonly setters?: boolean;
  /** What the column holds. */
  readonly store?: StoreOption;
};

export type AttributeOptions<Subject = AnyEnum> = SharedOptions &
  StorageOptions<Subject, Store | StoreFor<Subject>, AnyFallback> & {
    /** The property that holds the stored form. Without it the attribute itself holds the value. */
    readonly column?: string;
    /** A list of members. */
    readonly many?: boolean;
    /** The value of a new instance. */
    readonly default?: ValueIn<Subject> | readonly ValueIn<Subject>[];
  };

export type CheckAttributeOptions<Options> = KnownOptions<Options, AttributeOptions> &
  Refuse<
    OptionOf<Options, 'default'> extends (
      OptionOf<Options, 'many', false> extends true
        ? readonly unknown[]
        : string | number | bigint | boolean
    )
      ? never
      : AttributeOptions extends Options
        ? never
        : 'The default is a list exactly when many is true'
  >;

/** An enum with its settings, ready for `withEnums` or the Mongoose plug-in. */
export interface EnumAttribute<Subject = AttributeSubject, Options = unknown> {
  /** Private to enumerant. */
  readonly '~attribute': { readonly subject: Subject; readonly options: Options };
}

export type AnyAttributes = { readonly [name: string]: EnumAttribute };

export type EnumOf<Subject> = Extract<SourceOf<Subject>, AnyEnum>;

type FallbackIn<Options> =
  OptionOf<Options, 'onUnknown'> extends infer Option
    ? Option extends (stored: never) => infer Fallback
      ? Fallback
      : never
    : never;

type Several<Item, Options> =
  OptionOf<Options, 'many', false> extends infer Many
    ? Many extends true
      ? readonly Item[]
      : Item
    : never;

/** `null` where it can be assigned, and `undefined` until a first value if there is no default. */
type Absent<Options> =
  | (true extends OptionOf<Options, 'nullable'>
      ? null
      : 'null' extends OptionOf<Options, 'onInvalid'>
        ? null
        : never)
  | (undefined extends OptionOf<Options, 'default', undefined> ? undefined : never);

export type AttributeValue<Subject, Options> =
  Several<ReadFrom<Subject, FallbackIn<Options>>, Options> | Absent<Options>;

/** A fallback that is no member has no label and no record. */
type PerMember<Item, Subject, Options> =
  | Several<
      | Item
      | ([ReadFrom<Subject, FallbackIn<Options>>] extends [EnumValue<EnumOf<Subject>>]
          ? never
          : undefined),
      Options
    >
  | Absent<Options>;

export type MemberMethods<
  Verb extends string,
  Switch extends string,
  Result,
  Name,
  Subject,
  Options,
> =
  false extends OptionOf<Options, Switch>
    ? {}
    : { [Key in EnumKey<EnumOf<Subject>> as `${Verb}${Stem<Key, Name, Options>}`]: () => Result };

type Generated<Name extends string, Subject, Options> = {
  [Key in Name]: AttributeValue<Subject, Options>;
} & {
  [Key in OptionOf<Options, 'column'> & string as Exclude<Key, Name>]:
    Several<StoredOf<Subject, OptionOf<Options, 'store', 'value'>>, Options> | null | undefined;
} & { readonly [Key in `${Name}Label`]: PerMember<string, Subject, Options> } & {
  readonly [Key in `${Name}Member`]: PerMember<EnumMember<EnumOf<Subject>>, Subject, Options>;
} & { readonly [Key in `${Name}Changed`]: boolean } & {
  readonly [Key in `${Name}Was`]: AttributeValue<Subject, Options>;
} & {
  [Key in `assign${Capitalize<Name>}`]: (input: unknown) => void;
} & MemberMethods<'is', 'predicates', boolean, Name, Subject, Options> &
  MemberMethods<'set', 'setters', void, Name, Subject, Options>;

export type GeneratedFor<Attributes extends AnyAttributes> = {
  [Name in keyof Attributes & string]: Generated<
    Name,
    Attributes[Name]['~attribute']['subject'],
    Attributes[Name]['~attribute']['options']
  >;
};

type NamesBesides<All, Name> = {
  [Other in keyof All]: Other extends Name ? never : keyof All[Other];
}[keyof All];

/** An attribute and its column may be declared by the class; nothing else that is generated may. */
export type ModelClashes<
  Instance,
  Attributes extends AnyAttributes,
  All = GeneratedFor<Attributes>,
> = {
  [Name in keyof All & keyof Attributes]: `${keyof All[Name] &
    (
      | Exclude<
          keyof Instance,
          Name | OptionOf<Attributes[Name]['~attribute']['options'], 'column'>
        >
      | NamesBesides<All, Name>
    ) &
    string} is already taken; give ${Name & string} a prefix or suffix`;
}[keyof All & keyof Attributes];

import type { KnownOptions, Refuse } from '../core/types/checks.js';
import type { EnumPrimitive } from '../core/types/definition.js';
import type { AnyEnum } from '../core/types/enum.js';
import type { OnceKnown } from '../core/types/inference.js';
import type {
  AnyCodec,
  AnyFallback,
  ReadFrom,
  SourceOf,
  StorageOptions,
  Store,
  StoreFor,
  StoreOption,
  ValueIn,
} from '../storage/types.js';
import type { Affixes } from './names.js';
import type { Setting } from './setting.js';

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

type DefaultShape<Many> = Many extends true ? readonly unknown[] : EnumPrimitive;

type DefaultFault<Options> = [Setting<Options, 'default'>] extends [
  DefaultShape<Setting<Options, 'many', false>>,
]
  ? never
  : AttributeOptions extends Options
    ? never
    : 'The default is a list exactly when many is true';

export type CheckAttributeOptions<Options> = OnceKnown<
  Options[keyof Options],
  KnownOptions<Options, AttributeOptions> & Refuse<DefaultFault<Options>>
> & {
  // Gives a function's parameter its type while `Options` is still being inferred.
  readonly onUnknown?: EnumPrimitive | ((stored: EnumPrimitive) => unknown) | undefined;
};

/** An enum with its settings, ready for `withEnums` or the Mongoose plug-in. */
export interface EnumAttribute<Subject = AttributeSubject, Options = unknown> {
  /** Private to enumerant. */
  readonly '~attribute': { readonly subject: Subject; readonly options: Options };
}

export type AnyAttributes = { readonly [name: string]: EnumAttribute };

export type SubjectOf<Attribute extends EnumAttribute> = Attribute['~attribute']['subject'];
export type OptionsOf<Attribute extends EnumAttribute> = Attribute['~attribute']['options'];

export type EnumOf<Subject> = Extract<SourceOf<Subject>, AnyEnum>;

export type FallbackIn<Options> =
  Setting<Options, 'onUnknown'> extends infer Option
    ? Option extends (stored: never) => infer Fallback
      ? Fallback
      : never
    : never;

export type Several<Item, Options> =
  Setting<Options, 'many', false> extends infer Many
    ? Many extends true
      ? readonly Item[]
      : Item
    : never;

/** `null` where it can be assigned, and `undefined` until a first value if there is no default. */
export type Absent<Options> =
  | (true extends Setting<Options, 'nullable'>
      ? null
      : 'null' extends Setting<Options, 'onInvalid'>
        ? null
        : never)
  | (undefined extends Setting<Options, 'default', undefined> ? undefined : never);

export type AttributeValue<Subject, Options> =
  Several<ReadFrom<Subject, FallbackIn<Options>>, Options> | Absent<Options>;

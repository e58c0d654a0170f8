import type { EnumPrimitive } from '../core/types/definition.js';
import type { AnyEnum, MemberKey, MemberValue } from '../core/types/enum.js';
import type { AnyFlags, FlagSet } from '../flags/types.js';
import type { AttributeContent, AttributeStore } from './attribute-store.js';

export type Store = 'value' | 'key' | 'ordinal';

/** The `store` option, for any enum. */
export type StoreOption = Store | { readonly attribute: string };

export type AnyCodec = {
  /** Private to enumerant. */
  readonly '~codec': {
    readonly source: AnyEnum | AnyFlags;
    readonly store: StoreOption;
    readonly fallback: unknown;
  };
};

/** What can stand for a column: an enum, flags, or a codec of either. */
export type Storable = AnyEnum | AnyFlags | AnyCodec;

export type SourceOf<Subject> = Subject extends AnyCodec ? Subject['~codec']['source'] : Subject;

// Each choice is read as a property: then a type parameter that extends `AnyEnum` has its values too.
type SetIn<Source> = (Source extends AnyFlags ? { set: FlagSet<Source> } : { set: never })['set'];

type ValueInSource<Source> = (Source extends AnyEnum
  ? { value: MemberValue<Source> }
  : { value: SetIn<Source> })['value'];

type ValueInCodec<Subject> = (Subject extends AnyCodec
  ? { value: ValueInSource<Subject['~codec']['source']> }
  : { value: never })['value'];

export type ValueIn<Subject> = ValueInSource<Subject> | ValueInCodec<Subject>;

/** A property's type, or `never` where there is none. */
type Part<Whole, Name> = Whole[Name & keyof Whole];

/**
 * `ValueIn` for a parameter. The two lookups add nothing for a known enum, but generic code can
 * pass them its `EnumValue<E>`, which it cannot pass to a conditional type.
 */
export type ValueFor<Subject> =
  ValueIn<Subject> | Part<Part<Subject, '~enum'>, 'value'> | Part<Part<Subject, '~flags'>, 'set'>;

type StoredAs<Source, Mode> = Mode extends 'key'
  ? Source extends AnyEnum
    ? MemberKey<Source>
    : never
  : Mode extends 'ordinal'
    ? number
    : Mode extends { readonly attribute: infer Name }
      ? Source extends AnyEnum
        ? AttributeContent<Source, Name>
        : never
      : ValueIn<Source>;

/** Naming the primitives keeps a fallback's literal type. */
export type AnyFallback = EnumPrimitive | symbol | object | undefined;

// A lookup, since generic code could pass nothing to a conditional type.
export type StoreFor<Subject> =
  'value' | { '~enum': Store | AttributeStore<Subject> }[keyof Subject & '~enum'];

export type AnyStoreFor<Subject> = 'value' | { '~enum': StoreOption }[keyof Subject & '~enum'];

export type StorageOptions<Subject, Mode, Fallback> = {
  /** What the column holds. The default is `'value'`, the only choice for flags. */
  readonly store?: Mode;
  /**
   * What an unknown stored value reads as: a member, or a function's result. It can never be
   * written. `null` is no fallback, since saving it would erase the stored value.
   */
  readonly onUnknown?: ValueFor<Subject> | ((stored: EnumPrimitive) => Fallback);
};

/** What a read gives: a value, or a fallback of the codec or the options. */
export type ReadFrom<Subject, Fallback> =
  ValueIn<Subject> | Fallback | (Subject extends AnyCodec ? Subject['~codec']['fallback'] : never);

/** What the column holds for an enum, flags or a codec. `Mode` is the `store` option. */
export type StoredOf<Subject, Mode> = [Subject, Mode] extends [unknown, unknown]
  ? StoredAs<SourceOf<Subject>, Subject extends AnyCodec ? Subject['~codec']['store'] : Mode>
  : never;

/** Converts between a value and what a column holds. Both functions work detached. */
export interface EnumCodec<
  Source extends AnyEnum | AnyFlags,
  Mode extends StoreOption = 'value',
  Fallback = never,
> {
  /** The stored form of exactly this value. Throws `UNKNOWN_VALUE` or `FALLBACK_WRITE`. */
  readonly encode: <Given extends ValueIn<Source> | null>(
    value: Given,
  ) => Given extends null ? null : StoredAs<Source, Mode>;
  /** The value behind what a driver returned. Throws `UNKNOWN_STORED_VALUE` unless `onUnknown` is set. */
  readonly decode: <Given>(
    stored: Given,
  ) => ValueIn<Source> | Fallback | (null extends Given ? null : never);
  /** Private to enumerant. */
  readonly '~codec': { readonly source: Source; readonly store: Mode; readonly fallback: Fallback };
}

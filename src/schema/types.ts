import type { KnownOptions, Refuse } from '../core/types/checks.js';
import type { EnumPrimitive } from '../core/types/definition.js';
import type { AnyEnum, EnumName, MemberValue } from '../core/types/enum.js';
import type { OnceKnown } from '../core/types/inference.js';
import type { OptionOf } from '../core/types/options.js';
import type { StandardProps } from '../core/types/standard-schema.js';
import type { AnyFlags, FlagName, FlagSet } from '../flags/types.js';

export type JsonSchema = Record<string, unknown>;

export type Target = 'draft-2020-12' | 'draft-07' | 'openapi-3.0';

/** Read as a property, so that it is `never` for a type parameter that extends `AnyEnum` too. */
type SetOf<Source> = (Source extends AnyFlags ? { set: FlagSet<Source> } : { set: never })['set'];

type ValueOf<Source> = Source extends AnyEnum ? MemberValue<Source> : SetOf<Source>;

type NameOf<Source> = Source extends AnyEnum
  ? EnumName<Source>
  : Source extends AnyFlags
    ? FlagName<Source>
    : never;

export type SchemaOptions<Source = AnyEnum> = {
  /** `'value'` (the default) and `'key'` are exact; `'any'` takes what `coerce` takes. */
  readonly accept?: 'value' | 'key' | 'any';
  /** Lets `null` through. */
  readonly nullable?: boolean;
  /** Takes an array or a lone item. Gives an array, or for flags their one set. */
  readonly many?: boolean;
  /** With `many`: one character that separates items inside a text. */
  readonly separator?: string;
  /** The output for `undefined`. */
  readonly default?: OnceKnown<Source, ValueOf<Source> | readonly ValueOf<Source>[] | null>;
  /** Blank text counts as absent, and gives the default, else `null` if nullable. Lists skip it. */
  readonly blankAsMissing?: boolean;
  /** Bigints travel as decimal text, since JSON has no exact form for them. */
  readonly bigint?: 'string';
  /** JSON Schema: lists the keys as `x-enum-varnames`. */
  readonly varnames?: boolean;
  /** JSON Schema: the attribute that gives each member its `title`. */
  readonly titles?: string;
  /** JSON Schema: the attribute that gives each member its `description`. */
  readonly descriptions?: string;
};

type ItemInput<
  Source,
  Options,
  Accept = OptionOf<Options, 'accept', 'value'>,
> = Accept extends 'value'
  ? | ValueOf<Source>
    | (OptionOf<Options, 'bigint'> extends never ? never : `${ValueOf<Source> & bigint}`)
  : Accept extends 'key'
    ? NameOf<Source>
    : EnumPrimitive;

type NullIfNullable<Options> = true extends OptionOf<Options, 'nullable'> ? null : never;

type ListInput<Item, Options> =
  Item | (true extends OptionOf<Options, 'many'> ? readonly Item[] : never);

type InputOf<Source, Options> =
  | ListInput<
      | ItemInput<Source, Options>
      | (OptionOf<Options, 'separator'> extends never ? never : string)
      | (true extends OptionOf<Options, 'blankAsMissing'> ? '' : never),
      Options
    >
  | NullIfNullable<Options>
  | (OptionOf<Options, 'default'> extends never ? never : undefined);

type Gathered<Source, Many> = Many extends true
  ? Source extends AnyEnum
    ? MemberValue<Source>[]
    : SetOf<Source>
  : ValueOf<Source>;

type OutputOf<Source, Options> =
  Gathered<Source, OptionOf<Options, 'many', false>> | NullIfNullable<Options>;

/** What the result of `enumSchema` takes. */
export type SchemaInput<Source, Options> = [Source, Options] extends [unknown, unknown]
  ? InputOf<Source, Options>
  : never;

/** What the result of `enumSchema` gives. */
export type SchemaOutput<Source, Options> = [Source, Options] extends [unknown, unknown]
  ? OutputOf<Source, Options>
  : never;

export type CheckSchemaOptions<Source, Options> = KnownOptions<Options, SchemaOptions> &
  OnceKnown<
    Source,
    Refuse<
      [OptionOf<Options, 'default'>] extends [
        OutputOf<Source, Options> | Readonly<OutputOf<Source, Options>>,
      ]
        ? never
        : 'The default is not a possible output'
    >
  >;

/** A Standard Schema and Standard JSON Schema, both version 1. */
export interface EnumSchema<Input, Output> {
  readonly '~standard': StandardProps<Input, Output> & {
    readonly jsonSchema: {
      readonly input: (options: { readonly target: string }) => JsonSchema;
      readonly output: (options: { readonly target: string }) => JsonSchema;
    };
  };
}

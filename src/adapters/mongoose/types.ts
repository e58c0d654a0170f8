import type { Model, Query, Schema } from 'mongoose';
import type { UnionToIntersection, ValueOf } from 'type-fest';
import type { MemberKey } from '../../core/types/enum.js';
import type {
  Companions,
  MemberMethods,
  SecondMethods,
  SecondStemsOf,
  UnsureStemsOf,
} from '../../model/generated-types.js';
import type { Named, ScopeName, Stems } from '../../model/names.js';
import type {
  AnyAttributes,
  AttributeValue,
  EnumOf,
  OptionsOf,
  SubjectOf,
} from '../../model/types.js';

/** A Mongoose plug-in that adds enum paths. */
export interface EnumPlugin<Attributes extends AnyAttributes = AnyAttributes> {
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- a plug-in fits any schema
  (schema: Schema<any, any, any, any, any, any, any, any, any, any>): void;
  /** Private to enumerant. */
  readonly '~attributes': Attributes;
}

type Mutable<Value> = Value extends readonly (infer Item)[] ? Item[] : Value;

type Fields<Attributes extends AnyAttributes> = {
  -readonly [Name in keyof Attributes]: Mutable<
    AttributeValue<SubjectOf<Attributes[Name]>, OptionsOf<Attributes[Name]>>
  >;
};

type Methods<Attributes extends AnyAttributes> = UnionToIntersection<
  ValueOf<{
    [Name in keyof Attributes]: MemberMethods<
      Name,
      SubjectOf<Attributes[Name]>,
      OptionsOf<Attributes[Name]>
    >;
  }>
>;

type AllCompanions<Attributes extends AnyAttributes> = UnionToIntersection<
  ValueOf<{
    [Name in keyof Attributes & string]: Companions<
      Name,
      SubjectOf<Attributes[Name]>,
      OptionsOf<Attributes[Name]>
    >;
  }>
>;

/** The names that a document gets only where its own fields leave them free. */
type OptionalNames<Attributes extends AnyAttributes, Taken extends PropertyKey> = Omit<
  AllCompanions<Attributes>,
  Taken
> &
  SecondMethods<Attributes, Taken>;

type QueryHelpers<Attributes extends AnyAttributes> = Named<
  ValueOf<{
    [Name in keyof Attributes]:
      | ScopeName<
          Stems<MemberKey<EnumOf<SubjectOf<Attributes[Name]>>>, Name, OptionsOf<Attributes[Name]>>
        >
      | Exclude<ScopeName<SecondStemsOf<Attributes, Name>>, keyof Query<unknown, unknown>>;
  }>,
  ScopeName<UnsureStemsOf<Attributes>>,
  <This>(this: This) => This
>;

/**
 * The model of a document with a plug-in's paths, document names and query helpers. Pass it to
 * Mongoose as `model<Fields, EnumModel<Fields, typeof plugin>>(name, schema)`.
 */
export type EnumModel<Document, Plugin extends EnumPlugin> = Model<
  Document & Fields<Plugin['~attributes']>,
  QueryHelpers<Plugin['~attributes']>,
  Methods<Plugin['~attributes']> &
    OptionalNames<Plugin['~attributes'], keyof Document | keyof Plugin['~attributes']>
>;

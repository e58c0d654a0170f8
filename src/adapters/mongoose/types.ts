import type { Model, Schema } from 'mongoose';
import type { UnionToIntersection, ValueOf } from 'type-fest';
import type { EnumKey } from '../../core/types/enum.js';
import type { ScopeName, Stem } from '../../model/names.js';
import type { AnyAttributes, AttributeValue, EnumOf, MemberMethods } from '../../model/types.js';

/** A Mongoose plug-in that adds enum paths. */
export interface EnumPlugin<Attributes extends AnyAttributes = AnyAttributes> {
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- a plug-in fits any schema
  (schema: Schema<any, any, any, any, any, any, any, any, any, any>): void;
  /** Private to enumerant. */
  readonly '~attributes': Attributes;
}

type SubjectOf<Attribute extends AnyAttributes[string]> = Attribute['~attribute']['subject'];
type OptionsOf<Attribute extends AnyAttributes[string]> = Attribute['~attribute']['options'];

type Mutable<Value> = Value extends readonly (infer Item)[] ? Item[] : Value;

type Fields<Attributes extends AnyAttributes> = {
  -readonly [Name in keyof Attributes]: Mutable<
    AttributeValue<SubjectOf<Attributes[Name]>, OptionsOf<Attributes[Name]>>
  >;
};

type Methods<Attributes extends AnyAttributes> = UnionToIntersection<
  ValueOf<{
    [Name in keyof Attributes]: MemberMethods<
      'is',
      'predicates',
      boolean,
      Name,
      SubjectOf<Attributes[Name]>,
      OptionsOf<Attributes[Name]>
    > &
      MemberMethods<
        'set',
        'setters',
        void,
        Name,
        SubjectOf<Attributes[Name]>,
        OptionsOf<Attributes[Name]>
      >;
  }>
>;

type QueryHelpers<Attributes extends AnyAttributes> = Record<
  ValueOf<{
    [Name in keyof Attributes]: ScopeName<
      Stem<EnumKey<EnumOf<SubjectOf<Attributes[Name]>>>, Name, OptionsOf<Attributes[Name]>>
    >;
  }>,
  <Query>(this: Query) => Query
>;

/** The model of a document with a plug-in's paths, document methods and query helpers. */
export type EnumModel<Document, Plugin extends EnumPlugin> = Model<
  Document & Fields<Plugin['~attributes']>,
  QueryHelpers<Plugin['~attributes']>,
  Methods<Plugin['~attributes']>
>;

import type { EntityMetadata, ValueTransformer } from 'typeorm';
import { hidden } from '../../core/internals.js';
import type { Dialect } from '../../dialects/dialect.js';
import { specOf, type ColumnSpec } from '../column-spec.js';

/** A database as TypeORM speaks to it. It is no `SqlDialect`, since `enumColumn` bundles them all. */
export type TypeormDialect = {
  readonly name: Dialect;
  /** The column options that say what type it has. Throws for a column that it cannot have. */
  readonly typeOf: (spec: TypeormSpec) => object;
  /** Text in SQL that takes no parameters. */
  readonly textLiteral: (text: string) => string;
  /** What text needs, beside doubled quotes, before TypeORM puts it between quotes. */
  readonly escape?: (text: string) => string;
  /** For a database whose `=` ignores case: a text column in a comparison that heeds it. */
  readonly caseSensitive?: (column: string) => string;
  /** Whether, after an insert, TypeORM decodes a column that has a default a second time. */
  readonly decodesTwice: boolean;
};

/** TypeORM does not tell a column which database it is in, so only the user can. */
export type TypeormSpec = ColumnSpec<TypeormDialect | undefined>;

export const typeormSpecOf = (column: unknown): TypeormSpec => specOf(column, column, 'enumColumn');

export type ColumnMetadata = EntityMetadata['columns'][number];

export type Encode = (value: unknown) => unknown;

/** What our transformers say of themselves, since TypeORM's metadata keeps no other option whole. */
export type TransformerMark = { readonly spec: TypeormSpec; readonly converts: boolean };

export const markOf = (transformer: unknown): TransformerMark | undefined =>
  hidden(transformer, '~transformer') as TransformerMark | undefined;

/** The spec of a column whose property holds values. */
export const convertedSpecOf = (column: ColumnMetadata | undefined): TypeormSpec | undefined => {
  const mark = markOf(column?.transformer);
  return mark?.converts ? mark.spec : undefined;
};

export const isConverted = (column: ColumnMetadata): boolean =>
  convertedSpecOf(column) !== undefined;

/** What a column with one of our transformers hands to the driver. */
export const encodeFor = (column: ColumnMetadata, value: unknown): unknown =>
  (column.transformer as ValueTransformer).to(value);

/** Changes the `to` of one source's column. The transformer itself may serve other sources. */
export const extendEncoder = (column: ColumnMetadata, wrap: (to: Encode) => Encode): void => {
  const transformer = column.transformer as ValueTransformer;
  column.transformer = Object.create(transformer, { to: { value: wrap(transformer.to) } });
};

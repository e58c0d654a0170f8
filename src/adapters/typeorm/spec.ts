import type { EntityMetadata } from 'typeorm';
import { hidden } from '../../core/internals.js';
import type { SqlDialect } from '../../dialects/dialect.js';
import { specOf, type ColumnSpec } from '../column-spec.js';

/** TypeORM does not tell a column which database it is in, so only the user can. */
export type TypeormSpec = ColumnSpec & { readonly dialect: SqlDialect | undefined };

export const typeormSpecOf = (column: unknown): TypeormSpec =>
  specOf(column, column, 'enumColumn') as TypeormSpec;

export type Column = EntityMetadata['columns'][number];

/** What our transformers say of themselves, since TypeORM's metadata keeps no other option whole. */
export type TransformerMark = { readonly spec: TypeormSpec; readonly converts: boolean };

export const markOf = (transformer: unknown): TransformerMark | undefined =>
  hidden(transformer, '~transformer') as TransformerMark | undefined;

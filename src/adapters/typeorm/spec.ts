import type { Dialect } from '../../migrations/sql/text.js';
import { specOf, type ColumnSpec } from '../column-spec.js';

/** TypeORM does not tell a column which database it is in, so only the user can. */
export type TypeormSpec = ColumnSpec & { readonly dialect: Dialect | undefined };

export const typeormSpecOf = (column: unknown): TypeormSpec =>
  specOf(column, column, 'enumColumn') as TypeormSpec;

import type { Column } from '../../storage/places.js';
import type { EnumSnapshot } from '../../snapshots/snapshot-format.js';
import { constraintClause, defaultClause, joinClauses } from './clauses.js';
import { identifier, qualified, type Dialect } from './text.js';

export const addColumn = (
  dialect: Dialect,
  snapshot: EnumSnapshot,
  column: Column,
  sqlType: string,
): string =>
  joinClauses(
    `ALTER TABLE ${qualified(dialect, column.schema, column.table)} ADD COLUMN ${identifier(dialect, column.column)}`,
    sqlType,
    column.notNull && 'NOT NULL',
    defaultClause(dialect, snapshot, column),
    column.constraint !== false && constraintClause(dialect, snapshot, column),
  );

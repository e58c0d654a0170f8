import type { EnumSnapshot } from '../../snapshots/snapshot-format.js';
import type { Column } from '../../storage/places.js';
import type { SqlDialect } from '../dialect.js';
import { constraintClause, defaultClause, joinClauses } from './clauses.js';
import { identifier, qualified } from './text.js';

export const addColumn = (
  dialect: SqlDialect,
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

import type { Catalog, LiveColumn, Query } from '../../dialects/catalog.js';
import type { SqlDialect } from '../../dialects/dialect.js';
import type { EnumSnapshot } from '../../snapshots/snapshot-format.js';
import type { LockedColumn } from '../lock/entry.js';

export type LiveDatabase = {
  readonly dialect: SqlDialect;
  readonly catalog: Catalog;
  readonly query: Query;
};

/** One column, as the lock file and the database have it. */
export type ComparedColumn = LiveDatabase & {
  readonly snapshot: EnumSnapshot;
  readonly column: LockedColumn;
  readonly live: LiveColumn;
};

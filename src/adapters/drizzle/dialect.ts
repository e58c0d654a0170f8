import type { Column, SQL, SQLWrapper } from 'drizzle-orm';
import type { SqlDialect } from '../../dialects/dialect.js';
import type { ColumnType } from '../../storage/column-type.js';
import type { ColumnSpec } from '../column-spec.js';

/** A database as Drizzle speaks to it. Each is given by the function that makes its columns. */
export type DrizzleDialect = SqlDialect & {
  /** Drizzle's `check` for this database. */
  readonly check: (name: string, condition: SQL) => unknown;
  /** The types for a cast to text, and to a set of flags. */
  readonly casts: { readonly text: string; readonly bits: string };
  /** The items of a `listText`. Text that is no list comes back as it is, for the caller to refuse. */
  readonly parseList: (text: string, type: ColumnType) => unknown;
  /** For a driver that takes no booleans. */
  readonly bindBoolean?: (value: boolean) => unknown;
  /** For a database whose `=` ignores case: a text column in a comparison that heeds it. */
  readonly caseSensitive?: (column: Column) => SQL;
  /** For a database where `textLiteral` does not suit both a query and a CHECK. */
  readonly comparedText?: (text: string) => string;
  /** Conditions of which one holds if a list has any of the items. `lists` has each in its own list. */
  readonly listHas: (column: Column, lists: SQLWrapper[], items: SQL) => SQL[];
};

export type DrizzleSpec = ColumnSpec<DrizzleDialect>;

/** One column that holds an enum. */
export type Column = {
  readonly table: string;
  readonly column: string;
  /** The PostgreSQL schema of its table, if that differs from the `schema` beside the columns. */
  readonly schema?: string;
  /** A PostgreSQL array, or a JSON array in SQLite. */
  readonly array?: boolean;
  /** The name of its CHECK, `table_column_check` by default, or `false` if it has none. */
  readonly constraint?: string | false;
  /** Needed to create a column, and to migrate one in SQLite or MySQL. */
  readonly notNull?: boolean;
  /** The key of its default, or keys for an array or flags. Needed like `notNull`. */
  readonly default?: string | readonly string[];
  /** The SQL type of one item, if not the narrowest that holds every member. `'enum'` is MySQL's. */
  readonly sqlType?: 'smallint' | 'integer' | 'bigint' | 'text' | 'enum';
  /**
   * For SQLite: the SQL that has defined the table, its indexes and triggers, and the tables that
   * refer to it. With it a migration can rebuild the table to change a CHECK or a default.
   */
  readonly definitions?: readonly string[];
};

/** The type of one item, as a user declares it. `'enum'` is MySQL's. */
export type SqlType = 'smallint' | 'integer' | 'bigint' | 'text' | 'enum';

export const SQL_TYPES: readonly SqlType[] = ['smallint', 'integer', 'bigint', 'text', 'enum'];

/** Where an enum is stored, in any database. */
export interface Places {
  /** The native PostgreSQL type. Its columns are found when the migration runs. */
  readonly type?: string | undefined;
  /** The PostgreSQL schema of the type and the tables. */
  readonly schema?: string | undefined;
  readonly columns?: readonly Column[] | undefined;
}

import type { EnumPrimitive } from '../core/types/definition.js';
import type { ColumnType, Domain } from '../storage/column-type.js';

/** The name by which users choose a database. */
export type Dialect = 'postgres' | 'sqlite' | 'mysql';

/**
 * How one database spells types, names and values. Applications bundle this through the adapters,
 * so what only a migration needs is in the `Planner`, and what only `verify` needs in the `Catalog`.
 */
export type SqlDialect = {
  readonly name: Dialect;
  /** The name in a sentence. */
  readonly title: string;
  /** Whether it has schemas, and so can have a type that belongs to no table. */
  readonly hasSchemas: boolean;
  /** Whether a column can list its own labels, as `sqlType: 'enum'` asks. */
  readonly hasEnumColumns: boolean;
  /** For a database that ignores case in names: the form in which it compares them. */
  readonly foldName?: (name: string) => string;
  readonly typeNames: Readonly<Record<ColumnType, string>>;
  /** A name in quotes. Throws for one that the database would refuse or cut short. */
  readonly quoteName: (name: string) => string;
  readonly textLiteral: (text: string) => string;
  readonly booleanLiteral: (value: boolean) => string;
  /** For a database whose `=` ignores case or spaces: the two sides of an exact comparison of text. */
  readonly exactText?: {
    readonly item: (expression: string) => string;
    readonly literal: (text: string) => string;
  };
  /** The condition of a CHECK on a column that holds a list. */
  readonly listCheck: (domain: Domain, column: string) => string;
  /** A list as the text that a driver is handed. */
  readonly listText: (type: ColumnType, items: readonly (EnumPrimitive | null)[]) => string;
  /** That text as a column's default. */
  readonly listDefault: (text: string) => string;
};

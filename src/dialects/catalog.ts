import type { EnumPrimitive } from '../core/types/definition.js';
import type { Column } from '../storage/places.js';
import type { CheckSpelling } from './sql/member-check.js';

/** Every value as text, since drivers differ in all other types. NULL is `undefined`. */
export type TextRow = Readonly<Record<string, string | undefined>>;

export type Query = (sql: string) => Promise<TextRow[]>;

/** A native PostgreSQL enum type. */
export type NativeTypeName = { readonly type: string; readonly schema?: string };

/** A column as the database has it. For an array, the category and limits are those of an item. */
export type LiveColumn = {
  /** As the database writes it. */
  readonly type: string;
  readonly category: 'integer' | 'number' | 'other';
  /** `undefined` where a list is JSON in a column that could as well hold text. */
  readonly isArray: boolean | undefined;
  /** The least and the greatest integer, or the greatest length of text, if the type has a limit. */
  readonly range: readonly [bigint, bigint] | undefined;
  readonly length: number | undefined;
  /** The labels of a native type. */
  readonly labels: readonly string[] | undefined;
  /** Whether it has the native type that `describeColumn` was asked about. */
  readonly hasExpectedType: boolean;
  /** The native type that it has. One on the search path is named without its schema. */
  readonly nativeType?: NativeTypeName | undefined;
  readonly defaultSql: string | undefined;
  /** Whether the default may differ from row to row, so that it cannot be tried. */
  readonly computesDefault?: boolean;
  /** Whether the type shows a number with leading zeros or as bytes, until it is calculated with. */
  readonly formatsNumbers?: boolean;
  /** The expressions of the CHECKs that are about this column alone. */
  readonly checks: readonly string[];
  /** An expression for a value of this column's type, from a literal. */
  readonly cast: (literal: string) => string;
};

/** A CHECK that uses a column, as its terms. Its name is empty if it has none. */
export type LiveCheck = { readonly name: string; readonly terms: readonly string[] };

/** A native type as the database has it, with every column of that type. */
export type LiveType = {
  readonly labels: readonly string[];
  /** A table on the search path can be named without its schema. */
  readonly columns: readonly (Column & { readonly schema: string; readonly isOnPath: boolean })[];
};

export type CollationFaults = {
  /** The stored forms that the column's character set cannot hold. */
  readonly lost: readonly EnumPrimitive[];
  /** Those that its collation takes for another of them. */
  readonly confused: readonly EnumPrimitive[];
};

export type UrlFault = { readonly problem: string; readonly resolution: string };

/** What `verify` needs to know of one database: how to reach it, and how to ask what it holds. */
export type Catalog = {
  /** In lower case, with the colon. */
  readonly urlSchemes: readonly string[];
  /** Whether a URL names a file, and not a server. */
  readonly isFile: boolean;
  /**
   * Rewrites a URL so that the drivers read it alike, or says why they should not be given it. A `URL`
   * holds exactly one host, so `hosts` has those that were written, each with its port.
   */
  readonly prepareUrl?: (url: URL, hosts: readonly string[]) => UrlFault | undefined;
  /** The packages to choose from, as a message lists them. */
  readonly driverPackages: string;
  /** The codes of the errors for which `verify` has advice. */
  readonly errorCodes?: Readonly<
    Record<'timeout' | 'loginRefused' | 'noDatabase' | 'noPermission', RegExp>
  >;

  /** The statements that start a read-only transaction. */
  readonly begin: (milliseconds: number, schema: string | undefined) => string[];
  /** `undefined` if the table or the column does not exist. */
  readonly describeColumn: (
    query: Query,
    column: Column,
    expectedType: NativeTypeName | undefined,
  ) => Promise<LiveColumn | undefined>;
  /** Every CHECK of its table that uses the column. */
  readonly describeChecks: (query: Query, column: Column) => Promise<LiveCheck[]>;
  readonly checkSpelling: CheckSpelling;
  /** For a database with named enum types. `undefined` if the type does not exist. */
  readonly describeType?: (query: Query, type: NativeTypeName) => Promise<LiveType | undefined>;
  /** `'done'` if the column or its type has this mark, and `'begun'` if any migration of it stopped. */
  readonly migrationState: (
    query: Query,
    column: Column,
    mark: string | undefined,
    type: NativeTypeName | undefined,
  ) => Promise<'done' | 'begun' | 'missing'>;
  /** For a database in which each column has its own character set and collation. */
  readonly collationFaults?: (
    query: Query,
    live: LiveColumn,
    forms: readonly EnumPrimitive[],
  ) => Promise<CollationFaults>;

  /** A value as text that compares exactly. */
  readonly asExactText: (value: string) => string;
  /** The part of FROM that lists a list's items, and the expression for one. */
  readonly listItems: (list: string) => { readonly from: string; readonly item: string };
  /** Whether a CHECK can look at the items of a list. */
  readonly checksListItems: boolean;
  /** For a database whose columns hold values of any type: the condition that a value has this one. */
  readonly hasDynamicType?: (value: string, type: 'integer' | 'real') => string;
  /** The characters that the catalog shows as `?`, and the start of a sentence that says so. */
  readonly hiddenCharacters?: { readonly pattern: RegExp; readonly explanation: string };
};

export const signedRange = (bits: number): readonly [bigint, bigint] => [
  -(1n << BigInt(bits - 1)),
  (1n << BigInt(bits - 1)) - 1n,
];

import type { LockedColumn, NativeType } from '../../lock/entry.js';
import type { Query } from '../connection.js';

/** A column as the database has it. For an array, the sort and the limits are those of an item. */
export type LiveColumn = {
  /** As the database writes it. */
  readonly type: string;
  readonly sort: 'integer' | 'number' | 'other';
  /** `undefined` where a list is JSON in a column that could as well hold text. */
  readonly isArray: boolean | undefined;
  /** The least and the greatest integer, or the greatest length of text, if the type has a limit. */
  readonly range: readonly [bigint, bigint] | undefined;
  readonly length: number | undefined;
  /** The labels of a native type. */
  readonly labels: readonly string[] | undefined;
  /** Whether it has the native PostgreSQL type that the lock file names. */
  readonly hasLockedType: boolean;
  readonly defaultSql: string | undefined;
  /** Whether the default may differ from row to row, so that it cannot be tried. */
  readonly computesDefault?: boolean;
  /** Whether the type shows a number with leading zeros or as bytes, until it is calculated with. */
  readonly disguisesNumbers?: boolean;
  /** The expressions of the CHECKs that are about this column alone. */
  readonly checks: readonly string[];
  /** An expression for a value of this column's type, from a literal. */
  readonly cast: (literal: string) => string;
};

/** A column of a native type. A table on the search path can be named without its schema. */
export type TypedColumn = Required<Pick<LockedColumn, 'schema' | 'table' | 'column'>> & {
  readonly isOnPath: boolean;
};

/** What verify asks of one database. */
export type Reader = {
  /** The statements that start a read-only transaction. */
  readonly begin: (milliseconds: number, schema: string | undefined) => string[];
  /** `undefined` if the table or the column does not exist. */
  readonly describe: (query: Query, column: LockedColumn) => Promise<LiveColumn | undefined>;
  readonly progress: (query: Query, column: LockedColumn) => Promise<'done' | 'begun' | 'missing'>;
  /** A value as text that compares exactly. */
  readonly text: (value: string) => string;
  /** The part of FROM that lists a list's items, and the expression for one. */
  readonly items: (list: string) => { readonly from: string; readonly item: string };
  /** The labels and the columns of a native type, where a database has those. */
  readonly nativeType?: (
    query: Query,
    type: NativeType,
  ) => Promise<{ labels: string[]; columns: TypedColumn[] } | undefined>;
};

export const signedRange = (bits: number): readonly [bigint, bigint] => [
  -(1n << BigInt(bits - 1)),
  (1n << BigInt(bits - 1)) - 1n,
];

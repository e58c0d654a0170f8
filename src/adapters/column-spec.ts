import { checkArray } from '../core/arguments.js';
import { fail } from '../core/error.js';
import { hidden } from '../core/internals.js';
import type { EnumPrimitive } from '../core/types/definition.js';
import { show, titleOf } from '../core/wording.js';
import { checkStored } from '../dialects/sql/text.js';
import type { Codec } from '../storage/codec.js';
import type { ColumnType } from '../storage/column-type.js';
import type { SqlType } from '../storage/places.js';

/**
 * What an adapter knows of a column before the ORM gives it a table. The command reads it, as
 * `'~column'`, and makes a `Column` of it.
 */
export type ColumnSpec<Database = unknown> = {
  readonly codec: Codec;
  readonly dialect: Database;
  readonly type: ColumnType;
  readonly isArray: boolean;
  /** Only what the user declared. */
  readonly sqlType?: SqlType | undefined;
  /** The name of a PostgreSQL enum type. */
  readonly nativeType?: string | undefined;
  /** The default as it was given, in values. Drizzle's `.default()` sets it afterwards. */
  defaultValue?: unknown;
};

export type StoredItem = EnumPrimitive | null;

type Misuse = { problem: string; expected: string; resolution: string; input?: unknown };

/** Refuses an option or a call that does not suit this enum's column. */
export const misuse = ({ table }: Codec, details: Misuse): never =>
  fail({ code: 'INVALID_ARGUMENT', enumName: table.name, ...details });

const itemTypeOf = ({ codec, sqlType, nativeType }: Omit<ColumnSpec, 'type'>): ColumnType => {
  if (nativeType !== undefined || sqlType === 'text' || sqlType === 'enum') return 'text';
  if (sqlType === undefined || codec.type === 'integer' || codec.type === 'bigint')
    return codec.type;
  const misfit = codec.stored.find((form) => typeof form !== 'bigint' && !Number.isInteger(form));
  return misuse(codec, {
    problem: `A column of type ${show(sqlType)} cannot hold ${show(misfit ?? codec.stored[0])} of ${titleOf(codec.table.name)}.`,
    expected: 'an integer as the stored form of every member',
    resolution: 'Leave out the type option, or store an attribute that is an integer.',
    input: sqlType,
  });
};

/** Works out the type of a column's items, and refuses a column that could not hold the enum. */
export const columnSpecOf = <Database>(
  declared: Omit<ColumnSpec<Database>, 'type'>,
): ColumnSpec<Database> => {
  const { codec, sqlType, isArray } = declared;
  if (codec.flags && (isArray || sqlType === 'enum')) {
    misuse(codec, {
      problem: `A set of flags cannot be stored in ${isArray ? 'an array' : 'an ENUM'}.`,
      expected: 'one integer column, which holds the whole set',
      resolution: `Leave out the ${isArray ? 'array' : 'type'} option.`,
      input: isArray || sqlType,
    });
  }
  const type = itemTypeOf(declared);
  for (const stored of codec.stored) checkStored(type, stored);
  return { ...declared, type };
};

/** `makers` names the functions that make a column, for the error. */
export const specOf = <Database>(
  holder: unknown,
  column: unknown,
  makers: string,
): ColumnSpec<Database> =>
  (hidden(holder, '~column') as ColumnSpec<Database> | undefined) ??
  fail({
    code: 'INVALID_ARGUMENT',
    problem: `The column is ${show(column)}, which enumerant did not make.`,
    expected: `a column made by ${makers}`,
    resolution: 'Pass the column itself, not its name, its enum or a column of another kind.',
    input: column,
  });

export const encodeItem = ({ codec, type }: ColumnSpec, value: unknown): StoredItem => {
  const stored = codec.encode(value);
  return type === 'text' && stored !== null ? `${stored}` : stored;
};

export const encodeItems = (spec: ColumnSpec, values: unknown): StoredItem[] => {
  checkArray(values, 'list of values');
  return Array.from(values as unknown[], (value) => encodeItem(spec, value));
};

/** A column's whole content: one item, or the list of an array column. */
export const encodeContent = (spec: ColumnSpec, value: unknown): StoredItem | StoredItem[] =>
  spec.isArray && value !== null ? encodeItems(spec, value) : encodeItem(spec, value);

export const checkFlagsColumn = ({ codec, type }: ColumnSpec): void => {
  if (codec.flags && type !== 'text') return;
  misuse(codec, {
    problem: codec.flags
      ? 'This column holds its flags as text, which has no bits to search.'
      : `This column holds a member of ${titleOf(codec.table.name)}, not a set of flags.`,
    expected: 'flags in an integer column',
    resolution: codec.flags
      ? 'Filter whole sets with enumIn, or store the flags as an integer.'
      : 'Filter it with enumIn.',
  });
};

import { checkArray } from '../core/arguments.js';
import { fail } from '../core/error.js';
import { hidden } from '../core/internals.js';
import type { EnumPrimitive } from '../core/types/definition.js';
import { show, titleOf } from '../core/wording.js';
import { postgres } from '../dialects/postgres/dialect.js';
import { checkLabel } from '../dialects/postgres/labels.js';
import { literal } from '../dialects/sql/text.js';
import type { Codec } from '../storage/codec.js';
import type { ColumnType } from '../storage/column-type.js';

/** The type of one item, as a user declares it. `'enum'` is MySQL's. */
export type SqlType = 'smallint' | 'integer' | 'bigint' | 'text' | 'enum';

/** What the SQL adapters know of a column. The command reads it too, as `'~column'`. */
export type ColumnSpec = {
  readonly codec: Codec;
  readonly type: ColumnType;
  readonly isArray: boolean;
  /** Only what the user declared. */
  readonly sqlType: SqlType | undefined;
  /** The name of a PostgreSQL enum type. */
  readonly nativeType: string | undefined;
  /** The default as it was given, in values. Drizzle's `.default()` sets it afterwards. */
  defaultValue: unknown;
};

type Declaration = Partial<Pick<ColumnSpec, 'sqlType' | 'nativeType' | 'defaultValue'>> & {
  readonly isArray?: boolean | undefined;
};

export type StoredItem = EnumPrimitive | null;

type Misuse = { problem: string; expected: string; resolution: string; input?: unknown };

/** Refuses an option or a call that does not suit this enum's column. */
export const misuse = ({ table }: Codec, details: Misuse): never =>
  fail({ code: 'INVALID_ARGUMENT', enumName: table.name, ...details });

const itemTypeOf = (codec: Codec, { sqlType, nativeType }: Declaration): ColumnType => {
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

export const columnSpecOf = (codec: Codec, declaration: Declaration): ColumnSpec => {
  const { sqlType, nativeType, defaultValue, isArray = false } = declaration;
  if (codec.flags && (isArray || sqlType === 'enum')) {
    misuse(codec, {
      problem: `A set of flags cannot be stored in ${isArray ? 'an array' : 'an ENUM'}.`,
      expected: 'one integer column, which holds the whole set',
      resolution: `Leave out the ${isArray ? 'array' : 'type'} option.`,
      input: isArray || sqlType,
    });
  }
  if (nativeType !== undefined) codec.stored.forEach(checkLabel);
  const type = itemTypeOf(codec, declaration);
  // Refuses now what the column could not hold whole.
  for (const stored of codec.stored) literal(postgres, type, stored);
  return { codec, type, isArray, sqlType, nativeType, defaultValue };
};

/** `makers` names the functions that make a column, for the error. */
export const specOf = (holder: unknown, column: unknown, makers: string): ColumnSpec =>
  (hidden(holder, '~column') as ColumnSpec | undefined) ??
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

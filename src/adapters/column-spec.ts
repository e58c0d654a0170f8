import { badArgument, checkArray } from '../core/arguments.js';
import { distinctlyNamed } from '../core/distinct.js';
import { hidden } from '../core/internals.js';
import type { EnumPrimitive } from '../core/types/definition.js';
import type { AnyEnum, EnumKey } from '../core/types/enum.js';
import { scopeNames, stemOf, type ScopeName, type Stem } from '../model/names.js';
import type { Codec } from '../storage/codec.js';
import type { ColumnType } from '../storage/column-type.js';
import { checkLabel } from '../migrations/sql/labels.js';
import { literal } from '../migrations/sql/text.js';
import type { SourceOf } from '../storage/types.js';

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

export type NullOptions = {
  /** Also match NULL, which SQL's own negation leaves out. */
  readonly includeNull?: boolean;
};

/** `draft()` and `notDraft()` for each member. */
export type Scopes<Subject, Filter, Source = SourceOf<Subject>> = Source extends AnyEnum
  ? { readonly [Key in EnumKey<Source> as ScopeName<Stem<Key>>]: (options?: NullOptions) => Filter }
  : never;

export const columnSpecOf = (
  codec: Codec,
  { sqlType, nativeType, defaultValue, isArray = false }: Declaration,
): ColumnSpec => {
  const declared = nativeType === undefined ? sqlType : 'native';
  if (isArray && codec.flags) badArgument(isArray, 'array option for flags', 'one integer column');
  if (declared === 'native') codec.stored.forEach(checkLabel);
  const type = declared === 'text' || declared === 'native' ? 'text' : codec.type;
  if (declared?.includes('int') && type !== 'integer' && type !== 'bigint') {
    badArgument(declared, `type for ${type} values`, '"text", or no type');
  }
  // Refuses now what the column could not hold whole.
  for (const stored of codec.stored) literal('postgres', type, stored);
  return { codec, type, isArray, sqlType, nativeType, defaultValue };
};

export const specOf = (holder: unknown, column: unknown): ColumnSpec =>
  (hidden(holder, '~column') as ColumnSpec | undefined) ??
  badArgument(column, 'enum column', 'one made by this adapter');

export const encodeItem = ({ codec, type }: ColumnSpec, value: unknown): EnumPrimitive | null => {
  const stored = codec.encode(value);
  return type === 'text' && stored !== null ? `${stored}` : stored;
};

export const encodeItems = (spec: ColumnSpec, values: unknown): (EnumPrimitive | null)[] => {
  checkArray(values, 'list of values');
  return Array.from(values as unknown[], (value) => encodeItem(spec, value));
};

/** A column's whole content: one item, or the list of an array column. */
export const encodeContent = (
  spec: ColumnSpec,
  value: unknown,
): EnumPrimitive | null | (EnumPrimitive | null)[] =>
  spec.isArray && value !== null ? encodeItems(spec, value) : encodeItem(spec, value);

export const encodeFlags = ({ codec, type }: ColumnSpec, flags: unknown): EnumPrimitive => {
  if (!codec.flags || type === 'text')
    return badArgument(codec.table.name, 'column for a flags filter', 'flags in an integer column');
  return codec.write(flags);
};

type Filter<Result> = (values: unknown[], options?: NullOptions) => Result;

export const scopesOf = <Result>(
  { codec: { table, flags } }: ColumnSpec,
  isIn: Filter<Result>,
  isNotIn: Filter<Result>,
): never => {
  if (flags) badArgument(table.name, 'enum for scopes', 'an enum; flags have their own filters');
  const scopes = table.members.flatMap(({ key, value }) => {
    const [is, isNot] = scopeNames(stemOf(key));
    return [
      [is, (options?: NullOptions) => isIn([value], options), key],
      [isNot, (options?: NullOptions) => isNotIn([value], options), key],
    ] as const;
  });
  return Object.freeze(distinctlyNamed(table.name, scopes, 'Use enumIn and enumNotIn.')) as never;
};

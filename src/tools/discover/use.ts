import type { ColumnSpec } from '../../adapters/column-spec.js';
import { isSingleBit } from '../../flags/read-flags.js';
import type { Codec } from '../../storage/codec.js';
import type { Field, LockedColumn, NativeType } from '../lock/entry.js';

/** One place where the code stores an enum. It has a column, a type or a field. */
export type Use = {
  readonly codec: Codec;
  /** The modules that it was read from. */
  readonly modules: readonly string[];
  readonly column?: LockedColumn;
  readonly type?: NativeType;
  readonly field?: Field;
  /** The property that holds the column in a row. */
  readonly property?: string;
  readonly dialect?: string | undefined;
  /** Why the column's name could be another, as a sentence. */
  readonly doubt?: string | undefined;
};

/** A default as the lock file keeps it: in keys, which outlast a renumbering. */
const keysOf = ({ table, flags }: Codec, content: unknown): string | string[] | undefined => {
  if (content === undefined || content === null) return undefined;
  if (flags) {
    const set = BigInt(flags.helpers.from(content) as number);
    return table.keys.filter((_, ordinal) => {
      const bits = BigInt(table.values[ordinal] as number);
      return isSingleBit(bits) && (set & bits) !== 0n;
    });
  }
  const keys = [content].flat().map((value) => table.keys[table.ordinalOf(value) as number]);
  if (!keys.every((key) => key !== undefined)) return undefined;
  return Array.isArray(content) ? keys : keys[0];
};

/** The fields in the order of the lock file, without those that say nothing. */
export const lockedColumn = (column: {
  readonly [Name in keyof LockedColumn]: LockedColumn[Name] | undefined;
}): LockedColumn => {
  const fields = {
    schema: column.schema,
    table: column.table,
    column: column.column,
    sqlType: column.sqlType,
    native: column.native,
    array: column.array || undefined,
    notNull: column.notNull || undefined,
    default: column.default,
    constraint: column.constraint,
  };
  return Object.fromEntries(
    Object.entries(fields).filter(([, content]) => content !== undefined),
  ) as LockedColumn;
};

export const nativeType = (type: string, schema: string | undefined): NativeType =>
  schema === undefined ? { type } : { type, schema };

export type Declared = Pick<
  ColumnSpec,
  'codec' | 'isArray' | 'sqlType' | 'nativeType' | 'defaultValue'
>;

/** A column of an ORM: what its adapter knows, and where the ORM puts it. */
export const ormColumn = (
  spec: Declared,
  place: Pick<LockedColumn, 'table' | 'column'> & {
    readonly schema: string | undefined;
    readonly typeSchema: string | undefined;
    readonly notNull: boolean;
    readonly constraint: string | false;
  },
): LockedColumn =>
  lockedColumn({
    ...place,
    sqlType: spec.sqlType,
    native:
      spec.nativeType === undefined ? undefined : nativeType(spec.nativeType, place.typeSchema),
    array: spec.isArray,
    default: keysOf(spec.codec, spec.defaultValue),
  });

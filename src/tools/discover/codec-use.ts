import type { ColumnSpec } from '../../adapters/column-spec.js';
import type { NativeTypeName } from '../../dialects/catalog.js';
import type { Dialect } from '../../dialects/dialect.js';
import { isSingleBit } from '../../flags/read-flags.js';
import type { Codec } from '../../storage/codec.js';
import type { DeclaredColumn, NonSqlField } from './places.js';

/** One place where the code stores an enum. It has a column, a type or a field. */
export type CodecUse = {
  readonly codec: Codec;
  /** The modules that it was read from. */
  readonly modules: readonly string[];
  readonly column?: DeclaredColumn;
  readonly type?: NativeTypeName;
  readonly field?: NonSqlField;
  /** The property that holds the column in a row. */
  readonly property?: string;
  readonly dialect?: Dialect | undefined;
  /** A sentence on why the database may know the column by another name. */
  readonly caveat?: string | undefined;
};

/** A default in keys, which stay the same when the members are renumbered. */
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

/** Its properties in a fixed order and without the unset ones, so that equal columns print alike. */
export const declaredColumn = (column: {
  readonly [Name in keyof DeclaredColumn]: DeclaredColumn[Name] | undefined;
}): DeclaredColumn => {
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
  ) as DeclaredColumn;
};

export const nativeType = (type: string, schema: string | undefined): NativeTypeName =>
  schema === undefined ? { type } : { type, schema };

/** The part of an adapter's `ColumnSpec` that a model attribute can supply as well. */
export type StorageSpec = Pick<
  ColumnSpec,
  'codec' | 'isArray' | 'sqlType' | 'nativeType' | 'defaultValue'
>;

/** A column of an ORM: what its adapter knows, and where the ORM puts it. */
export const ormColumn = (
  spec: StorageSpec,
  place: Pick<DeclaredColumn, 'table' | 'column'> & {
    readonly schema: string | undefined;
    readonly typeSchema: string | undefined;
    readonly notNull: boolean;
    readonly constraint: string | false;
  },
): DeclaredColumn =>
  declaredColumn({
    ...place,
    sqlType: spec.sqlType,
    native:
      spec.nativeType === undefined ? undefined : nativeType(spec.nativeType, place.typeSchema),
    array: spec.isArray,
    default: keysOf(spec.codec, spec.defaultValue),
  });

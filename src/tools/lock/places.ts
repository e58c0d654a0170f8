import type { NativeTypeName } from '../../dialects/catalog.js';
import { columnPlace, fieldPlace, typePlace, type PlaceName } from '../discover/places.js';
import type { LockEntry, LockedColumn } from './entry.js';

export const sqlPlacesOf = ({ columns, types }: LockEntry): PlaceName[] => [
  ...columns.map(columnPlace),
  ...types.map(typePlace),
];

/** A codec is left out: it says how an enum is stored, but not where. */
export const placesOf = (entry: LockEntry): PlaceName[] => [
  ...sqlPlacesOf(entry),
  ...entry.fields.filter(({ kind }) => kind !== 'codec').map(fieldPlace),
];

export const nativeTypesOf = ({ columns, types }: LockEntry): NativeTypeName[] => {
  const all = [...types, ...columns.flatMap(({ native }) => native ?? [])];
  return [...new Map(all.map((type) => [typePlace(type).id, type])).values()];
};

/** Whether the database itself lists the members, so that even an addition needs a migration. */
export const isConstrained = ({ columns, types }: LockEntry): boolean =>
  types.length > 0 ||
  columns.some(
    ({ native, constraint, sqlType }) => native || constraint !== false || sqlType === 'enum',
  );

/** Whether the database sorts by the order of the members. */
export const listsInOrder = ({ columns, types }: LockEntry): boolean =>
  types.length > 0 || columns.some(({ native, sqlType }) => native || sqlType === 'enum');

export const sameColumnIn = (entry: LockEntry, column: LockedColumn): LockedColumn | undefined =>
  entry.columns.find((other) => columnPlace(other).id === columnPlace(column).id);

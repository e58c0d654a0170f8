import {
  columnPlace,
  fieldPlace,
  typePlace,
  type NativeType,
  type PlaceName,
} from '../discover/places.js';
import type { Entry, LockedColumn } from './entry.js';

export { columnPlace, fieldPlace, typePlace };

export const sqlPlacesOf = ({ columns, types }: Entry): PlaceName[] => [
  ...columns.map(columnPlace),
  ...types.map(typePlace),
];

/** A codec is left out: it says how an enum is stored, but not where. */
export const placesOf = (entry: Entry): PlaceName[] => [
  ...sqlPlacesOf(entry),
  ...entry.fields.filter(({ kind }) => kind !== 'codec').map(fieldPlace),
];

export const nativeTypesOf = ({ columns, types }: Entry): NativeType[] => {
  const all = [...types, ...columns.flatMap(({ native }) => native ?? [])];
  return [...new Map(all.map((type) => [typePlace(type).id, type])).values()];
};

/** Whether the database itself lists the members, so that even an addition needs a migration. */
export const isConstrained = ({ columns, types }: Entry): boolean =>
  types.length > 0 ||
  columns.some(
    ({ native, constraint, sqlType }) => native || constraint !== false || sqlType === 'enum',
  );

export const sameColumnIn = (entry: Entry, column: LockedColumn): LockedColumn | undefined =>
  entry.columns.find((other) => columnPlace(other).id === columnPlace(column).id);

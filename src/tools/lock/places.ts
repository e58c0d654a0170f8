import type { Entry, Field, LockedColumn, NativeType } from './entry.js';

/** A column, a native type or a field, for comparing and for reports. */
export type Place = { readonly id: string; readonly title: string };

const dotted = (...parts: (string | undefined)[]): string =>
  parts.filter((part) => part !== undefined).join('.');

export const columnPlace = ({ schema, table, column }: LockedColumn): Place => ({
  id: JSON.stringify(['column', schema ?? 'public', table, column]),
  title: dotted(schema, table, column),
});

export const typePlace = ({ schema, type }: NativeType): Place => ({
  id: JSON.stringify(['type', schema ?? 'public', type]),
  title: `the type ${dotted(schema, type)}`,
});

const FIELD_TITLES = {
  mongoose: 'the Mongoose path',
  model: 'the model attribute',
  codec: 'the codec',
} as const;

export const fieldPlace = ({ kind, name }: Field): Place => ({
  id: JSON.stringify([kind, name]),
  title: `${FIELD_TITLES[kind]} ${name}`,
});

export const sqlPlacesOf = ({ columns, types }: Entry): Place[] => [
  ...columns.map(columnPlace),
  ...types.map(typePlace),
];

/** A codec is left out: it says how an enum is stored, but not where. */
export const placesOf = (entry: Entry): Place[] => [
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

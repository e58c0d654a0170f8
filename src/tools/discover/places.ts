import type { NativeTypeName } from '../../dialects/catalog.js';
import type { Column } from '../../storage/places.js';

/** A column that carries its native type, since an ORM gives each column its own. */
export type DeclaredColumn = Omit<Column, 'definitions'> & { readonly native?: NativeTypeName };

/** A place that SQL cannot reach: a Mongoose path, or a model attribute or codec with no known column. */
export type NonSqlField = { readonly kind: 'mongoose' | 'model' | 'codec'; readonly name: string };

/** Names a column, a native type or a field: `id` for comparing, and `title` for reports. */
export type PlaceName = { readonly id: string; readonly title: string };

const dotted = (...parts: (string | undefined)[]): string =>
  parts.filter((part) => part !== undefined).join('.');

export const columnPlace = ({ schema, table, column }: DeclaredColumn): PlaceName => ({
  id: JSON.stringify(['column', schema ?? 'public', table, column]),
  title: dotted(schema, table, column),
});

export const typePlace = ({ schema, type }: NativeTypeName): PlaceName => ({
  id: JSON.stringify(['type', schema ?? 'public', type]),
  title: `the type ${dotted(schema, type)}`,
});

const FIELD_TITLES = {
  mongoose: 'the Mongoose path',
  model: 'the model attribute',
  codec: 'the codec',
} as const;

export const fieldPlace = ({ kind, name }: NonSqlField): PlaceName => ({
  id: JSON.stringify([kind, name]),
  title: `${FIELD_TITLES[kind]} ${name}`,
});

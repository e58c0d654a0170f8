import type { Database } from '../database.js';
import { typeOfSnapshot } from '../snapshot-format.js';
import { addColumn } from '../sql/add-column.js';
import { qualified, typeName } from '../sql/text.js';
import { migratePostgresColumns } from './columns.js';
import { createType, migrateNativeType } from './native.js';

export const postgres: Database = {
  create: ({ after, type, schema, columns }) => {
    const native = type === undefined ? undefined : qualified('postgres', schema, type);
    const itemType = native ?? typeName('postgres', typeOfSnapshot(after));
    const additions = columns.map((column) =>
      addColumn(
        'postgres',
        after,
        native ? { ...column, constraint: false } : column,
        column.array ? `${itemType}[]` : itemType,
      ),
    );
    return [
      {
        description: 'Create the storage for the enum',
        statements: [...(native ? [createType(after, native)] : []), ...additions],
      },
    ];
  },
  migrate: (migrations) =>
    migrations
      .flatMap(({ before, after, conversion, type, schema, columns }) =>
        type !== undefined
          ? migrateNativeType(before, after, conversion, schema, type)
          : conversion.isIdentity && conversion.keepsDomain
            ? []
            : {
                description: 'Rewrite the rows and replace the constraints',
                statements: migratePostgresColumns(after, conversion, schema, columns),
              },
      )
      .filter(({ statements }) => statements.length > 0),
};

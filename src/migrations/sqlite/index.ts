import type { Database } from '../database.js';
import { typeOfSnapshot } from '../snapshot-format.js';
import { addColumn } from '../sql/add-column.js';
import { typeName } from '../sql/text.js';
import { migrateSqliteColumns } from './columns.js';

export const sqlite: Database = {
  create: ({ after, columns }) => [
    {
      description: 'Create the storage for the enum',
      statements: columns.map((column) =>
        addColumn(
          'sqlite',
          after,
          column,
          column.array ? 'text' : typeName('sqlite', typeOfSnapshot(after)),
        ),
      ),
    },
  ],
  migrate: (migrations) => {
    const statements = migrations.flatMap(({ after, conversion, columns }) =>
      conversion.isIdentity && conversion.keepsDomain
        ? []
        : migrateSqliteColumns(after, conversion, columns),
    );
    return statements.length > 0
      ? [{ description: 'Rewrite the rows and replace the constraints', statements }]
      : [];
  },
};

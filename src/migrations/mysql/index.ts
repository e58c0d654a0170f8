import type { Database } from '../database.js';
import { addColumn } from '../sql/add-column.js';
import { unrepresentable } from '../sql/text.js';
import { constraintClause, domainOf } from '../target.js';
import { columnType, hasCheck } from './column-type.js';

export const mysql: Database = {
  create: ({ after, columns }) => [
    {
      description: 'Create the storage for the enum',
      transaction: 'none',
      statements: columns.map((column) => {
        const type = columnType(domainOf(after), column);
        const addition = addColumn('mysql', after, { ...column, constraint: false }, type);
        // MariaDB gives no name to a CHECK that is part of a column's definition.
        return hasCheck(column)
          ? `${addition}, ADD ${constraintClause('mysql', after, column)}`
          : addition;
      }),
    },
  ],
  migrate: () =>
    unrepresentable('mysql', 'has no migrations', 'another dialect', 'Write this one by hand.'),
};

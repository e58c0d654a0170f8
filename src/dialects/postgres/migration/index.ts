import type { Planner, MigrationStep } from '../../planner.js';
import { addColumn } from '../../sql/add-column.js';
import { qualified } from '../../sql/text.js';
import { postgres } from '../dialect.js';
import { atomic, quote } from './block.js';
import { checkFlagsType, itemTypeOf } from './column-type.js';
import { migrateColumns } from './columns.js';
import { labelsIn } from './labels.js';
import { migrateNativeType } from './native.js';

const create: Planner['create'] = ({ after, type, schema, columns }) => {
  const native = type === undefined ? undefined : qualified(postgres, schema, type);
  if (!native) for (const column of columns) checkFlagsType(after, column);
  const additions = columns.map((column) =>
    addColumn(
      postgres,
      after,
      native ? { ...column, constraint: false } : column,
      `${native ?? itemTypeOf(after, column)}${column.array ? '[]' : ''}`,
    ),
  );
  const creation = native
    ? [`CREATE TYPE ${native} AS ENUM (${labelsIn(after).map(quote).join(', ')})`]
    : [];
  return [
    { description: 'Create the storage for the enum', statements: [...creation, ...additions] },
  ];
};

const stepOf = (description: string, statements: readonly string[]): MigrationStep => {
  // Anything else is PL/pgSQL, or several statements, and needs a DO block.
  const isOneAlter = statements.length === 1 && statements[0]?.startsWith('ALTER');
  return { description, statements: isOneAlter ? statements : [atomic(statements)] };
};

const migrate: Planner['migrate'] = (migrations, options) => {
  const parts = migrations
    .map((migration) => ({
      places: migration.type ?? migration.columns.map(({ table, column }) => `${table}.${column}`),
      ...(migration.type === undefined
        ? { now: migrateColumns(migration, options.vouch), afterCommit: [] }
        : migrateNativeType(migration, migration.type, options)),
    }))
    .filter(({ now }) => now.length > 0);
  if (parts.length === 0) return [];

  const main = stepOf(
    `Migrate ${parts.flatMap(({ places }) => places).join(', ')}`,
    parts.flatMap(({ now }) => now),
  );
  const afterCommit = parts.flatMap((part) => part.afterCommit);
  return afterCommit.length > 0
    ? [
        main,
        {
          ...stepOf('Set the defaults, now that the new labels are committed', afterCommit),
          transaction: 'none',
        },
      ]
    : [{ ...main, transaction: 'none' }];
};

export const planner: Planner = { create, migrate };

import { fail } from '../../../../core/error.js';
import { show } from '../../../../core/wording.js';
import type { SqlDialect } from '../../../../dialects/dialect.js';
import type { Migration } from '../../../../dialects/planner.js';
import { checkNameOf, defaultClause, domainOf } from '../../../../dialects/sql/clauses.js';
import { checkExpression } from '../../../../dialects/sql/expressions.js';
import { identifier } from '../../../../dialects/sql/text.js';
import { storedOf } from '../../../../snapshots/snapshot-format.js';
import type { Column } from '../../../../storage/places.js';
import { inheritedDefault } from '../../defaults.js';
import { columnTypeIn } from './column-type.js';

type KitChecks = Record<string, { value: string }>;
type KitTable = {
  readonly name: string;
  readonly schema?: string;
  readonly columns: Record<string, { readonly name: string; type: string; default?: unknown }>;
  readonly checkConstraints?: KitChecks;
  /** As it is called for MySQL. */
  readonly checkConstraint?: KitChecks;
};

/** The parts of drizzle-kit's snapshot that an enum can change. */
export type KitSnapshot = {
  readonly id: string;
  readonly tables: Record<string, KitTable>;
  readonly enums?: Record<string, { values: unknown[] }>;
};

const own = <Value>(record: Record<string, Value> | undefined, key: string): Value | undefined =>
  record && Object.hasOwn(record, key) ? record[key] : undefined;

const tableOf = ({ tables }: KitSnapshot, { table, schema }: Column): KitTable | undefined =>
  Object.values(tables).find(
    (each) => each.name === table && (each.schema || 'public') === (schema ?? 'public'),
  );

const checkOf = (table: KitTable, column: Column): KitChecks[string] | undefined =>
  column.constraint === false
    ? undefined
    : own(table.checkConstraints ?? table.checkConstraint, checkNameOf(column));

/** The column with the CHECK and default that the snapshot has. Adding or dropping one is drizzle-kit's job. */
const fitColumn = (table: KitTable, migration: Migration, column: Column, old: Column): Column => {
  const found =
    own(table.columns, column.column) ??
    fail({
      code: 'INVALID_ARGUMENT',
      problem: `The last snapshot of drizzle-kit has no column ${show(column.column)} in the table ${show(table.name)}.`,
      expected: 'a migration that adds or renames the column before one that converts it',
      resolution:
        'Put the enum back as it was and run drizzle-kit generate. Then change the enum and migrate again.',
      input: column.column,
    });
  // One that the snapshot lacks, although it was there before, has been made by hand.
  const checked = checkOf(table, column) ? column : old;
  const { default: declared, ...rest } = column;
  const keys =
    found.default === undefined ? undefined : (declared ?? inheritedDefault(migration, old));
  return {
    ...rest,
    constraint: checked.constraint !== false && checkNameOf(checked),
    ...(keys !== undefined && { default: keys }),
  };
};

/** drizzle-kit takes a label away by casting through text, which fails or keeps the old forms. */
export const checkNotGenerated = (snapshot: KitSnapshot, migration: Migration): void => {
  const { before, after, type, schema = 'public' } = migration;
  const labels = type === undefined ? undefined : own(snapshot.enums, `${schema}.${type}`)?.values;
  const lost = before.members.map(storedOf).find((label) => !labels?.includes(label));
  const isAhead = JSON.stringify(labels) === JSON.stringify(after.members.map(storedOf));
  if (lost === undefined || !isAhead) return;
  fail({
    code: 'INVALID_ARGUMENT',
    problem: `drizzle-kit has already generated a migration that takes ${show(lost)} from the type ${show(type)}, and it converts no rows.`,
    expected: 'enumerant migrate before drizzle-kit generate',
    resolution:
      'Remove that migration with drizzle-kit drop, run this command again, and then generate. If it has been deployed, correct the rows yourself and run enumerant lock --allow-breaking.',
    input: type,
  });
};

/** The migration for the tables as drizzle-kit has made them, so that other changes remain its own. */
export const fitted = (snapshot: KitSnapshot, migration: Migration): Migration => ({
  ...migration,
  columns: migration.columns.map((column, index) => {
    const table = tableOf(snapshot, column);
    const old = migration.columnsBefore?.[index] ?? column;
    return table ? fitColumn(table, migration, column, old) : column;
  }),
});

/** Writes into the snapshot what the migration does, as the adapter's columns will describe it. */
export const patch = (snapshot: KitSnapshot, dialect: SqlDialect, migration: Migration): void => {
  const { before, after, type, schema = 'public' } = migration;
  const native = type === undefined ? undefined : own(snapshot.enums, `${schema}.${type}`);
  if (native) native.values = after.members.map(storedOf);
  for (const [index, column] of migration.columns.entries()) {
    const table = tableOf(snapshot, column);
    const found = own(table?.columns, column.column);
    if (!table || !found) continue;
    const check = checkOf(table, column);
    const subject = identifier(dialect, column.column);
    if (check)
      check.value = checkExpression(
        dialect,
        domainOf(after, column),
        subject,
        column.array ?? false,
      );
    const clause = defaultClause(dialect, after, column);
    if (clause !== undefined) found.default = clause.replace('DEFAULT ', '');
    const wanted = columnTypeIn(dialect, after, column);
    const old = migration.columnsBefore?.[index] ?? column;
    if (type === undefined && wanted !== columnTypeIn(dialect, before, old)) found.type = wanted;
  }
};

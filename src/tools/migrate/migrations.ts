import type { SqlDialect, Dialect } from '../../dialects/dialect.js';
import { revisionIn } from '../../dialects/mark.js';
import type { Migration } from '../../dialects/planner.js';
import { TOOLINGS } from '../../dialects/toolings.js';
import { migrationOf } from '../../migrations/plan.js';
import type { SqlTarget } from '../../migrations/target.js';
import type { Column } from '../../storage/places.js';
import { columnPlace, typePlace } from '../discover/places.js';
import { shapeOf } from '../lock/compare/column-changes.js';
import { isShared, type Comparison } from '../lock/compare/comparison.js';
import type { LockEntry, LockedColumn } from '../lock/entry.js';
import { nativeTypesOf, sameColumnIn } from '../lock/places.js';
import type { Project } from '../lock/project.js';
import { laggingForms, startOf } from './lag.js';
import { withSqliteTables } from './sqlite-tables.js';

/** An enum that both the lock file and the code have, with what a migration may have to follow. */
export type PendingChange = Extract<
  Comparison,
  { role: 'own' | 'derived' | 'transferred' | 'assumed' }
>;

/** What a change needs besides its renames, since the code cannot show it. */
export type MigrationIntent = {
  readonly replacements: Readonly<Record<string, string | null>>;
  readonly revision: number;
};

/** Without what only the lock file keeps. */
export const plainColumn = (column: LockedColumn): Column =>
  Object.fromEntries(
    Object.entries(column).filter(([name]) => name !== 'native' && name !== 'mark'),
  ) as Column;

export const needsMigration = (comparison: Comparison): comparison is PendingChange =>
  !!comparison.before &&
  !!comparison.after &&
  (comparison.before.migrated !== undefined ||
    comparison.changes.some(
      ({ type, breaking }) => breaking || ['added', 'reordered', 'column-type'].includes(type),
    ));

/** The revision that all of these columns must have reached, if a migration has rewritten each. */
const followedRevision = (before: LockEntry, columns: readonly Column[]): number | undefined => {
  const revisions = columns.map((column) => revisionIn(sameColumnIn(before, column)?.mark ?? ''));
  return revisions.length === 0 || revisions.includes(0) ? undefined : Math.min(...revisions);
};

/** One migration of a change, for one target. */
export const migrationFor = (
  change: PendingChange,
  target: SqlTarget<Dialect>,
  { replacements, revision }: MigrationIntent,
  columnsBefore: readonly Column[] | undefined,
): Migration => {
  const { before, after, renames } = change;
  const isNativeType = target.type !== undefined;
  const start = startOf(before, after.snapshot, { renames, replacements }, isNativeType);
  const keys = new Set(start.members.map(({ key }) => key));
  const known = <Target>(declared: Readonly<Record<string, Target>>): Record<string, Target> =>
    Object.fromEntries(Object.entries(declared).filter(([key]) => keys.has(key)));
  const options = {
    ...target,
    renames: known(renames),
    replacements: known(replacements),
    revision,
    follows: followedRevision(before, target.columns ?? []),
  };
  // A default that the database cannot have yet says nothing of the one that it has.
  const isKnown = columnsBefore?.every((column) =>
    [column.default ?? []].flat().every((key) => keys.has(key)),
  );
  const migration = {
    ...migrationOf(start, after.snapshot, options, isKnown ? columnsBefore : undefined),
    lagging: laggingForms(before),
  };
  // The CHECK may lack members that the migration starts with, so it has to be replaced.
  const isCheckBehind = before.migrated && start === before.snapshot;
  return isCheckBehind
    ? { ...migration, conversion: { ...migration.conversion, keepsDomain: false } }
    : migration;
};

/** The columns whose rows are in the old form, and that are still of a kind that SQL can convert. */
export const convertibleColumns = (change: PendingChange): LockedColumn[] =>
  change.after.columns.filter(
    (column) =>
      isShared(change, columnPlace(column)) &&
      shapeOf(sameColumnIn(change.before, column) ?? column) === shapeOf(column),
  );

/** One migration for each native type, and one for the columns of ordinary types. */
export const migrationsOf = (
  change: PendingChange,
  dialect: SqlDialect,
  intent: MigrationIntent,
): Migration[] => {
  const { before, after } = change;
  const convertible = convertibleColumns(change);
  const types = nativeTypesOf({
    ...after,
    columns: convertible,
    types: after.types.filter((type) => isShared(change, typePlace(type))),
  });
  return [...types, undefined].flatMap((type) => {
    const columns = convertible.filter(
      ({ native }) => (native && typePlace(native).id) === (type && typePlace(type).id),
    );
    if (!type && columns.length === 0) return [];
    const old = columns.flatMap((column) => sameColumnIn(before, column) ?? []).map(plainColumn);
    const target = { dialect: dialect.name, ...type, columns: columns.map(plainColumn) };
    return migrationFor(change, target, intent, old.length === columns.length ? old : undefined);
  });
};

/** Adds the definitions of the project's tables, for a database that rebuilds them. */
export const withTables = (
  { objects }: Project,
  dialect: SqlDialect,
  migrations: readonly Migration[],
): readonly Migration[] =>
  TOOLINGS[dialect.name].rebuild ? withSqliteTables(migrations, objects) : migrations;

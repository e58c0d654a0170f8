import { groupBy } from '../../../core/group-by.js';
import { signedRange, type LiveColumn, type NativeTypeName } from '../../../dialects/catalog.js';
import type { Migration } from '../../../dialects/planner.js';
import { checkNameOf } from '../../../dialects/sql/clauses.js';
import { hasMemberList, hasShape, replaceableShapes } from '../../../dialects/sql/member-check.js';
import { TOOLINGS } from '../../../dialects/toolings.js';
import { storedOf, typeOfSnapshot } from '../../../snapshots/snapshot-format.js';
import type { Column } from '../../../storage/places.js';
import { fits } from '../../verify/column-type.js';
import type { LiveDatabase } from '../../verify/compared-column.js';
import { liveDefaultKeys } from '../../verify/default.js';
import { inheritedDefault, withoutDefault } from '../defaults.js';

// Takes from the catalog what the code need not declare.

type CompletedColumn = {
  readonly old: Column;
  readonly column: Column;
  readonly native: NativeTypeName | undefined;
};

/** What differs between a column as it is and as it must be. */
type Completion = readonly [old: Partial<Column>, now: Partial<Column>];

/** The CHECK that lists the members. One that says more is named too, for the checks to refuse. */
const constraintOf = async (
  { catalog, query }: LiveDatabase,
  migration: Migration,
  column: Column,
): Promise<string | false> => {
  const checks = await catalog.describeChecks(query, column);
  const shapes = replaceableShapes(catalog.checkSpelling, migration, column);
  const declared = checkNameOf(column);
  const [own, second] = checks.filter(({ terms }) => hasShape(shapes, terms));
  const found =
    (second && checks.find(({ name }) => name === declared)) ??
    own ??
    (column.constraint === false
      ? undefined
      : checks.find(({ name, terms }) => name === declared || hasMemberList(shapes, terms)));
  return found ? found.name || declared : false;
};

const typesOf = (
  { dialect }: LiveDatabase,
  { after }: Migration,
  column: Column,
  live: LiveColumn,
): Completion => {
  const type = typeOfSnapshot(after);
  if (column.sqlType !== undefined) return [{}, {}];
  if (live.labels && dialect.hasEnumColumns)
    return [{ sqlType: 'enum' }, type === 'text' ? { sqlType: 'enum' } : {}];
  const isOutgrown =
    live.range?.[0] === signedRange(16)[0] &&
    after.members.some((member) => !fits(live, storedOf(member)));
  return isOutgrown && (type === 'integer' || type === 'bigint')
    ? [{ sqlType: 'smallint' }, { sqlType: type }]
    : [{}, {}];
};

/** A table that is rebuilt gets the default that is declared, so the one that it has is declared. */
const defaultsOf = async (
  database: LiveDatabase,
  migration: Migration,
  column: Column,
  live: LiveColumn,
): Promise<Completion> => {
  const keys = await liveDefaultKeys({ ...database, snapshot: migration.before, column, live });
  const now = keys && (column.default ?? inheritedDefault(migration, { ...column, default: keys }));
  return keys && now !== undefined ? [{ default: keys }, { default: now }] : [{}, {}];
};

const completeColumn = async (
  database: LiveDatabase,
  migration: Migration,
  index: number,
  definitions: readonly string[] | undefined,
): Promise<CompletedColumn> => {
  const column = migration.columns[index] as Column;
  const old = migration.columnsBefore?.[index] ?? withoutDefault(column);
  const live = await database.catalog.describeColumn(database.query, column, undefined);
  if (!live) return { old, column, native: undefined };
  const both = {
    constraint: await constraintOf(database, migration, column),
    ...(definitions && { definitions }),
  };
  const types = typesOf(database, migration, column, live);
  const defaults = definitions ? await defaultsOf(database, migration, column, live) : [];
  return {
    old: { ...old, ...both, ...types[0], ...defaults[0] },
    column: { ...column, ...both, ...types[1], ...defaults[1] },
    native: live.nativeType,
  };
};

const withColumns = (migration: Migration, columns: readonly CompletedColumn[]): Migration => ({
  ...migration,
  columns: columns.map(({ column }) => column),
  columnsBefore: columns.map(({ old }) => old),
});

/** Columns that turn out to have a native type get a migration of that type. */
const byNativeType = (migration: Migration, columns: readonly CompletedColumn[]): Migration[] => {
  if (migration.type !== undefined) return [withColumns(migration, columns)];
  const idOf = ({ native }: CompletedColumn): string => JSON.stringify(native ?? null);
  return [...groupBy(columns, idOf).values()].map((alike) => {
    const { type, schema } = alike[0]?.native ?? {};
    return withColumns({ ...migration, type, schema }, alike);
  });
};

/** A type that the code names for one column and not for another is still migrated once. */
const joined = (migrations: readonly Migration[]): Migration[] => {
  const byType = new Map<unknown, Migration>();
  for (const migration of migrations) {
    const { type, schema = 'public' } = migration;
    const id = type === undefined ? migration : JSON.stringify([schema, type]);
    const { columns = [], columnsBefore = [] } = byType.get(id) ?? {};
    byType.set(id, {
      ...migration,
      columns: [...columns, ...migration.columns],
      columnsBefore: [...columnsBefore, ...(migration.columnsBefore ?? [])],
    });
  }
  return [...byType.values()];
};

/** The migrations with their columns as the database has them. */
export const complete = async (
  database: LiveDatabase,
  migrations: readonly Migration[],
): Promise<Migration[]> => {
  const { rebuild } = TOOLINGS[database.dialect.name];
  const rows = rebuild && (await database.query(rebuild.definitionsQuery));
  const definitions = rows?.map(({ sql = '' }) => sql);
  const completed: Migration[] = [];
  for (const migration of migrations) {
    const columns: CompletedColumn[] = [];
    for (const index of migration.columns.keys())
      columns.push(await completeColumn(database, migration, index, definitions));
    completed.push(...byNativeType(migration, columns));
  }
  return joined(completed);
};

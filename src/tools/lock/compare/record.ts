import { isDeepStrictEqual } from 'node:util';
import { revisionIn } from '../../../dialects/mark.js';
import { withHistory } from '../../../snapshots/snapshot.js';
import { columnPlace } from '../../discover/places.js';
import type { CurrentEntry } from '../current-entries.js';
import {
  modulesOf,
  NO_PLACES,
  storeOf,
  VERSION,
  type LockEntry,
  type Lock,
  type LockedColumn,
} from '../entry.js';
import { isConstrained } from '../places.js';
import type { Project } from '../project.js';
import { changesDatabase, isBreaking, type Comparison } from './comparison.js';

export type RecordOptions = {
  /** Whether the database is known to follow, so that its CHECKs and types do not lag behind. */
  readonly isMigrated: (comparison: Comparison) => boolean;
  /** The mark of each column whose rows a migration rewrites, by the id of its place. */
  readonly marks?: ReadonlyMap<string, string>;
};

/** Higher than any that the enum or its columns have had, so that no two migrations share a mark. */
export const nextRevision = ({ lock, comparisons }: Project, name: string): number => {
  const names = comparisons.filter((each) => each.name === name).map(({ before }) => before?.name);
  const entries = lock.entries.filter((entry) => [name, ...names].includes(entry.name));
  const marked = entries.flatMap(({ columns }) => columns.map(({ mark = '' }) => revisionIn(mark)));
  return Math.max(0, ...entries.map(({ revision }) => revision), ...marked) + 1;
};

const formsOf = ({ snapshot }: LockEntry): LockEntry['migrated'] =>
  snapshot.members.map(({ stored }) => stored);

/** A safe change can be recorded before the database has it, and `migrate` must still find it. */
const lagOf = (
  comparison: Comparison,
  before: LockEntry,
  after: CurrentEntry,
): LockEntry['migrated'] => {
  const migrated = before.migrated ?? formsOf(before);
  const lags = before.migrated !== undefined || changesDatabase(comparison);
  return lags &&
    comparison.shared.length > 0 &&
    isConstrained(after) &&
    !isDeepStrictEqual(migrated, formsOf(after))
    ? migrated
    : undefined;
};

const entryOf = (
  comparison: Comparison,
  after: CurrentEntry,
  project: Project,
  { isMigrated }: RecordOptions,
): LockEntry => {
  const { before, renames, name } = comparison;
  const { module, storedIn, columns, types, fields } = after;
  const group = project.comparisons.filter((other) => other.after === after);
  const isRevised = group.some(
    (other) =>
      other.before &&
      (isBreaking(other) ||
        !isDeepStrictEqual(formsOf(other.before), formsOf(after)) ||
        (other.before.migrated && isMigrated(other))),
  );
  return {
    name,
    module,
    storedIn,
    columns,
    types,
    fields,
    knowsPlaces: true,
    snapshot: before ? withHistory(after.snapshot, before.snapshot, { renames }) : after.snapshot,
    revision: isRevised ? nextRevision(project, name) : (before?.revision ?? 0),
    migrated: before && !isMigrated(comparison) ? lagOf(comparison, before, after) : undefined,
  };
};

/** An entry that nothing continues keeps its history, in case it comes back. */
const historyOf = (entry: LockEntry): LockEntry => ({
  ...entry,
  ...NO_PLACES,
  snapshot: withHistory({ ...entry.snapshot, members: [], aliases: [] }, entry.snapshot),
});

/** The lock file once the code is recorded. Entries of other modules stay as they are. */
export const record = (project: Project, options: RecordOptions): Lock => {
  const { lock, comparisons } = project;
  const oldColumns = lock.entries.flatMap(({ columns }) => columns);
  const marks = new Map([
    ...oldColumns.map((column) => [columnPlace(column).id, column.mark] as const),
    ...(options.marks ?? []),
  ]);
  const marked = (column: LockedColumn): LockedColumn => {
    const mark = marks.get(columnPlace(column).id);
    return mark === undefined ? column : { ...column, mark };
  };

  const entries = new Map<string, LockEntry>();
  const put = (entry: LockEntry): void => {
    const name = project.renamedEnums.get(entry.name) ?? entry.name;
    entries.set(JSON.stringify([name, storeOf(entry)]), { ...entry, name });
  };
  const continued = new Set(comparisons.map(({ role, before }) => role === 'own' && before));
  lock.entries.filter((entry) => !continued.has(entry)).forEach(put);
  for (const { role, before } of comparisons)
    if (role === 'removed' || role === 'assumed') put(historyOf(before));
  for (const comparison of comparisons) {
    const { role, after } = comparison;
    if (!after || role === 'transferred' || role === 'assumed') continue;
    const entry = entryOf(comparison, after, project, options);
    put({ ...entry, columns: entry.columns.map(marked) });
  }

  const modules = new Set([...entries.values()].flatMap(modulesOf));
  const sources = project.sources.filter((source) => !modules.has(source));
  return { ...lock, version: VERSION, sources, entries: [...entries.values()] };
};

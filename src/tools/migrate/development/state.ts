import type { Migration } from '../../../dialects/planner.js';
import { storedOf } from '../../../snapshots/snapshot-format.js';
import { columnPlace } from '../../discover/places.js';
import { isBreaking, isShared } from '../../lock/compare/comparison.js';
import type { LockEntry, LockedColumn } from '../../lock/entry.js';
import { plain } from '../../shared/misuse.js';
import { compare, type VerifyFinding } from '../../verify/compare.js';
import type { LiveDatabase } from '../../verify/compared-column.js';
import { withoutDefault } from '../defaults.js';
import { lastMigrated } from '../lag.js';
import type { PendingChange } from '../migrations.js';

/** How a development database differs from the lock file. */
export type WrongState = {
  readonly side: 'behind' | 'ahead';
  readonly reasons: readonly string[];
  /** Whether it only lacks marks, as one that was created from the present schema does. */
  readonly lacksOnlyMarks: boolean;
};

/** A column whose CHECK the code does not name may have none, or one that the checks will judge. */
const asFound = async (
  { catalog, query }: LiveDatabase,
  column: LockedColumn,
): Promise<LockedColumn> => {
  const live = await catalog.describeColumn(query, column, column.native);
  if (!live || live.checks.length > 0) return column;
  const isMissing = column.constraint && (await catalog.describeChecks(query, column)).length === 0;
  return isMissing ? column : { ...column, constraint: false };
};

const differencesFrom = async (
  database: LiveDatabase,
  entry: LockEntry,
  skipsMarks: boolean,
): Promise<VerifyFinding[]> => {
  const columns: LockedColumn[] = [];
  for (const column of entry.columns) columns.push(await asFound(database, column));
  const { findings } = await compare(database, [{ ...entry, columns }], skipsMarks);
  return findings.filter(({ type }) => type !== 'unlocked');
};

/** An addition that was only locked may or may not have reached the database. */
const differencesFromLocked = async (
  database: LiveDatabase,
  entry: LockEntry,
  skipsMarks: boolean,
): Promise<VerifyFinding[]> => {
  const found = await differencesFrom(database, entry, skipsMarks);
  if (found.length === 0 || !entry.migrated) return found;
  const columns = entry.columns.map(withoutDefault);
  return differencesFrom(
    database,
    { ...entry, columns, snapshot: lastMigrated(entry) },
    skipsMarks,
  );
};

const isAsInCode = async (database: LiveDatabase, change: PendingChange): Promise<boolean> => {
  const columns = change.after.columns.filter((column) => isShared(change, columnPlace(column)));
  return (await differencesFrom(database, { ...change.after, columns }, true)).length === 0;
};

/** Whether the database allows a stored form that the enum has never had. */
const knowsLaterForm = ({ snapshot }: LockEntry, { surplus = [] }: VerifyFinding): boolean =>
  surplus.length > 0 && !snapshot.retired.some((member) => surplus.includes(`${storedOf(member)}`));

const sentenceOf = (finding: VerifyFinding): string =>
  `${plain(finding.enum)} in ${plain(finding.place)}: ${finding.description}`;

/** Nothing else shows that a swap has run. */
const alreadyMigrated = async (
  { catalog, query }: LiveDatabase,
  migrations: readonly Migration[],
): Promise<string[]> => {
  const reasons: string[] = [];
  for (const { columns, mark, type } of migrations) {
    for (const column of columns) {
      const native = type === undefined ? undefined : { type };
      if ((await catalog.migrationState(query, column, mark.text, native)) === 'done')
        reasons.push(`${plain(columnPlace(column).title)} has had this migration already.`);
    }
  }
  return reasons;
};

/** For an enum that does not change, only these show that migrations are missing or in excess. */
const SIGNS_OF_STATE: readonly VerifyFinding['type'][] = ['missing', 'migration', 'labels'];

export const wrongStateOf = async (
  database: LiveDatabase,
  entries: readonly LockEntry[],
  changes: readonly PendingChange[],
  migrations: readonly Migration[],
  skipsMarks: boolean,
): Promise<WrongState | undefined> => {
  const ahead = await alreadyMigrated(database, migrations);
  const behind: VerifyFinding[] = [];
  for (const entry of entries) {
    const change = changes.find(({ before }) => before === entry);
    const all = await differencesFromLocked(database, entry, skipsMarks);
    // The migration's own checks judge the rows.
    const found = all.filter(({ type }) =>
      change ? type !== 'rows' : SIGNS_OF_STATE.includes(type),
    );
    const shown = change && isBreaking(change) ? all : found;
    const isOfSchema = ({ type }: VerifyFinding): boolean => type !== 'migration';
    if (change && shown.some(isOfSchema) && (await isAsInCode(database, change))) {
      ahead.push(...shown.filter(isOfSchema).map(sentenceOf));
    } else {
      ahead.push(...found.filter((each) => knowsLaterForm(entry, each)).map(sentenceOf));
      behind.push(...found.filter((each) => !knowsLaterForm(entry, each)));
    }
  }
  const reasons = [...ahead, ...behind.map(sentenceOf)];
  if (reasons.length === 0) return undefined;
  return {
    side: ahead.length > 0 ? 'ahead' : 'behind',
    reasons,
    lacksOnlyMarks: ahead.length === 0 && behind.every(({ type }) => type === 'migration'),
  };
};

import type { Migration } from '../../dialects/planner.js';
import { isShared } from '../lock/compare/comparison.js';
import { findingsOf, type Finding } from '../lock/compare/findings.js';
import { record } from '../lock/compare/record.js';
import { formatLock } from '../lock/format.js';
import { lockFileOf } from '../lock/lock-file.js';
import { sqlPlacesOf } from '../lock/places.js';
import type { Project } from '../lock/project.js';
import { writeFiles } from '../shared/write-files.js';
import type { Refusal } from './development/refusal.js';
import { needsMigration } from './migrations.js';
import { leftOutNotes, outOfReach } from './out-of-reach.js';
import { planFiles, type PlanSettings } from './plan-files.js';
import { checkRemovals, readReplacements } from './removals.js';
import { settingsOf } from './settings.js';
import { unlockedReasons } from './unlocked.js';

export type MigrateRequest = PlanSettings & {
  /** The path of the lock file. */
  readonly lock: string;
  readonly allowBreaking?: boolean;
  readonly replace?: readonly string[];
};

export type WrittenMigration = {
  readonly migrations: readonly Migration[];
  /** The paths of its files. None if the database needs no change. */
  readonly files: readonly string[];
  /** The path of the lock file, if that has changed. */
  readonly lockFile: string | undefined;
};

export type MigrateResult = {
  readonly findings: readonly Finding[];
  /** The breaking changes that no migration covers, each as a sentence. */
  readonly unreached: readonly string[];
  readonly notes: readonly string[];
  /** Why the development database has stopped it. */
  readonly refusal?: Refusal;
  /** Absent if either has stopped it. */
  readonly written?: WrittenMigration;
};

const NO_FORMAT =
  "This is an SQL script, since no --format was given. An ORM's migrator does not run it.";

/** Writes one migration for all that has changed since the lock file, and records it there. */
export const migrateProject = async (
  name: string,
  project: Project,
  request: MigrateRequest,
): Promise<MigrateResult> => {
  const findings = findingsOf(project).changes;
  const changes = project.comparisons.filter(needsMigration);
  const mappings = readReplacements(request.replace ?? [], project.lock, changes);
  const inSql = changes.filter((change) =>
    sqlPlacesOf(change.after).some((place) => isShared(change, place)),
  );
  checkRemovals(inSql, mappings);

  const unreached = [
    ...outOfReach(project, findings),
    ...unlockedReasons(project, settingsOf(request, project)),
  ];
  if (unreached.length > 0 && !request.allowBreaking)
    return { findings, unreached, notes: project.notes };

  const planned = await planFiles(name, project, inSql, mappings, request);
  if ('refusal' in planned) return { findings, unreached, notes: project.notes, ...planned };
  const { settings, migrations, files, marks } = planned;
  const next = record(project, { isMigrated: () => true, marks });
  const lockFile = lockFileOf(request.lock, { ...next, settings });
  const isLockChanged = lockFile.text !== formatLock(project.lock);
  // The lock file goes last, so that even a crash cannot record a migration that was not written.
  writeFiles(isLockChanged ? [...files, lockFile] : files);

  const isFirstScript = files.length > 0 && !request.format && !project.lock.settings.format;
  const notes = [
    ...project.notes,
    ...(isFirstScript ? [NO_FORMAT] : []),
    ...planned.notes,
    ...new Set(changes.flatMap(leftOutNotes)),
    ...unreached.map((reason) => `Recorded, but not migrated. ${reason}`),
  ];
  const written = {
    migrations,
    files: files.map(({ path }) => path),
    lockFile: isLockChanged ? lockFile.path : undefined,
  };
  return { findings, unreached, notes, written };
};

import type { Migration } from '../../dialects/planner.js';
import { columnPlace } from '../discover/places.js';
import { isShared } from '../lock/compare/comparison.js';
import { findingsOf, type Finding } from '../lock/compare/findings.js';
import { nextRevision, record } from '../lock/compare/record.js';
import type { Settings } from '../lock/entry.js';
import { formatLock } from '../lock/format.js';
import { lockFileOf } from '../lock/lock-file.js';
import type { MappingArgument } from '../lock/mappings.js';
import { sqlPlacesOf } from '../lock/places.js';
import type { Project } from '../lock/project.js';
import { writeFiles, type FileToWrite } from '../shared/write-files.js';
import { filesOf } from './files.js';
import { migrationsOf, needsMigration, withTables, type PendingChange } from './migrations.js';
import { leftOutNotes, outOfReach } from './out-of-reach.js';
import { checkRemovals, readReplacements, replacementsOf } from './removals.js';
import { outputOf, settingsOf } from './settings.js';
import { unlockedReasons } from './unlocked.js';

export type MigrateRequest = Settings & {
  /** The path of the lock file. */
  readonly lock: string;
  readonly allowBreaking?: boolean;
  readonly replace?: readonly string[];
  readonly vouch?: readonly string[];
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
  /** Absent if those changes have stopped it. */
  readonly written?: WrittenMigration;
};

const PLAIN_SQL =
  "This is a plain SQL script, since no --format was given. An ORM's migrator does not run it.";

const marksOf = (migrations: readonly Migration[]): Map<string, string> =>
  new Map(
    migrations
      .filter(({ conversion }) => !conversion.isIdentity)
      .flatMap(({ columns, mark }) => columns.map((column) => [columnPlace(column).id, mark.text])),
  );

type MigrationFiles = {
  readonly settings: Settings;
  readonly migrations: readonly Migration[];
  readonly files: readonly FileToWrite[];
};

const migrationFilesOf = (
  name: string,
  project: Project,
  changes: readonly PendingChange[],
  mappings: readonly MappingArgument[],
  request: MigrateRequest,
): MigrationFiles => {
  const settings = settingsOf(request, project);
  if (changes.length === 0) return { settings, migrations: [], files: [] };
  const output = outputOf(settings, project.folder, changes);
  const planned = changes.flatMap((change) =>
    migrationsOf(change, output.dialect, {
      replacements: replacementsOf(change, mappings),
      revision: nextRevision(project, change.name),
    }),
  );
  const migrations = withTables(project, output.dialect, planned);
  const files = filesOf(output, { name, migrations, vouch: request.vouch ?? [] });
  return { settings: output.settings, migrations, files };
};

/** Writes one migration for all that has changed since the lock file, and records it there. */
export const migrateProject = (
  name: string,
  project: Project,
  request: MigrateRequest,
): MigrateResult => {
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

  const { settings, migrations, files } = migrationFilesOf(name, project, inSql, mappings, request);
  const next = record(project, { isMigrated: () => true, marks: marksOf(migrations) });
  const lockFile = lockFileOf(request.lock, { ...next, settings });
  const isLockChanged = lockFile.text !== formatLock(project.lock);
  // The lock file goes last, so that even a crash cannot record a migration that was not written.
  writeFiles(isLockChanged ? [...files, lockFile] : files);

  const isFirstScript = files.length > 0 && !request.format && !project.lock.settings.format;
  const notes = [
    ...project.notes,
    ...(isFirstScript ? [PLAIN_SQL] : []),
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

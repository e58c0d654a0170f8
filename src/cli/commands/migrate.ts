import type { Migration } from '../../dialects/planner.js';
import { isShared } from '../../tools/lock/compare/comparison.js';
import { findingsOf } from '../../tools/lock/compare/findings.js';
import { nextRevision, record } from '../../tools/lock/compare/record.js';
import type { Declaration } from '../../tools/lock/declarations.js';
import type { Settings } from '../../tools/lock/entry.js';
import { formatLock } from '../../tools/lock/format.js';
import { lockFileOf } from '../../tools/lock/lock-file.js';
import { columnPlace, sqlPlacesOf } from '../../tools/lock/places.js';
import { openProject, type Project } from '../../tools/lock/project.js';
import { filesOf } from '../../tools/migrate/files.js';
import {
  migrationsOf,
  needsMigration,
  withTables,
  type Change,
} from '../../tools/migrate/migrations.js';
import { leftOutNotes, outOfReach } from '../../tools/migrate/out-of-reach.js';
import { checkRemovals, readReplacements, replacementsOf } from '../../tools/migrate/removals.js';
import { outputOf, settingsOf } from '../../tools/migrate/settings.js';
import { unlockedReasons } from '../../tools/migrate/unlocked.js';
import { listed, Misuse, plain, quoted } from '../../tools/shared/misuse.js';
import { writeFiles, type FileToWrite } from '../../tools/shared/write-files.js';
import { formatReport, type Outcome } from '../report.js';
import type { LockOptions } from './lock.js';

export type MigrateOptions = LockOptions &
  Settings & { readonly replace?: readonly string[]; readonly vouch?: readonly string[] };

const PLAIN_SQL =
  "This is a plain SQL script, since no --format was given. An ORM's migrator does not run it.";

const checkName = (name: string): void => {
  if (/^[A-Za-z\d][\w-]{0,99}$/.test(name)) return;
  throw new Misuse(
    `${quoted(name)} cannot be the name of a migration.`,
    'Use up to 100 letters, digits, hyphens and underscores, such as rename-live. Paths come after the name.',
  );
};

const marksOf = (migrations: readonly Migration[]): Map<string, string> =>
  new Map(
    migrations
      .filter(({ conversion }) => !conversion.isIdentity)
      .flatMap(({ columns, mark }) => columns.map((column) => [columnPlace(column).id, mark.text])),
  );

const refusal = (unreached: readonly string[]): string =>
  [
    'Nothing was written, since a migration would not cover these breaking changes:',
    ...unreached.map((reason) => `- ${reason}`),
    'To write the rest and answer for these yourself, add --allow-breaking.',
  ].join('\n');

type Plan = {
  readonly settings: Settings;
  readonly migrations: readonly Migration[];
  readonly files: readonly FileToWrite[];
};

const planOf = (
  name: string,
  project: Project,
  changes: readonly Change[],
  declarations: readonly Declaration[],
  options: MigrateOptions,
): Plan => {
  const settings = settingsOf(options, project);
  if (changes.length === 0) return { settings, migrations: [], files: [] };
  const output = outputOf(settings, project.folder, changes);
  const planned = changes.flatMap((change) =>
    migrationsOf(change, output.dialect, {
      replacements: replacementsOf(change, declarations),
      revision: nextRevision(project, change.name),
    }),
  );
  const migrations = withTables(project, output.dialect, planned);
  const files = filesOf(output, { name, migrations, vouch: options.vouch ?? [] });
  return { settings: output.settings, migrations, files };
};

const coverageOf = ({ migrations, files }: Plan): string => {
  if (files.length === 0) return 'There is no migration to write.';
  const titles = migrations.flatMap(({ type, columns }) => [
    ...(type === undefined ? [] : [`the type ${type}`]),
    ...columns.map((column) => columnPlace(column).title),
  ]);
  return `The migration covers ${listed([...new Set(titles)])}.`;
};

export const migrate = async (
  name: string,
  paths: readonly string[],
  options: MigrateOptions,
): Promise<Outcome> => {
  checkName(name);
  const project = await openProject(paths, options, true);
  const findings = findingsOf(project).changes;
  const changes = project.comparisons.filter(needsMigration);
  const declarations = readReplacements(options.replace ?? [], project.lock, changes);
  const inSql = changes.filter((change) =>
    sqlPlacesOf(change.after).some((place) => isShared(change, place)),
  );
  checkRemovals(inSql, declarations);

  const unreached = [
    ...outOfReach(project, findings),
    ...unlockedReasons(project, settingsOf(options, project)),
  ];
  if (unreached.length > 0 && !options.allowBreaking) {
    const { notes } = project;
    return {
      exitCode: 1,
      text: formatReport(findings, notes, refusal(unreached)),
      json: { ok: false, files: [], changes: findings, unreached, notes },
    };
  }

  const plan = planOf(name, project, inSql, declarations, options);
  const next = record(project, { isMigrated: () => true, marks: marksOf(plan.migrations) });
  const lockFile = lockFileOf(options.lock, { ...next, settings: plan.settings });
  // The lock file goes last, so that even a crash cannot record a migration that was not written.
  const written = [
    ...plan.files,
    ...(lockFile.text === formatLock(project.lock) ? [] : [lockFile]),
  ];
  writeFiles(written);

  const isFirstScript = plan.files.length > 0 && !options.format && !project.lock.settings.format;
  const notes = [
    ...project.notes,
    ...(isFirstScript ? [PLAIN_SQL] : []),
    ...new Set(changes.flatMap(leftOutNotes)),
    ...unreached.map((reason) => `Recorded, but not migrated. ${reason}`),
  ];
  const summary = new Set(findings.map((each) => `${plain(each.enum)}: ${each.description}\n`));
  const closing = [coverageOf(plan), ...written.map(({ path }) => `Wrote ${quoted(path)}.`)];
  return {
    exitCode: 0,
    text: [
      ...summary,
      summary.size > 0 ? '\n' : '',
      formatReport([], notes, closing.join('\n')),
    ].join(''),
    json: {
      ok: true,
      files: plan.files.map(({ path }) => path),
      changes: findings,
      unreached,
      notes,
    },
  };
};

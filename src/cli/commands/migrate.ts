import type { Migration } from '../../migrations/database.js';
import { findingsOf } from '../compare/findings.js';
import { nextRevision, record } from '../compare/record.js';
import { lockFileOf } from '../lock-file.js';
import type { Settings } from '../lock/entry.js';
import { formatLock } from '../lock/format.js';
import { columnPlace, sqlPlacesOf } from '../lock/places.js';
import { filesOf } from '../migrate/files.js';
import {
  migrationsOf,
  needsMigration,
  withTables,
  type Change,
  type Intent,
} from '../migrate/migrations.js';
import { newColumnNotes, outOfReach } from '../migrate/out-of-reach.js';
import { checkRemovals, readReplacements, replacementsOf } from '../migrate/removals.js';
import { outputOf } from '../migrate/settings.js';
import { listed, Misuse, quoted } from '../misuse.js';
import { openProject } from '../project.js';
import { formatReport, type Outcome } from '../report.js';
import { writeFiles } from '../write-files.js';
import type { LockOptions } from './lock.js';

export type MigrateOptions = LockOptions &
  Settings & { readonly replace?: readonly string[]; readonly vouch?: readonly string[] };

const checkName = (name: string): void => {
  if (/^[A-Za-z\d][\w-]{0,99}$/.test(name)) return;
  throw new Misuse(
    `${quoted(name)} cannot be the name of a migration.`,
    'Use up to 100 letters, digits, hyphens and underscores, such as rename-live. The lock file knows the modules.',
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

export const migrate = async (name: string, options: MigrateOptions): Promise<Outcome> => {
  checkName(name);
  const project = await openProject([], options);
  const findings = findingsOf(project).changes;
  const changes = project.comparisons.filter(needsMigration);
  const declarations = readReplacements(options.replace ?? [], project.lock, changes);
  const inSql = changes.filter(({ after, shared }) =>
    sqlPlacesOf(after).some(({ id }) => shared.some((place) => place.id === id)),
  );
  checkRemovals(inSql, declarations);

  const unreached = outOfReach(project, findings);
  if (unreached.length > 0 && !options.allowBreaking) {
    const { notes } = project;
    return {
      exitCode: 1,
      text: formatReport(findings, notes, refusal(unreached)),
      json: { ok: false, files: [], changes: findings, unreached, notes },
    };
  }

  const output =
    inSql.length > 0 || options.dialect ? outputOf(options, project, inSql) : undefined;
  const intentOf = (change: Change): Intent => ({
    replacements: replacementsOf(change, declarations),
    revision: nextRevision(project, change.name),
  });
  const migrations = output
    ? withTables(
        project,
        output.dialect,
        inSql.flatMap((change) => migrationsOf(change, output.dialect, intentOf(change))),
      )
    : [];
  const vouch = options.vouch ?? [];
  const files = output && migrations.length > 0 ? filesOf(output, { name, migrations, vouch }) : [];
  const next = record(project, { isMigrated: () => true, marks: marksOf(migrations) });
  const lockFile = lockFileOf(options.lock, {
    ...next,
    settings: output?.settings ?? next.settings,
  });
  // The lock file goes last, so that even a crash cannot record a migration that was not written.
  const written = lockFile.text === formatLock(project.lock) ? files : [...files, lockFile];
  writeFiles(written);

  const notes = [
    ...project.notes,
    ...newColumnNotes(changes),
    ...unreached.map((reason) => `Recorded, but not migrated. ${reason}`),
  ];
  const places = new Set(
    migrations.flatMap(({ type, columns }) => [
      ...(type === undefined ? [] : [`the type ${type}`]),
      ...columns.map((column) => columnPlace(column).title),
    ]),
  );
  const closing = [
    files.length > 0
      ? `The migration covers ${listed([...places])}.`
      : 'The database needs no migration.',
    ...written.map(({ path }) => `Wrote ${quoted(path)}.`),
  ];
  const summary = findings
    .map((finding) => `${listed([finding.enum])}: ${finding.description}\n`)
    .join('');
  return {
    exitCode: 0,
    text: (summary && `${summary}\n`) + formatReport([], notes, closing.join('\n')),
    json: { ok: true, files: files.map(({ path }) => path), changes: findings, unreached, notes },
  };
};

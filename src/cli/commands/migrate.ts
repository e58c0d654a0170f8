import { columnPlace } from '../../tools/discover/places.js';
import { openProject } from '../../tools/lock/project.js';
import {
  migrateProject,
  type MigrateRequest,
  type WrittenMigration,
} from '../../tools/migrate/migrate.js';
import { listed, Misuse, plain, quoted } from '../../tools/shared/misuse.js';
import { formatReport, type Outcome } from '../report.js';
import type { LockOptions } from './lock.js';

export type MigrateOptions = LockOptions & MigrateRequest;

const checkName = (name: string): void => {
  if (/^[A-Za-z\d][\w-]{0,99}$/.test(name)) return;
  throw new Misuse(
    `${quoted(name)} cannot be the name of a migration.`,
    'Use up to 100 letters, digits, hyphens and underscores, such as rename-live. Paths come after the name.',
  );
};

const refusal = (unreached: readonly string[]): string =>
  [
    'Nothing was written, since a migration would not cover these breaking changes:',
    ...unreached.map((reason) => `- ${reason}`),
    'To write the rest and answer for these yourself, add --allow-breaking.',
  ].join('\n');

const coverageOf = ({ migrations, files }: WrittenMigration): string => {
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
  const { findings, unreached, notes, written } = migrateProject(name, project, options);
  const json = { ok: !!written, files: written?.files ?? [], changes: findings, unreached, notes };
  if (!written)
    return { exitCode: 1, text: formatReport(findings, notes, refusal(unreached)), json };

  const summary = new Set(findings.map((each) => `${plain(each.enum)}: ${each.description}\n`));
  const wrote = [...written.files, ...(written.lockFile ? [written.lockFile] : [])];
  const closing = [coverageOf(written), ...wrote.map((path) => `Wrote ${quoted(path)}.`)];
  return {
    exitCode: 0,
    text: [
      ...summary,
      summary.size > 0 ? '\n' : '',
      formatReport([], notes, closing.join('\n')),
    ].join(''),
    json,
  };
};

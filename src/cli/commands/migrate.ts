import { columnPlace } from '../../tools/discover/places.js';
import type { Refusal } from '../../tools/migrate/development/refusal.js';
import { openProject } from '../../tools/lock/project.js';
import {
  migrateProject,
  type MigrateRequest,
  type WrittenMigration,
} from '../../tools/migrate/migrate.js';
import { listed, Misuse, plain, quoted } from '../../tools/shared/misuse.js';
import { addressOf, type Address } from '../../tools/verify/address.js';
import { formatReport, type Outcome } from '../report.js';
import type { LockOptions } from './lock.js';

export type MigrateOptions = LockOptions & MigrateRequest & { readonly devUrl?: string };

const checkName = (name: string): void => {
  if (/^[A-Za-z\d][\w-]{0,99}$/.test(name)) return;
  throw new Misuse(
    `${quoted(name)} cannot be the name of a migration.`,
    'Use up to 100 letters, digits, hyphens and underscores, such as rename-live. Paths come after the name.',
  );
};

const developmentOf = ({ devUrl }: MigrateOptions): Address | undefined => {
  if (devUrl === undefined) return undefined;
  if (devUrl.trim()) return addressOf(devUrl.trim());
  throw new Misuse(
    '--dev-url is empty.',
    'Give it the URL of a development database. If that comes from a variable, check that it is set.',
  );
};

const uncovered = (reasons: readonly string[]): Refusal => ({
  problem: 'a migration would not cover these breaking changes',
  reasons,
  resolution: 'To write the rest and answer for these yourself, add --allow-breaking.',
  vouch: [],
});

const formatRefusal = ({ problem, reasons, resolution }: Refusal): string =>
  [
    `Nothing was written, since ${problem}:`,
    ...reasons.map((each) => `- ${each}`),
    resolution,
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
  const development = developmentOf(options);
  const project = await openProject(paths, options, true);
  const result = await migrateProject(name, project, { ...options, development });
  const { findings, unreached, notes, refusal, written } = result;
  const files = written?.files ?? [];
  const json = { ok: !!written, files, changes: findings, unreached, notes, refusal };
  if (!written) {
    const closing = formatRefusal(refusal ?? uncovered(unreached));
    return { exitCode: 1, text: formatReport(refusal ? [] : findings, notes, closing), json };
  }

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

import type { Command } from 'commander';
import { Misuse, plain } from '../../tools/shared/misuse.js';
import { addressOf, type Address } from '../../tools/verify/address.js';
import type { VerifyFinding } from '../../tools/verify/compare.js';
import { verifyDatabase } from '../../tools/verify/verify.js';
import type { Outcome } from '../report.js';

type VerifyOptions = {
  readonly lock: string;
  readonly url?: string;
  readonly timeout: string;
  readonly skipMigrations?: boolean;
};

const DAY = 86_400;

const secondsOf = ({ timeout }: VerifyOptions): number => {
  const seconds = Number(timeout);
  if (seconds > 0 && seconds <= DAY) return seconds;
  throw new Misuse(
    '--timeout is not a time that verify can wait.',
    `Give a number of seconds above 0 and up to ${DAY}, such as --timeout 300.`,
  );
};

const databaseOf = ({ url = process.env.DATABASE_URL }: VerifyOptions): Address => {
  if (url?.trim()) return addressOf(url.trim());
  throw new Misuse(
    'Nothing says which database to verify.',
    'Set DATABASE_URL in the environment, or pass --url. A .env file is not read.',
  );
};

const formatFinding = (finding: VerifyFinding): string =>
  `DIFFERS  ${plain(finding.enum)} in ${plain(finding.place)}: ${finding.description}\n         ${finding.advice}\n\n`;

const verify = async (options: VerifyOptions): Promise<Outcome> => {
  const { findings, notes } = await verifyDatabase({
    lockPath: options.lock,
    seconds: secondsOf(options),
    address: databaseOf(options),
    skipsMigrations: options.skipMigrations ?? false,
  });
  const ok = findings.length === 0;
  const closing = ok
    ? 'The database matches the lock file.'
    : `The database differs from the lock file in ${findings.length} ${findings.length === 1 ? 'way' : 'ways'}.`;
  return {
    exitCode: ok ? 0 : 1,
    text: [
      ...findings.map(formatFinding),
      ...notes.map((note) => `note     ${note}\n\n`),
      `${closing}\n`,
    ].join(''),
    json: { ok, findings: findings.map((finding) => ({ ...finding, surplus: undefined })), notes },
  };
};

export const addVerifyCommand = (program: Command, finish: (outcome: Outcome) => void): void => {
  program
    .command('verify')
    .description('compare a live database with the lock file; never writes')
    .option('--url <url>', 'the database (default: the variable DATABASE_URL)')
    .option('--lock <file>', 'the lock file', 'enumerant.lock.json')
    .option('--timeout <seconds>', 'the time limit for all of it', '60')
    .option('--skip-migrations', 'for a database that was created from the present schema')
    // Commander would print a stray argument, which may hold a password.
    .allowUnknownOption()
    .allowExcessArguments()
    .action(async (options: VerifyOptions, command: Command) => {
      if (command.args.length > 0) {
        throw new Misuse(
          'verify was given an argument that it does not know.',
          'Put the URL after --url. The other options are --lock, --timeout, --skip-migrations and --json.',
        );
      }
      finish(await verify(options));
    });
};

import { dirname } from 'node:path';
import type { Command } from 'commander';
import { isLive, type Lock } from '../../tools/lock/entry.js';
import { readLock } from '../../tools/lock/lock-file.js';
import { fieldPlace, sqlPlacesOf } from '../../tools/lock/places.js';
import { listed, Misuse, plain, quoted } from '../../tools/shared/misuse.js';
import { addressOf, type Address } from '../../tools/verify/address.js';
import { compare, type Finding } from '../../tools/verify/compare.js';
import { withConnection } from '../../tools/verify/connection.js';
import { reader as mysql } from '../../tools/verify/readers/mysql.js';
import { reader as postgres } from '../../tools/verify/readers/postgres.js';
import { reader as sqlite } from '../../tools/verify/readers/sqlite.js';
import type { Outcome } from '../report.js';

type VerifyOptions = {
  readonly lock: string;
  readonly url?: string;
  readonly timeout: string;
  readonly skipMigrations?: boolean;
};

const READERS = { postgres, sqlite, mysql };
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

const lockOf = (path: string, { dialect }: Address): Lock => {
  const lock = readLock(path);
  if (!lock?.entries.some((entry) => sqlPlacesOf(entry).length > 0)) {
    throw new Misuse(
      lock
        ? `${quoted(path)} records no column or native type.`
        : `There is no lock file at ${quoted(path)}.`,
      'Run enumerant lock with the modules that declare your tables, or give a codec its `columns`.',
    );
  }
  if ((lock.settings.dialect ?? dialect.name) !== dialect.name) {
    throw new Misuse(
      `The URL is for ${dialect.name}, but the migrations of ${quoted(path)} are for ${plain(`${lock.settings.dialect}`)}.`,
      'Correct the URL, or name the lock file of this database with --lock.',
    );
  }
  return lock;
};

const formatFinding = (finding: Finding): string =>
  `DIFFERS  ${plain(finding.enum)} in ${plain(finding.place)}: ${finding.description}\n         ${finding.advice}\n\n`;

const verify = async (options: VerifyOptions): Promise<Outcome> => {
  const [seconds, address] = [secondsOf(options), databaseOf(options)];
  const entries = lockOf(options.lock, address).entries.filter(isLive);
  const { dialect } = address;
  const reader = READERS[dialect.name];
  const folders = [dirname(options.lock), '.'];
  const { findings, notes } = await withConnection(address, folders, seconds, async (query) => {
    try {
      for (const sql of reader.begin(Math.ceil(seconds * 1000), address.schema)) await query(sql);
      return await compare({ dialect, reader, query }, entries, options.skipMigrations ?? false);
    } finally {
      // PGlite has one session for all connections, which would stay read-only after ours closes.
      await query('ROLLBACK').catch(() => undefined);
    }
  });

  const unseen = entries.flatMap(({ fields }) => fields.filter(({ kind }) => kind !== 'codec'));
  if (unseen.length > 0)
    notes.push(
      `No column is known for ${listed(unseen.map((field) => fieldPlace(field).title))}, so that was not verified.`,
    );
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
    json: { ok, findings, notes },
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

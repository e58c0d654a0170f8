import { fileURLToPath } from 'node:url';
import type { SqlDialect } from '../../dialects/dialect.js';
import { mysql } from '../../dialects/mysql/dialect.js';
import { postgres } from '../../dialects/postgres/dialect.js';
import { sqlite } from '../../dialects/sqlite/dialect.js';
import { Misuse } from '../shared/misuse.js';

/** Where a database is. `location` is a file's path for SQLite, and otherwise a URL for a driver. */
export type Address = {
  readonly dialect: SqlDialect;
  readonly location: string;
  /** How a message names it: without the user, the password and the parameters. */
  readonly title: string;
  /** The schema of tables that name none, which Prisma's URLs have as a parameter. */
  readonly schema: string | undefined;
  readonly secrets: readonly string[];
};

const SCHEMES: Readonly<Record<string, SqlDialect>> = {
  'postgres:': postgres,
  'postgresql:': postgres,
  'mysql:': mysql,
  'mariadb:': mysql,
};

/** Drivers would refuse these, or send them to the server. */
const PRISMA_PARAMETERS = [
  'schema',
  'connection_limit',
  'pool_timeout',
  'socket_timeout',
  'pgbouncer',
];

// No part of a URL that cannot be read is shown, since any part of it may be the password.
const unreadable = (): Misuse =>
  new Misuse(
    'The URL of the database cannot be read, or is of a kind that verify does not know.',
    'Write postgres://user:password@host/database, the same with mysql://, or file:path for SQLite. In a password, write characters such as / ? # % as %2F %3F %23 %25.',
  );

const decoded = (text: string): string => {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
};

const fileAt = (text: string): Address => {
  const [url = ''] = text.split('?');
  const isUrl = /^(file|sqlite):/i.test(url);
  // Settings such as "host=… password=…" are no path.
  if (!isUrl && /:\/\/|:.*@|(password|pwd)\s*=/i.test(text)) throw unreadable();
  const path = /^file:\/\/\//i.test(url)
    ? fileURLToPath(url)
    : isUrl
      ? decoded(url.replace(/^\w+:(\/\/)?/, ''))
      : text;
  return { dialect: sqlite, location: path, title: path, schema: undefined, secrets: [] };
};

/** The drivers for MySQL ignore other tools' ways to ask for TLS, and would connect without it. */
const checkEncryption = ({ searchParams }: URL): void => {
  const asked = [...searchParams].find(
    ([name, value]) =>
      /^ssl(accept|cert|identity|-?mode)$/i.test(name) && !/^(disable|prefer)/i.test(value),
  );
  if (asked === undefined || searchParams.has('ssl')) return;
  throw new Misuse(
    `The URL asks for encryption with ${asked[0]}, which the drivers for MySQL ignore.`,
    'Add ssl={"rejectUnauthorized":true} to it for mysql2, or ssl=true for mariadb.',
  );
};

export const addressOf = (text: string): Address => {
  const scheme = /^\w+:/.exec(text)?.[0].toLowerCase() ?? '';
  const dialect = SCHEMES[scheme];
  if (dialect === undefined) return fileAt(text);
  if (!URL.canParse(text)) throw unreadable();
  const url = new URL(text);
  // The user's part was cut short at a character that should have been escaped.
  const rest = url.pathname + url.hash + (url.username ? '' : url.search.replace(/=[^&]*/g, ''));
  if (rest.includes('@') || !text.startsWith('//', scheme.length)) throw unreadable();
  if (dialect.name === 'mysql' && url.pathname.length < 2) {
    throw new Misuse(
      'The URL names no database.',
      'Add its name after the host, as in mysql://user@host/shop.',
    );
  }

  if (dialect.name === 'mysql') checkEncryption(url);

  const written = url.password;
  // Some drivers take a % that starts no escape for itself, and others fail on it.
  url.password = written.replace(/%(?![\da-f]{2})/gi, '%25');
  if (url.password.includes('%') && decoded(url.password) === url.password) throw unreadable();

  const schema = url.searchParams.get('schema') ?? undefined;
  const given = [...url.searchParams].flatMap(([name, value]) =>
    /password/i.test(name) ? value : [],
  );
  for (const name of PRISMA_PARAMETERS) url.searchParams.delete(name);
  return {
    dialect,
    location: url.href,
    title: url.host + url.pathname,
    schema,
    secrets: [written, url.password, decoded(url.password), ...given].filter(Boolean),
  };
};

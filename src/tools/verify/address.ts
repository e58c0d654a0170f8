import { fileURLToPath } from 'node:url';
import { CATALOGS } from '../../dialects/catalogs.js';
import type { Dialect } from '../../dialects/dialect.js';
import { DIALECT_NAMES } from '../../dialects/dialects.js';
import { take } from '../../dialects/url-parameters.js';
import { Misuse } from '../shared/misuse.js';

/** Where a database is. `location` is a file's path for SQLite, and otherwise a URL for a driver. */
export type Address = {
  readonly dialect: Dialect;
  readonly location: string;
  /** How a message names it: without the user, the password and the parameters. */
  readonly title: string;
  /** The schema of tables that name none, which Prisma's URLs have as a parameter. */
  readonly schema: string | undefined;
  readonly secrets: readonly string[];
};

// No part of a URL that cannot be read is shown, since any part of it may be the password.
const unreadable = (): Misuse =>
  new Misuse(
    'The URL of the database cannot be read, or is of a kind that enumerant does not know.',
    'Write postgres://user:password@host/database, the same with mysql://, or file:path for SQLite. In a password, write characters such as / ? # % as %2F %3F %23 %25.',
  );

const decoded = (text: string): string => {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
};

const fileAt = (dialect: Dialect, path: string): Address => ({
  dialect,
  location: path,
  title: path,
  schema: undefined,
  secrets: [],
});

const pathIn = (fileUrl: string): string => {
  const [url = ''] = fileUrl.split('?');
  return /^file:\/\/\//i.test(url) ? fileURLToPath(url) : decoded(url.replace(/^\w+:(\/\/)?/, ''));
};

/** A `URL` cannot have several hosts, or a user and no host, so there it gets a stand-in. */
const parse = (text: string): { url: URL; hosts: string[] } => {
  const [, start, list = '', end] = /^(\w+:\/\/(?:[^/?#]*@)?)([^/?#]*)(.*)$/s.exec(text) ?? [];
  const hosts = list.split(',');
  const urls = hosts.map((host) => `${start}${host.replace(/^(?=:|$)/, 'localhost')}${end}`);
  if (start === undefined || !urls.every((url) => URL.canParse(url))) throw unreadable();
  return { url: new URL(urls[0] as string), hosts: hosts.map(decoded) };
};

const serverAt = (dialect: Dialect, text: string): Address => {
  const { url, hosts } = parse(text);
  // The user's part was cut short at a character that should have been escaped.
  const rest = url.pathname + url.hash + (url.username ? '' : url.search.replace(/=[^&]*/g, ''));
  if (rest.includes('@')) throw unreadable();

  const written = url.password;
  // Some drivers take a % that starts no escape for itself, and others fail on it.
  url.password = written.replace(/%(?![\da-f]{2})/gi, '%25');
  if (url.password.includes('%') && decoded(url.password) === url.password) throw unreadable();

  const schema = take(url, 'schema');
  const passwordParameters = [...url.searchParams].flatMap(([name, value]) =>
    /password/i.test(name) ? value : [],
  );
  const server = ['socket', 'socketPath', 'host']
    .map((name) => url.searchParams.get(name))
    .find(Boolean);
  const fault = CATALOGS[dialect].prepareUrl?.(url, hosts);
  if (fault) throw new Misuse(fault.problem, fault.resolution);
  return {
    dialect,
    location: url.href,
    title: (server ?? hosts.join()) + url.pathname,
    schema,
    secrets: [written, url.password, decoded(url.password), ...passwordParameters].filter(Boolean),
  };
};

/** From a URL, or the path of an SQLite file. */
export const addressOf = (text: string): Address => {
  const scheme = /^\w+:/.exec(text)?.[0].toLowerCase() ?? '';
  const dialect = DIALECT_NAMES.find((name) => CATALOGS[name].urlSchemes.includes(scheme));
  if (dialect)
    return CATALOGS[dialect].isFile ? fileAt(dialect, pathIn(text)) : serverAt(dialect, text);
  // Another kind of URL, or settings such as "host=… password=…", are no path.
  if (/:\/\/|:.*@|(password|pwd)\s*=/i.test(text)) throw unreadable();
  return fileAt('sqlite', text);
};

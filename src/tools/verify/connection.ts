import { isRecord } from '../../core/guards.js';
import { Misuse, quoted, reasonOf } from '../shared/misuse.js';
import type { Address } from './address.js';
import { findPackage } from './packages.js';
import { SERVER_DRIVERS, type Link } from './server-drivers.js';
import { openSqlite, SQLITE_PACKAGES } from './sqlite-drivers.js';

/** Every value as text, since drivers differ in all other types. */
export type Row = Readonly<Record<string, string | undefined>>;
export type Query = (sql: string) => Promise<Row[]>;

const PACKAGES = {
  postgres: 'pg or postgres',
  mysql: 'mysql2 or mariadb',
  sqlite: SQLITE_PACKAGES,
};

const open = async ({ dialect, location }: Address, folders: readonly string[]): Promise<Link> => {
  if (dialect.name === 'sqlite') {
    const link = openSqlite(location, folders);
    if (link) return link;
  } else {
    for (const [name, driver] of Object.entries(SERVER_DRIVERS[dialect.name])) {
      const path = findPackage(name, folders);
      if (path !== undefined) return driver(path, location);
    }
  }
  throw new Misuse(
    `The project has no driver for ${dialect.name}.`,
    `Install ${PACKAGES[dialect.name]}, or run verify in the folder of the package that has it.`,
  );
};

const timedOut = ({ title }: Address, seconds: number): Misuse =>
  new Misuse(
    `Verifying ${quoted(title)} took longer than the limit of ${seconds} s.`,
    'Raise the limit with --timeout. If the tables are small, check that the server answers and that no migration holds a lock.',
  );

/** By the error codes of Node, PostgreSQL, MySQL and SQLite. */
const CAUSES: readonly (readonly [codes: RegExp, problem: string, resolution: string])[] = [
  [
    /^(ECONN\w+|ENOTFOUND|EAI_AGAIN|E(HOST|NET)UNREACH|ETIMEDOUT|ENOENT|CONNECT_TIMEOUT)$/,
    'No server answers at',
    'Check that it is running, and the host and port in the URL.',
  ],
  [
    /^(28...|1045|1698)$/,
    'The server refused the login to',
    'Check the user and password in the URL.',
  ],
  [/^(3D000|1049)$/, 'There is no database', 'Check its name at the end of the URL.'],
  [
    /^(42501|1044|114[23]|EACCES)$/,
    'This user has no permission to read all of',
    'Connect as a user who may SELECT every row of the locked tables.',
  ],
];

const TIMEOUTS = /^(57014|1205|1969|3024)$/;

/** A short password is left inside longer words, where the gaps would spell it out. */
const hide = (text: string, secret: string): string =>
  text.replaceAll(secret, (_, at: number) => {
    const neighbours = text.charAt(at - 1) + text.charAt(at + secret.length);
    return secret.length < 6 && /[a-z]/i.test(neighbours) ? secret : '***';
  });

const explain = (error: unknown, address: Address, seconds: number): Misuse => {
  if (error instanceof Misuse) return error;
  // Node tries each address of a host, and then reports them together.
  const cause: unknown = error instanceof AggregateError ? error.errors[0] : error;
  const { code, errno } = (isRecord(cause) || cause instanceof Error ? cause : {}) as Record<
    string,
    unknown
  >;
  const has = (codes: RegExp): boolean => codes.test(`${code}`) || codes.test(`${errno}`);
  if (has(TIMEOUTS)) return timedOut(address, seconds);
  const [, problem, resolution] = CAUSES.find(([codes]) => has(codes)) ?? [
    undefined,
    'There was an error while reading',
    'Check that the URL leads to the right database, and that your application can use it.',
  ];
  const message = cause instanceof Error ? cause.message : `${cause}`;
  const hidden = address.secrets.reduce(hide, message);
  return new Misuse(`${problem} ${quoted(address.title)}: ${reasonOf(hidden)}`, resolution);
};

const asText = (row: object): Row =>
  Object.fromEntries(
    Object.entries(row).map(([name, value]) => [name, value === null ? undefined : `${value}`]),
  );

/** Does the work on one connection within the time limit, and words whatever goes wrong. */
export const withConnection = async <Result>(
  address: Address,
  folders: readonly string[],
  seconds: number,
  work: (query: Query) => Promise<Result>,
): Promise<Result> => {
  let timer: NodeJS.Timeout | undefined;
  const limit = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(timedOut(address, seconds)), seconds * 1000);
  });
  const opening = open(address, folders);
  const working = opening.then((link) => work(async (sql) => (await link.query(sql)).map(asText)));
  try {
    return await Promise.race([working, limit]);
  } catch (error) {
    throw explain(error, address, seconds);
  } finally {
    clearTimeout(timer);
    void opening.then((link) => link.close()).catch(() => undefined);
  }
};

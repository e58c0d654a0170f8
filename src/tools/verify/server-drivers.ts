import { pathToFileURL } from 'node:url';
import type { Connect, Connection } from './driver.js';
import { findPackage } from './packages.js';
import { connectToFirst, type PostgresServer } from './postgres-hosts.js';

type ServerDriver = (path: string, url: string) => Promise<Connection>;
type PostgresDriver = (path: string, server: PostgresServer) => Promise<Connection>;

type Emitter = { on: (event: 'error', listener: () => void) => void };
type MysqlConnection = Emitter & { query: (sql: string) => Promise<unknown>; destroy: () => void };
type MysqlModule = { createConnection: (url: string) => Promise<MysqlConnection> };

// An error between queries would end the process. The next query reports it.
const ignore = (): void => undefined;

const load = async <Module>(path: string): Promise<Module> => {
  const loaded = (await import(pathToFileURL(path).href)) as { default?: Module };
  return loaded.default ?? (loaded as Module);
};

const rowsIn = (result: unknown): object[] => (Array.isArray(result) ? result : []);

const pg: PostgresDriver = async (path, { url, host, port, seconds }) => {
  const { Client } = await load<{
    Client: new (options: object) => Emitter & {
      connect: () => Promise<void>;
      query: (sql: string) => Promise<{ rows: object[] }>;
      end: () => Promise<void>;
    };
  }>(path);
  const located = new URL(url);
  located.searchParams.set('host', host);
  located.searchParams.set('port', `${port}`);
  const client = new Client({
    connectionString: located.href,
    connectionTimeoutMillis: seconds * 1000,
    enableChannelBinding: url.searchParams.has('channel_binding'),
  });
  client.on('error', ignore);
  await client.connect();
  return {
    query: async (sql) => (await client.query(sql)).rows,
    close: () => void client.end().catch(ignore),
  };
};

const postgres: PostgresDriver = async (path, { url, host, port, seconds }) => {
  const open =
    await load<
      (
        url: string,
        options: object,
      ) => { unsafe: (sql: string) => Promise<object[]>; end: (options: object) => Promise<void> }
    >(path);
  const client = open(url.href, {
    // As lists, since it would split an IPv6 address at its colons.
    host: [host],
    port: [port],
    ...(host.startsWith('/') && { path: `${host}/.s.PGSQL.${port}` }),
    ...(seconds > 0 && { connect_timeout: seconds }),
    max: 1,
    onnotice: ignore,
  });
  const close = (): void => void client.end({ timeout: 0 }).catch(ignore);
  // It connects with its first query.
  await client.unsafe('SELECT 1').catch((error: unknown) => {
    close();
    throw error;
  });
  return { query: async (sql) => [...(await client.unsafe(sql))], close };
};

const onEachHost =
  (driver: PostgresDriver): ServerDriver =>
  (path, url) =>
    connectToFirst(url, (server) => driver(path, server));

/** `sslOf` spells a wish for encryption as the driver reads it. */
const mysqlDriver =
  (
    scheme: string,
    rowsOf: (result: unknown) => unknown,
    sslOf: (written: string) => string,
  ): ServerDriver =>
  async (path, location) => {
    const { createConnection } = await load<MysqlModule>(path);
    const url = new URL(location.replace(/^\w+/, scheme));
    const ssl = url.searchParams.get('ssl');
    if (ssl !== null) url.searchParams.set('ssl', sslOf(ssl));
    // mariadb does not read a plus as a space.
    url.search = url.search.replaceAll('+', '%20');
    const connection = await createConnection(url.href);
    connection.on('error', ignore);
    return {
      query: async (sql) => rowsIn(rowsOf(await connection.query(sql))),
      close: () => connection.destroy(),
    };
  };

/** The drivers are listed by the name that is imported, in the order in which they are looked for. */
const firstInstalled =
  (drivers: Readonly<Record<string, ServerDriver>>): Connect =>
  async (url, folders) => {
    for (const [name, driver] of Object.entries(drivers)) {
      const path = findPackage(name, folders);
      if (path !== undefined) return driver(path, url);
    }
    return undefined;
  };

export const connectToPostgres: Connect = firstInstalled({
  pg: onEachHost(pg),
  postgres: onEachHost(postgres),
});

export const connectToMysql: Connect = firstInstalled({
  'mysql2/promise': mysqlDriver(
    'mysql',
    (result) => rowsIn(result)[0],
    (ssl) => (/^(\{|Amazon)/.test(ssl) ? ssl : '{"rejectUnauthorized":true,"verifyIdentity":true}'),
  ),
  // It takes any other value for false.
  mariadb: mysqlDriver(
    'mariadb',
    (result) => result,
    () => 'true',
  ),
});

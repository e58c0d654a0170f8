import { pathToFileURL } from 'node:url';
import type { Connect, Connection } from './driver.js';
import { findPackage } from './packages.js';

type ServerDriver = (path: string, url: string) => Promise<Connection>;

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

const pg: ServerDriver = async (path, url) => {
  const { Client } = await load<{
    Client: new (url: string) => Emitter & {
      connect: () => Promise<void>;
      query: (sql: string) => Promise<{ rows: object[] }>;
      end: () => Promise<void>;
    };
  }>(path);
  const client = new Client(url);
  client.on('error', ignore);
  await client.connect();
  return {
    query: async (sql) => (await client.query(sql)).rows,
    close: () => void client.end().catch(ignore),
  };
};

const postgres: ServerDriver = async (path, url) => {
  const open =
    await load<
      (
        url: string,
        options: object,
      ) => { unsafe: (sql: string) => Promise<object[]>; end: (options: object) => Promise<void> }
    >(path);
  const client = open(url, { max: 1, onnotice: ignore });
  const close = (): void => void client.end({ timeout: 0 }).catch(ignore);
  // It connects with its first query.
  await client.unsafe('SELECT 1').catch((error: unknown) => {
    close();
    throw error;
  });
  return { query: async (sql) => [...(await client.unsafe(sql))], close };
};

const mysqlDriver =
  (scheme: string, rowsOf: (result: unknown) => unknown): ServerDriver =>
  async (path, url) => {
    const { createConnection } = await load<MysqlModule>(path);
    const connection = await createConnection(url.replace(/^\w+/, scheme));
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

export const connectToPostgres: Connect = firstInstalled({ pg, postgres });

export const connectToMysql: Connect = firstInstalled({
  'mysql2/promise': mysqlDriver('mysql', (result) => rowsIn(result)[0]),
  mariadb: mysqlDriver('mariadb', (result) => result),
});

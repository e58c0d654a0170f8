import { pathToFileURL } from 'node:url';

/** One connection. `close` may be called at any time, and waits for nothing. */
export type Link = {
  readonly query: (sql: string) => Promise<readonly object[]>;
  readonly close: () => void;
};

type Driver = (path: string, url: string) => Promise<Link>;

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

const pg: Driver = async (path, url) => {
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

const postgres: Driver = async (path, url) => {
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
  (scheme: string, rowsOf: (result: unknown) => unknown): Driver =>
  async (path, url) => {
    const { createConnection } = await load<MysqlModule>(path);
    const connection = await createConnection(url.replace(/^\w+/, scheme));
    connection.on('error', ignore);
    return {
      query: async (sql) => rowsIn(rowsOf(await connection.query(sql))),
      close: () => connection.destroy(),
    };
  };

/** By the name that is imported, in the order in which they are looked for. */
export const SERVER_DRIVERS: Readonly<
  Record<'postgres' | 'mysql', Readonly<Record<string, Driver>>>
> = {
  postgres: { pg, postgres },
  mysql: {
    'mysql2/promise': mysqlDriver('mysql', (result) => rowsIn(result)[0]),
    mariadb: mysqlDriver('mariadb', (result) => result),
  },
};

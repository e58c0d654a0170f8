import { afterAll, beforeAll, beforeEach } from 'vitest';

const serverUrl = process.env.ENUMERANT_TEST_POSTGRES_URL;
if (process.env.CI && !serverUrl) throw new Error('CI must set ENUMERANT_TEST_POSTGRES_URL.');

const mysqlUrl = process.env.ENUMERANT_TEST_MYSQL_URL;
if (process.env.CI && !mysqlUrl) throw new Error('CI must set ENUMERANT_TEST_MYSQL_URL.');

const RESET = 'DROP SCHEMA IF EXISTS public CASCADE; CREATE SCHEMA public';

// Each engine imports its own packages, since loading them all would add a second to every test file.
const engines = {
  async PGlite() {
    const { PGlite } = await import('@electric-sql/pglite');
    const { PGLiteSocketServer } = await import('@electric-sql/pglite-socket');
    const { drizzle: overPglite } = await import('drizzle-orm/pglite');
    const client = await PGlite.create();
    let socket;
    return {
      orm: overPglite(client),
      exec: (sql) => client.exec(sql),
      rows: async (sql, parameters) => (await client.query(sql, parameters)).rows,
      reset: () => client.exec(RESET),
      async url() {
        if (!socket)
          await (socket = new PGLiteSocketServer({
            db: client,
            host: '127.0.0.1',
            port: 0,
            maxConnections: 4,
          })).start();
        return `postgres://postgres@${socket.getServerConn()}/postgres`;
      },
      async close() {
        await socket?.stop();
        await client.close();
      },
    };
  },

  // Each test file gets a database of its own, since files run side by side.
  async 'PostgreSQL server'() {
    const { default: pg } = await import('pg');
    const { drizzle: overPg } = await import('drizzle-orm/node-postgres');
    const name = `enumerant_test_${crypto.randomUUID().slice(0, 8)}`;
    const url = Object.assign(new URL(serverUrl), { pathname: `/${name}` }).href;
    const [admin, client] = [new pg.Client(serverUrl), new pg.Client(url)];
    await admin.connect();
    await admin.query(`CREATE DATABASE ${name} ENCODING 'UTF8' TEMPLATE template0`);
    await client.connect();
    return {
      orm: overPg(client),
      exec: (sql) => client.query(sql),
      rows: async (sql, parameters) => (await client.query(sql, parameters)).rows,
      reset: () => client.query(RESET),
      url: () => url,
      async close() {
        await client.end();
        await admin.query(`DROP DATABASE ${name} WITH (FORCE)`);
        await admin.end();
      },
    };
  },

  async MariaDB() {
    const { default: mysql } = await import('mysql2/promise');
    const { drizzle: overMysql } = await import('drizzle-orm/mysql2');
    const name = `enumerant_test_${crypto.randomUUID().slice(0, 8)}`;
    const url = Object.assign(new URL(mysqlUrl), { pathname: `/${name}` }).href;
    const connect = (uri) =>
      mysql.createConnection({
        uri,
        charset: 'utf8mb4',
        multipleStatements: true,
        supportBigNumbers: true,
      });
    const admin = await connect(mysqlUrl);
    let client;
    /** Starts a new session, which has none of the last one's settings, variables or locks. */
    const reconnect = async () => {
      await client?.end();
      client = await connect(url);
    };
    const reset = async () => {
      await client?.end();
      client = undefined;
      await admin.query(
        `DROP DATABASE IF EXISTS ${name}; CREATE DATABASE ${name} CHARACTER SET utf8mb4`,
      );
      await reconnect();
    };
    await reset();
    return {
      name,
      get orm() {
        return overMysql(client);
      },
      exec: (sql) => client.query(sql),
      rows: async (sql, parameters) => (await client.query(sql, parameters))[0],
      reset,
      reconnect,
      url: () => url,
      async close() {
        await client.end();
        await admin.query(`DROP DATABASE ${name}`);
        await admin.end();
      },
    };
  },

  async SQLite() {
    const { default: initSqlJs } = await import('sql.js');
    const { drizzle: overSqlJs } = await import('drizzle-orm/sql-js');
    const { Database } = await initSqlJs();
    let client = new Database();
    return {
      get orm() {
        return overSqlJs(client);
      },
      exec: async (sql) => client.exec(sql),
      async rows(sql, parameters) {
        const [{ columns, values } = { columns: [], values: [] }] = client.exec(sql, parameters);
        return values.map((row) =>
          Object.fromEntries(columns.map((column, index) => [column, row[index]])),
        );
      },
      reset() {
        client.close();
        client = new Database();
      },
      close: () => client.close(),
    };
  },
};

// PGlite takes seconds to boot, so beside a server it is only used by `npm run test:all`.
export const postgresEngines = [
  ...(!serverUrl || import.meta.env.MODE === 'all' ? ['PGlite'] : []),
  ...(serverUrl ? ['PostgreSQL server'] : []),
];
export const allEngines = [...postgresEngines, 'SQLite'];
/** Empty without a server, which test/messages/mysql.test.ts reports once in a run. */
export const mysqlEngines = mysqlUrl ? ['MariaDB'] : [];

/** A database that is open for the enclosing suite and empty at the start of each test. */
export function useDatabase(engine) {
  const database = {
    dialect: { SQLite: 'sqlite', MariaDB: 'mysql' }[engine] ?? 'postgres',
    column: async (sql) => (await database.rows(sql)).map((row) => Object.values(row)[0]),
    /** Stops at the first error and rolls back, as `psql -v ON_ERROR_STOP=1` does. */
    async runPlan(steps) {
      for (const { statements } of steps) {
        await database.exec('BEGIN');
        try {
          for (const statement of statements) await database.exec(statement);
          await database.exec('COMMIT');
        } catch (error) {
          // SQLite may have rolled back already.
          await database.exec('ROLLBACK').catch(() => undefined);
          throw error;
        }
      }
    },
  };
  beforeAll(
    async () =>
      void Object.defineProperties(
        database,
        Object.getOwnPropertyDescriptors(await engines[engine]()),
      ),
  );
  beforeEach(async () => void (await database.reset()));
  afterAll(() => database.close());
  return database;
}

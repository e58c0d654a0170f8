import type { Query, TextRow } from '../../dialects/catalog.js';
import { CATALOGS } from '../../dialects/catalogs.js';
import type { Dialect } from '../../dialects/dialect.js';
import { Misuse } from '../shared/misuse.js';
import type { Connect, Connection, Session } from './driver.js';
import { explain, timedOut } from './errors.js';
import { connectToMysql, connectToPostgres } from './server-drivers.js';
import { connectToSqlite } from './sqlite-drivers.js';

/** Not in the catalogs, since loading a driver needs Node. */
const CONNECT: Readonly<Record<Dialect, Connect>> = {
  postgres: connectToPostgres,
  sqlite: connectToSqlite,
  mysql: connectToMysql,
};

const open = async ({ address, folders, rehearses }: Session): Promise<Connection> => {
  const { dialect, location } = address;
  const connection = await CONNECT[dialect](location, folders, rehearses);
  if (connection) return connection;
  throw new Misuse(
    `The project has no driver for ${dialect}.`,
    `Install ${CATALOGS[dialect].driverPackages}, or run the command in the folder of the package that has it.`,
  );
};

const asText = (row: object): TextRow =>
  Object.fromEntries(
    Object.entries(row).map(([name, value]) => [name, value === null ? undefined : `${value}`]),
  );

/** Does the work on one connection within the time limit, and words whatever goes wrong. */
export const withConnection = async <Result>(
  session: Session,
  work: (query: Query) => Promise<Result>,
): Promise<Result> => {
  let timer: NodeJS.Timeout | undefined;
  const limit = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(timedOut(session)), session.seconds * 1000);
  });
  const opening = open(session);
  const working = opening.then((connection) =>
    work(async (sql) => (await connection.query(sql)).map(asText)),
  );
  try {
    return await Promise.race([working, limit]);
  } catch (error) {
    throw explain(error, session);
  } finally {
    clearTimeout(timer);
    void opening.then((connection) => connection.close()).catch(() => undefined);
  }
};

/** Does the work in the transaction that these statements begin, and always rolls that back. */
export const inTransaction = async <Result>(
  query: Query,
  begin: readonly string[],
  work: () => Promise<Result>,
): Promise<Result> => {
  try {
    for (const sql of begin) await query(sql);
    return await work();
  } finally {
    // PGlite has one session for all connections, which would stay in it after ours closes.
    await query('ROLLBACK').catch(() => undefined);
  }
};

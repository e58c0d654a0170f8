import type { Query, TextRow } from '../../dialects/catalog.js';
import { CATALOGS } from '../../dialects/catalogs.js';
import type { Dialect } from '../../dialects/dialect.js';
import { Misuse } from '../shared/misuse.js';
import type { Address } from './address.js';
import type { Connect, Connection } from './driver.js';
import { explain, timedOut } from './errors.js';
import { connectToMysql, connectToPostgres } from './server-drivers.js';
import { connectToSqlite } from './sqlite-drivers.js';

/** Not in the catalogs, since loading a driver needs Node. */
const CONNECT: Readonly<Record<Dialect, Connect>> = {
  postgres: connectToPostgres,
  sqlite: connectToSqlite,
  mysql: connectToMysql,
};

const open = async (
  { dialect, location }: Address,
  folders: readonly string[],
): Promise<Connection> => {
  const connection = await CONNECT[dialect](location, folders);
  if (connection) return connection;
  throw new Misuse(
    `The project has no driver for ${dialect}.`,
    `Install ${CATALOGS[dialect].driverPackages}, or run verify in the folder of the package that has it.`,
  );
};

const asText = (row: object): TextRow =>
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
  const working = opening.then((connection) =>
    work(async (sql) => (await connection.query(sql)).map(asText)),
  );
  try {
    return await Promise.race([working, limit]);
  } catch (error) {
    throw explain(error, address, seconds);
  } finally {
    clearTimeout(timer);
    void opening.then((connection) => connection.close()).catch(() => undefined);
  }
};

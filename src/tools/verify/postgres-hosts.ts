import { take } from '../../dialects/url-parameters.js';
import { Misuse, quoted } from '../shared/misuse.js';
import type { Connection } from './driver.js';

/** One of the servers that a URL names. `host` may be the folder of a socket. */
export type PostgresServer = {
  /** Without the parameters that name servers or choose between them. */
  readonly url: URL;
  readonly host: string;
  readonly port: number;
  /** How long it has to answer, or 0 for no limit of its own. */
  readonly seconds: number;
};

/** Without a limit, a host that is down would use up the time of those after it. */
const SECONDS_FOR_EACH = 10;

const READ_ONLY = "current_setting('transaction_read_only')::boolean";

/** For each `target_session_attrs`, what a server must meet: at best, and failing that. */
const CONDITIONS = new Map<string, readonly (string | undefined)[]>([
  ['any', [undefined]],
  ['read-write', [`NOT ${READ_ONLY}`]],
  ['read-only', [READ_ONLY]],
  ['primary', ['NOT pg_is_in_recovery()']],
  ['standby', ['pg_is_in_recovery()']],
  ['prefer-standby', ['pg_is_in_recovery()', undefined]],
]);

const serversIn = (url: URL): PostgresServer[] => {
  const [hosts, ports] = [
    (take(url, 'host') ?? '').split(','),
    (take(url, 'port') ?? '').split(','),
  ];
  const seconds = Number(take(url, 'connect_timeout') ?? (hosts.length > 1 ? SECONDS_FOR_EACH : 0));
  return hosts.map((host, index) => ({
    url,
    host: host || process.env.PGHOST || 'localhost',
    port: Number((ports[index] ?? ports[0]) || process.env.PGPORT || 5432),
    seconds,
  }));
};

/** Tries the servers in turn, as libpq does. The driver pg cannot, and postgres only in some versions. */
export const connectToFirst = async (
  location: string,
  connect: (server: PostgresServer) => Promise<Connection>,
): Promise<Connection> => {
  const url = new URL(location);
  const wanted = take(url, 'target_session_attrs') ?? 'any';
  const servers = serversIn(url);
  const errors: unknown[] = [];
  const unsuitable = new Misuse(
    `No server in the URL is what target_session_attrs asks for: ${quoted(wanted)}.`,
    `Correct the hosts, or ask for one of: ${[...CONDITIONS.keys()].join(', ')}.`,
  );
  for (const condition of CONDITIONS.get(wanted) ?? []) {
    for (const server of servers) {
      let connection: Connection | undefined;
      try {
        connection = await connect(server);
        if (!condition || (await connection.query(`SELECT 1 WHERE ${condition}`)).length > 0)
          return connection;
        errors.unshift(unsuitable);
      } catch (error) {
        // What a server has answered says more than that another is down.
        if (error instanceof Error && 'severity' in error) errors.unshift(error);
        else errors.push(error);
      }
      connection?.close();
    }
  }
  throw errors[0] ?? unsuitable;
};

import type { UrlFault } from '../../catalog.js';
import { ignoredEncryption, isDemand, take } from '../../url-parameters.js';

/**
 * The options of mysql2 and mariadb that say how to connect and log in. The rest are dropped, since
 * many change what a query returns: `rowsAsArray`, `nestTables`, `typeCast`, `charset`, `initSql`.
 */
const CONNECTING =
  /^(ssl|socketPath|localAddress|connect(Timeout|Attributes)|compress|maxAllowedPacket|permitRedirect|forceVersionCheck|user|database|password(\d|Sha1)?|(insecure|restricted)Auth|enableCleartextPlugin|allowPublicKeyRetrieval|(server|rsa|cachingRsa)PublicKey)$/;

export const prepareUrl = (url: URL, hosts: readonly string[]): UrlFault | undefined => {
  if (url.pathname.length < 2) {
    return {
      problem: 'The URL names no database.',
      resolution: 'Add its name after the host, as in mysql://user@host/shop.',
    };
  }
  if (hosts.length > 1) {
    return {
      problem: 'The URL names several hosts, which the drivers for MySQL cannot read.',
      resolution: 'Name one of them.',
    };
  }
  const ssl = take(url, 'ssl') ?? null;
  if (isDemand(ssl)) url.searchParams.set('ssl', ssl || 'true');
  else {
    const fault = ignoredEncryption(url, /^ssl$/, 'MySQL', 'ssl=true');
    if (fault) return fault;
  }

  const host = take(url, 'host');
  const socket = take(url, 'socket') ?? take(url, 'unix_socket') ?? (host?.startsWith('/') && host);
  // Prisma allows parentheses around the path.
  if (socket) url.searchParams.set('socketPath', socket.replace(/^\((.*)\)$/, '$1'));
  else if (host) url.hostname = host.includes(':') ? `[${host}]` : host;
  url.port = take(url, 'port') ?? url.port;
  for (const name of Array.from(url.searchParams.keys()))
    if (!CONNECTING.test(name)) take(url, name);
  return undefined;
};

import type { UrlFault } from '../catalog.js';
import { ignoredEncryption, isDemand, otherEncryptionParameters, take } from '../url-parameters.js';

/** The driver `postgres` would send these to the server, which refuses them. */
const TUNING =
  /^(connection_limit|(pool|socket)_timeout|pgbouncer|statement_cache_size|max_(idle_)?connection_lifetime|keepalives\w*|tcp_user_timeout|load_balance_hosts|fallback_application_name)$/;

const OWN_ENCRYPTION = /^ssl(mode|cert|key|rootcert|negotiation)?$/;

const prepareEncryption = (url: URL): UrlFault | undefined => {
  const { searchParams } = url;
  const isEncrypted = isDemand(searchParams.getAll('sslmode').at(-1) ?? searchParams.get('ssl'));
  const fault =
    !isEncrypted && ignoredEncryption(url, OWN_ENCRYPTION, 'PostgreSQL', 'sslmode=verify-full');
  if (fault) return fault;
  if (searchParams.get('sslaccept') === 'strict') searchParams.set('sslmode', 'verify-full');
  for (const name of otherEncryptionParameters(url, OWN_ENCRYPTION))
    if (name !== 'channel_binding' || !isDemand(searchParams.get(name))) take(url, name);
  return undefined;
};

/** Leaves the servers in the parameters `host` and `port`, as lists, which is one of libpq's notations. */
export const prepareUrl = (url: URL, hosts: readonly string[]): UrlFault | undefined => {
  const { searchParams } = url;
  const unknown = ['socket', 'socketPath', 'unix_socket', 'hostaddr', 'service'].find((name) =>
    searchParams.has(name),
  );
  if (unknown !== undefined) {
    return {
      problem: `The URL names its server with ${unknown}, which the drivers for PostgreSQL ignore.`,
      resolution: 'Write host= with the address, or with the folder of the socket.',
    };
  }
  const parts = hosts.map((host) => /^\[?(.*?)\]?(?::(\d*))?$/.exec(host) ?? []);
  const ports = parts.map(([, , port = '']) => port).join();
  searchParams.set('host', take(url, 'host') || parts.map(([, name]) => name).join());
  searchParams.set('port', take(url, 'port') || ports);
  // pg would take a socket's folder here for a part of the database's name.
  url.host = 'localhost';

  // Only some versions of the drivers read these as parameters.
  for (const [name, part] of [
    ['user', 'username'],
    ['password', 'password'],
    ['dbname', 'pathname'],
  ] as const) {
    const value = take(url, name);
    if (value) url[part] = encodeURIComponent(value);
  }
  for (const name of Array.from(searchParams.keys())) if (TUNING.test(name)) take(url, name);
  return prepareEncryption(url);
};

import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { mysqlEngines, postgresEngines, useDatabase } from '../../../support/databases.js';
import { root } from '../../../support/files.js';
import { closedPort, entryOf, of, projectWith, silentPort, verifyIn } from '../support.js';

const ENTRIES = [entryOf(of({ A: 'a' }), { constraint: false })];
const FOUND = '1 row holds no member: "é"';
const extra = (name) => join(root, 'test/tools/verify/drivers/node_modules', name);
const usual = (name) => join(root, 'node_modules', name);

/** Makes the server at this URL answer on a socket as well. */
async function forward(path, { hostname, port }) {
  const server = createServer((client) => {
    const target = connect(port, hostname);
    for (const end of [client, target]) end.on('error', () => undefined);
    client.pipe(target).pipe(client);
  });
  await new Promise((resolve) => server.listen(path, resolve));
  onTestFinished(() => void server.close());
}

function useServer(engine, packages) {
  const database = useDatabase(engine);
  const server = {
    verify: async (url) => (await verifyIn(server.folder, '--url', url)).text,
  };
  beforeEach(async () => {
    await database.exec("CREATE TABLE t (s varchar(9)); INSERT INTO t VALUES ('é')");
    const url = new URL(await database.url());
    const at = (hosts) =>
      `${url.protocol}//${url.username}:${url.password}@${hosts}${url.pathname}`;
    Object.assign(server, {
      url,
      at,
      folder: projectWith(ENTRIES, packages),
      closed: await closedPort(),
    });
  });
  return server;
}

const withSockets = test.skipIf(process.platform === 'win32');

describe.each([
  ['pg', { pg: usual('pg') }],
  ['postgres', { postgres: extra('postgres') }],
  ['postgres 3', { postgres: extra('postgres3') }],
])('%s', (_, packages) => {
  const server = useServer(postgresEngines.at(-1), packages);

  withSockets('connects to a socket', async () => {
    const { at, closed, folder, url, verify } = server;
    await forward(join(folder, `.s.PGSQL.${closed}`), url);
    for (const each of [
      `${at('')}?host=${folder}&port=${closed}`,
      `${at(`127.0.0.1:${closed}`)}?host=${folder}`,
      at(`${encodeURIComponent(folder)}:${closed}`),
      `postgres://?host=${folder}&port=${closed}&user=${url.username}&password=${url.password}&dbname=${url.pathname.slice(1)}`,
    ])
      expect(await verify(each), each).toContain(FOUND);
  });

  test('takes the first host that answers and suits', async () => {
    const { at, closed, url, verify } = server;
    const silent = await silentPort();
    onTestFinished(silent.close);
    const both = at(`127.0.0.1:${closed},${url.host}`);
    for (const each of [
      both,
      `${both}?target_session_attrs=read-write`,
      `${both}?target_session_attrs=prefer-standby`,
      `${at('')}?host=127.0.0.1,${url.hostname}&port=${silent.port},${url.port}&connect_timeout=2`,
    ])
      expect(await verify(each), each).toContain(FOUND);
    expect(await verify(`${both}?target_session_attrs=standby`)).toContain(
      'No server in the URL is',
    );
    expect(await verify(at(`127.0.0.1:${closed},127.0.0.1:${closed}`))).toContain(
      'No server answers',
    );
  });

  test("accepts Prisma's parameters, and refuses those that it would ignore", async () => {
    const { url, verify } = server;
    const tuning =
      'statement_cache_size=0&pgbouncer=true&max_idle_connection_lifetime=1&connect_timeout=9&sslaccept=accept_invalid_certs&channel_binding=prefer';
    expect(await verify(`${url}?${tuning}`)).toContain(FOUND);
    for (const each of [
      'tls=true',
      'requiressl=1',
      'sslaccept=strict',
      'useSSL=true&sslmode=disable',
      'socket=a',
    ])
      expect(await verify(`${url}?${each}`), each).toContain('the drivers for PostgreSQL ignore');
  });
});

describe.each(
  mysqlEngines.flatMap((engine) => [
    ['mysql2', engine, { mysql2: usual('mysql2') }],
    ['mariadb', engine, { mariadb: extra('mariadb') }],
  ]),
)('%s', (_, engine, packages) => {
  const server = useServer(engine, packages);

  withSockets('connects to a socket', async () => {
    const { at, closed, folder, url, verify } = server;
    const path = join(folder, 'my socket');
    await forward(path, url);
    for (const each of [`socket=${path}`, `socket=(${path})`, `socketPath=${path}`])
      expect(await verify(`${at(`127.0.0.1:${closed}`)}?${each}`), each).toContain(FOUND);
  });

  test('reads rows alike, whatever the URL asks of the driver', async () => {
    for (const each of [
      'rowsAsArray=true',
      'nestTables=true',
      'nestTables=_',
      'typeCast=false',
      'metaAsArray=true',
      'charset=latin1',
      'initSql=SET sql_select_limit = 0',
      'useSSL=false&ssl=false&ssl-mode=PREFERRED',
    ])
      expect(await server.verify(`${server.url}?${each}`), each).toContain(FOUND);
  });

  test('never connects unencrypted when it is asked not to', async () => {
    const { url, verify } = server;
    for (const each of [
      'requireSSL=true',
      'tls=true',
      'tls=skip-verify',
      'useSSL=true&ssl=false',
      'ssl-ca=a.pem',
    ])
      expect(await verify(`${url}?${each}`), each).toContain('the drivers for MySQL ignore');
    // The server has no certificate that the drivers would trust.
    for (const each of ['ssl=true', 'ssl=1', 'ssl={"rejectUnauthorized":true}&tls=true'])
      expect(await verify(`${url}?${each}`), each).toMatch(
        /error while reading.*(secure|ssl|certificate)/i,
      );
  });
});

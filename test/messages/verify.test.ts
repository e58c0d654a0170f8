import { writeFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import {
  closedPort,
  entryOf,
  of,
  projectWith,
  silentPort,
  verifyIn,
  writeSqlite,
} from '../tools/verify/support.js';

const ENTRY = entryOf(of({ A: 0, B: 1 }), { default: 'B', mark: '1-2-3' });

test('what verify says', async () => {
  const [closed, silent] = [await closedPort(), await silentPort()];
  const server = (scheme, port = closed) => `${scheme}://ann:hunter2@127.0.0.1:${port}/shop`;
  const folder = projectWith([ENTRY]);
  await writeSqlite(
    join(folder, 'a.db'),
    'CREATE TABLE t (s int CHECK (s IN (0, 2))); INSERT INTO t VALUES (2)',
  );
  writeFileSync(join(folder, 'notes.txt'), 'This is no database. '.repeat(50));
  const cases = {
    differences: [folder, '--url', 'a.db'],
    'an addition that was only locked': [
      projectWith([{ ...ENTRY, migrated: [0] }]),
      '--url',
      join(folder, 'a.db'),
      '--skip-migrations',
    ],
    'no URL': [folder, '--url', ''],
    'a URL without --url': [folder, server('postgres')],
    'a misspelt option': [folder, `--uri=${server('postgres')}`],
    'a bad time limit': [folder, '--timeout', server('postgres')],
    'an unknown kind of URL': [folder, '--url', server('mongodb')],
    'a slash in the password': [
      folder,
      '--url',
      `postgres://127.0.0.1:${closed}/hunter2@127.0.0.1/shop`,
    ],
    'a hash in the password': [folder, '--url', 'postgres://ann:hunter2#@127.0.0.1/shop'],
    'a bad escape in the password': [folder, '--url', server('mysql').replace('@', '%ff@')],
    'settings in place of a URL': [folder, '--url', 'host=db password=hunter2'],
    'no database in the URL': [folder, '--url', server('mysql').replace('shop', '')],
    'TLS that the driver would ignore': [folder, '--url', `${server('mysql')}?sslaccept=strict`],
    'no lock file': [folder, '--url', 'a.db', '--lock', 'other.json'],
    'no columns': [projectWith([{ ...ENTRY, columns: [] }]), '--url', 'a.db'],
    'another dialect': [
      projectWith([ENTRY], {}, { migrate: { dialect: 'mysql' } }),
      '--url',
      'a.db',
    ],
    'no driver': [projectWith([ENTRY], {}), '--url', server('postgres')],
    'no PostgreSQL server': [folder, '--url', server('postgresql')],
    'no MySQL server': [folder, '--url', server('mariadb')],
    'no answer': [folder, '--url', server('mysql', silent.port), '--timeout', '0.1'],
    'no file': [folder, '--url', 'file:b%.db'],
    'not a database': [folder, '--url', 'notes.txt'],
  };
  const sections = [];
  for (const [title, input] of Object.entries(cases)) {
    const { exitCode, text } = await verifyIn(...input);
    sections.push(`## ${title}: exit ${exitCode}\n${text.trim()}\n`);
  }
  await silent.close();
  const report = sections.join('\n').replace(/127\.0\.0\.1:\d+/g, 'host:port');
  expect(report).not.toContain('hunter2');
  await expect(report).toMatchFileSnapshot('verify.txt');
});

test.skipIf(isBuiltin('node:sqlite'))('SQLite needs a driver that can read its log', async () => {
  const folder = projectWith([ENTRY]);
  const file = await writeSqlite(join(folder, 'a.db'), 'CREATE TABLE t (s int)');
  writeFileSync(`${file}-wal`, 'changes');
  expect((await verifyIn(folder, '--url', file)).text).toMatch(
    /a\.db-wal", which sql\.js cannot read/,
  );
  expect((await verifyIn(projectWith([ENTRY], {}), '--url', file)).text).toContain(
    'no driver for sqlite',
  );
});

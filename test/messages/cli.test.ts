import { join } from 'node:path';
import { expect, test } from 'vitest';
import { enumerant, IMPORTS, LOCK } from '../cli/project.js';
import { root, scratch, writeFiles } from '../support/files.js';

const plain = (members, name = 'Status') =>
  `${IMPORTS}export const ${name} = defineEnum(${members});`;
const stored = (members, column = {}, more = '') =>
  `${plain(members)} export const codec = enumCodec(Status, { columns: [${JSON.stringify({ table: 'posts', column: 'status', ...column })}] }); ${more}`;
const [AB, SWAPPED] = ['{ A: 0, B: 1 }', '{ A: 1, B: 0 }'];
const withLock = (text) => ({ [LOCK]: text });
const entry = {
  name: 'Status',
  module: 'a.ts',
  kind: 'enum',
  store: 'value',
  members: [
    { key: 'A', stored: 0 },
    { key: 'B', stored: 1 },
  ],
  aliases: [],
  retired: [],
};
const lockOf = (...enums) => JSON.stringify({ version: 2, enums });
const column = { table: 'posts', column: 'status' };

/** A project whose lock file has `AB` in posts.status, and whose code is now this. */
const changed = (code, more = {}) => ({
  [LOCK]: lockOf({ ...entry, columns: [column], ...more }),
  'a.ts': code,
});

const cases = [
  ['check', {}],
  ['check gone.ts', {}],
  ['check src/**/*.ts', {}],
  ['check a.ts', { 'a.ts': 'export const answer = 42;' }],
  ['check a.ts', { 'a.ts': "throw new Error('No database.');" }],
  ['check a.ts', { 'a.ts': "import './gone.js';" }],
  ['check a.ts', { 'a.ts': Buffer.from('\uFEFFexport {};', 'utf16le') }],
  ['check a.ts b.ts', { 'a.ts': plain(AB), 'b.ts': plain(SWAPPED) }],
  ['check b.ts', { ...changed(stored(AB)), 'b.ts': plain(SWAPPED) }],
  ['check --lock .', {}],
  ['check --lock gone/lock.json', {}],
  ['check', withLock('{\n<<<<<<< HEAD\n')],
  ['check', withLock('')],
  ['check', withLock(Buffer.from([0x7b, 0xe9]))],
  ['check', withLock('[]')],
  ['check', withLock('{ "version": 3 }')],
  ['check', withLock('{ "version": 2, "enums": [], "sources": 1 }')],
  ['check', withLock(lockOf({ ...entry, columns: [{}] }))],
  ['check', withLock(lockOf(entry, entry))],
  ['check --rename Status.X=B', changed(stored(AB))],
  ['check --rename State=Other', changed(stored(AB))],
  ['check --rename Status=Other', changed(stored(AB))],
  ['check', changed(stored(SWAPPED))],
  ['check', changed(stored('{ A: 0, B: 1, C: 2 }', { default: 'A' }))],
  ['check', changed(stored(AB, {}, "const Hidden = defineEnum(['h']);"), { migrated: [0] })],
  ['lock', changed(stored('{ A: 0, B: 1, C: 3e9 }'))],
  ['migrate a.ts', {}],
  ['migrate x', changed(stored(SWAPPED))],
  ['migrate x --dialect sqlite --out a.ts', changed(stored(SWAPPED))],
  ['migrate x --adopt posts.state', changed(stored(SWAPPED))],
  ['migrate x', changed(stored('{ A: 0, "C D": 1 }'))],
  ['migrate x --replace Status.B=X', changed(stored('{ A: 0 }'))],
  ['migrate x --replace Status.B=A', changed(stored(AB))],
  ['migrate x --replace Status.B=', changed(stored('{ A: 0 }', { notNull: true }))],
  [
    'migrate x',
    changed(stored(SWAPPED, { column: 'state' }, 'export const spare = enumCodec(Status);')),
  ],
  ['migrate x', changed(plain(SWAPPED), { columns: [] })],
  ['migrate x', changed(plain(AB, 'State'))],
  ['migrate x', changed(plain('{ A: 0, B: 1, C: 2 }'), { columns: [] })],
  [
    'migrate x',
    {
      ...changed(stored(SWAPPED), { columns: [{ ...column, table: 'old' }] }),
      'migrations/1.sql': 'CREATE TABLE posts (status integer)',
    },
  ],
  ['sql a.ts', {}],
  ['sql --table t --column c --sql-type int', {}],
  ['sql --column c', {}],
  ['sql --table t --array', {}],
  ['sql --type t --enum State', changed(stored(AB))],
  ['sql --type t', changed(stored(AB, {}, "export const Other = defineEnum(['o']);"))],
  [
    'sql --table t --column c',
    changed(stored(AB, {}, "export const keys = enumCodec(Status, { store: 'key' });")),
  ],
  ['generate status a', {}],
  ['generate A a', { 'a.ts': '' }],
];

test('what the command says when it stops or warns', async () => {
  const sections = [];
  for (const [index, [line, files]] of cases.entries()) {
    process.chdir(writeFiles(scratch(`messages/cli/${index}`), files));
    const { exitCode, stdout, stderr } = await enumerant(line);
    sections.push(`## enumerant ${line}: exit ${exitCode}\n${stdout}${stderr}`);
  }
  await expect(sections.join('\n')).toMatchFileSnapshot(join(root, 'test/messages/cli.txt'));
});

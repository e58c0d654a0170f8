import { existsSync, readdirSync, readFileSync, rmSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, describe, expect, test } from 'vitest';
import { useDatabase } from '../support/databases.js';
import { root, writeFiles } from '../support/files.js';
import {
  changesOf,
  entries,
  enumerant,
  expectMisuse,
  IMPORTS,
  LOCK,
  lockText,
  status,
  useProject,
  write,
} from './project.js';

const released = join(root, 'test/tools/lock/fixtures');

useProject('run');

test('any difference fails the check, and a safe one is locked', async () => {
  status("auto(['A', 'B'])");
  expect([(await enumerant('check enums.ts')).exitCode, existsSync(LOCK)]).toEqual([1, false]);
  await enumerant('lock enums.ts');
  expect(await enumerant('check enums.ts')).toEqual({
    exitCode: 0,
    stdout: 'The lock file is up to date.\n',
    stderr: '',
  });
  status("auto(['A', 'B', 'C'])");
  expect(await enumerant('check enums.ts')).toMatchObject({
    exitCode: 1,
    stdout: expect.stringMatching(/^safe +Status: C was added as 2/),
  });
  expect([
    (await enumerant('lock enums.ts')).exitCode,
    (await enumerant('check enums.ts')).exitCode,
  ]).toEqual([0, 0]);
  expect([(await enumerant('lock enums.ts')).stdout, readdirSync('.').sort()]).toEqual([
    'The lock file is up to date.\n',
    [LOCK, 'enums.ts'],
  ]);
});

test('a breaking change needs the flag, and its history lasts', async () => {
  status('{ A: 0, B: 1 }');
  await enumerant('lock enums.ts');
  const locked = lockText();
  status('{ A: 0 }');
  expect([await enumerant('lock enums.ts'), lockText()]).toMatchObject([
    { exitCode: 1, stdout: expect.stringMatching(/BREAKING Status: B was removed/) },
    locked,
  ]);
  await enumerant('lock enums.ts --allow-breaking');
  status('{ A: 0, C: 2 }');
  await enumerant('lock enums.ts');
  status('{ A: 0, C: 2, D: 1 }');
  expect((await enumerant('check enums.ts')).stdout).toMatch(/D reuses 1, which meant B/);
});

test('renames are declared, for a member or an enum', async () => {
  status("{ 'A.x=': 0 }");
  await enumerant('lock enums.ts');
  write('export const State = defineEnum({ B: 0 });');
  expect(await changesOf('check enums.ts')).toEqual(['State new', 'Status vanished']);
  await expectMisuse('lock enums.ts --rename Status.A=B', /names nothing/);
  await expectMisuse('lock enums.ts --rename Status=Other', /cannot have been renamed/);
  expect(await changesOf('lock enums.ts --rename Status=State --rename Status.A.x==B')).toEqual([
    'State moved',
    'State renamed',
  ]);
  expect(entries()).toMatchObject([{ name: 'State', retired: [] }]);
});

test('locking one module keeps the others, and a vanished enum keeps its history', async () => {
  status('{ A: 0 }', 'a.ts');
  write("export const Mode = defineFlags(['r']);", 'b.ts');
  await enumerant('lock a.ts');
  await enumerant('lock b.ts');
  expect(entries().map(({ name }) => name)).toEqual(['Mode', 'Status']);
  rmSync('a.ts');
  expect(await changesOf('lock b.ts --allow-breaking')).toEqual(['Status vanished']);
  expect(await changesOf('check b.ts')).toEqual([]);
  status('{ B: 0 }', 'c.ts');
  expect(await changesOf('check c.ts')).toContain('Status reused');
});

test('an enum that is exported again is one enum, and a namesake is refused', async () => {
  status('{ A: 0 }', 'z.ts');
  writeFiles('.', { 'index.ts': "export * from './z.js';" });
  await enumerant('lock z.ts');
  expect([await changesOf('check index.ts'), await changesOf('check index.ts z.ts')]).toEqual([
    [],
    [],
  ]);
  status('{ B: 0 }', 'other.ts');
  await expectMisuse('lock other.ts', /differs from the "Status" that is locked for "z.ts"/);
  await expectMisuse('lock other.ts z.ts', /Two enums are both named "Status"/);
});

test('a codec says how its enum is stored', async () => {
  const module = (number, codecs) =>
    write(
      `export const Status = defineEnum({ A: ${number} }); export const Rich = derive(Status, () => ({})); ${codecs}`,
    );
  module(0, "export const codec = enumCodec(Status, { store: 'key' });");
  await enumerant('lock enums.ts');
  module(
    5,
    "export const codec = enumCodec(Status, { store: 'key' }), second = enumCodec(Status, { name: 'Legacy' });",
  );
  expect(await changesOf('check enums.ts')).toEqual(['Legacy new']);
  module(0, '');
  expect(await changesOf('check enums.ts')).toEqual(['Rich storage']);
});

test('loads ESM, CommonJS, native enums and tsconfig paths', async () => {
  writeFiles('.', {
    'tsconfig.json': '{ /* a comment */ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }',
    'src/native.ts': 'export enum Axis { X, Y }',
    'a.ts': `${IMPORTS}import { Axis } from '@/native'; export const A = defineEnum(Axis satisfies object);`,
    'b.cjs': "module.exports = { B: require('enumerant').defineEnum(['b']) };",
    'c.cjs': "module.exports = require('enumerant').defineEnum(['c']);",
    'd.mjs': `${IMPORTS}export default defineEnum([await 'd']);`,
    'e.cts': `${IMPORTS}export const codec = enumCodec(defineEnum(['e']));`,
  });
  expect(await changesOf('lock a.ts b.cjs c.cjs d.mjs e.cts')).toEqual([
    'A new',
    'B new',
    'c new',
    'codec new',
    'd new',
  ]);
});

test('loads an entity with decorators, and refuses a module in UTF-16', async () => {
  write(`const mark = (..._: unknown[]) => { throw new Error('A decorator ran.'); };
    const enum Level { LOW = 1 }
    export const Status = defineEnum({ A: Level.LOW });
    @mark export class Post { @mark id!: number; constructor(@mark private title = '') {} }
    new Post();`);
  expect(await changesOf('check enums.ts')).toEqual(['Status new']);
  writeFiles('.', { 'enums.ts': Buffer.from(`\uFEFF${IMPORTS}`, 'utf16le') });
  await expectMisuse('check enums.ts', /saved as UTF-16/);
});

test('points to the encoding when a tsconfig in UTF-16 hides a path', async () => {
  const settings = '\uFEFF{ "compilerOptions": { "paths": { "@/*": ["./*"] } } }';
  writeFiles('.', {
    'names.ts': "export default ['a'];",
    'enums.ts': `${IMPORTS}import names from '@/names'; export const A = defineEnum(names);`,
    'tsconfig.json': Buffer.from(settings, 'utf16le'),
  });
  await expectMisuse('check enums.ts', /'@\/names'\n.*save each tsconfig as UTF-8/);
  writeFiles('.', { 'tsconfig.json': settings });
  expect(await changesOf('check enums.ts')).toEqual(['A new']);
});

describe('the version 1 lock file', () => {
  const text = readFileSync(join(released, 'version-1.lock.json'), 'utf8');
  const utf16 = (content) => Buffer.from(content, 'utf16le');
  beforeEach(() => void writeFiles('.', { 'enums.ts': readFileSync(join(released, 'enums.ts')) }));

  test.each([
    ['as written', text],
    ['with a byte-order mark', `\uFEFF${text}`],
    ['with CRLF', text.replaceAll('\n', '\r\n')],
    ['in UTF-16', utf16(`\uFEFF${text}`)],
    ['in UTF-16 without a mark', utf16(text)],
    ['in big-endian UTF-16', utf16(`\uFEFF${text}`).swap16()],
  ])('opens %s', async (_, content) => {
    writeFiles('.', { [LOCK]: content });
    expect(await changesOf('check enums.ts')).toEqual([]);
  });

  test('is kept whole when another enum is locked', async () => {
    writeFiles('.', { [LOCK]: text });
    write("export const Zone = defineEnum(['z']);", 'zone.ts');
    await enumerant('lock zone.ts');
    expect(entries().slice(0, -1)).toEqual(JSON.parse(text).enums);
  });

  test.each([
    [text.slice(0, 200), /truncated/],
    ['', /truncated/],
    [text.replace('\n', '\n<<<<<<< HEAD\n'), /merge conflict markers at line 2/],
    [text.replace('"version": 1', '"version": 3'), /newer version/],
    ['[]', /not a lock file/],
    ['{ "version": 1, "enums": [null] }', /Entry 1 .* is damaged/],
    [text.replace('"retired"', '"retried"'), /is damaged. Expected retired/],
    [Buffer.from(text, 'latin1'), /neither UTF-8 nor UTF-16/],
  ])('is refused when damaged, case %#', async (content, cause) => {
    writeFiles('.', { [LOCK]: content });
    await expectMisuse('lock enums.ts --allow-breaking', cause);
  });

  test('is refused past the size limit', async () => {
    writeFiles('.', { [LOCK]: text });
    truncateSync(LOCK, 33 * 2 ** 20);
    expect(await enumerant('check enums.ts')).toMatchObject({
      exitCode: 2,
      stderr: expect.stringMatching(/limit of 32 MiB/),
    });
  });
});

test.each([
  ['lock missing.ts', '', /"missing.ts" does not exist/],
  ['lock enums.ts', "throw new Error('no database');", /threw while it was loading: no database/],
  ['lock enums.ts', "throw 'text';", /loading: text/],
  ['lock enums.ts', "import './gone.js';", /Cannot find module/],
  ['lock enums.ts', 'export const = ;', /enums.ts/],
  ['lock enums.ts', 'export const E = defineEnum({ A: 1, B: 1 });', /each value once/],
  ['lock enums.ts', 'export const answer = 42;', /No enums were found/],
  ['lock enums.ts --lock .', '', /is not a file/],
  [
    'lock enums.ts --lock gone/lock.json',
    "export const E = defineEnum(['a']);",
    /could not be written/,
  ],
  ['lock', '', /no lock file/],
  ['lock enums.ts --force', '', /unknown option/],
  ['sql enums.ts', '', /Nothing says where/],
  ['sql enums.ts --column c', '', /before any --table/],
  ['sql enums.ts --table t --array', '', /before any --column/],
  [
    'sql enums.ts --type t',
    "export const A = defineEnum(['a']), B = defineEnum(['b']);",
    /one of: "A", "B"/,
  ],
  ['sql enums.ts --type t --enum B', "export const A = defineEnum(['a']);", /no enum named "B"/],
  ['sql enums.ts --type t', 'export const A = defineEnum({ A: 1 });', /cannot be a label/],
  ['generate status a', '', /cannot be the name/],
  ['generate Status a a', '', /"a"/],
  ['generate Status a --locale ../x', '', /not a valid locale/],
  ['generate Enums a --locale de', '', /would be overwritten/],
])('%s is misuse with the module %j', async (line, code, cause) => {
  write(code);
  await expectMisuse(line, cause);
});

test('--help, --version, and --json for an error', async () => {
  expect(await enumerant('sql --help')).toMatchObject({
    exitCode: 0,
    stdout: expect.stringContaining('--dialect'),
  });
  expect((await enumerant('--version')).stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
  expect(JSON.parse((await enumerant('check gone.ts --json')).stdout)).toEqual({
    ok: false,
    error: expect.stringContaining('gone.ts'),
  });
});

describe('sql', () => {
  const database = useDatabase('SQLite');
  const place =
    '--dialect sqlite --table posts --column status --not-null --default A --constraint mine --column list --array --unchecked';

  test('prints DDL and then a migration that run', async () => {
    status('{ A: 0, B: 1, C: 2, D: 3 }');
    await database.exec(
      `CREATE TABLE posts (id integer); ${(await enumerant(`sql enums.ts ${place}`)).stdout}; INSERT INTO posts VALUES (1, 1, '[3,0]'), (2, 2, NULL)`,
    );
    await enumerant('lock enums.ts');
    expect((await enumerant(`sql enums.ts ${place}`)).stdout).toBe('-- Nothing to migrate.\n');
    expect(
      (await enumerant('sql enums.ts --create --table t --column c --array --default', '')).stdout,
    ).toContain(`integer[] DEFAULT '{}'`);
    status('{ A: 5, Z: 0 }');
    await expectMisuse(`sql enums.ts ${place} --replace Status=A`, /not about a member/);
    await database.exec(
      (
        await enumerant(
          `sql enums.ts ${place} --rename Status.B=Z --replace Status.C=A --replace Status.D=`,
        )
      ).stdout,
    );
    expect(await database.rows('SELECT status, list FROM posts')).toEqual([
      { status: 0, list: '[null,5]' },
      { status: 5, list: null },
    ]);
  });

  test('--sql-type gives the type of a column, which a migration keeps', async () => {
    const ddl = async (flags) =>
      (await enumerant(`sql enums.ts --table t --column c ${flags}`)).stdout;
    status("['a', 'b']");
    expect(await ddl('--sql-type ENUM --dialect mysql')).toMatch(/enum\('a', ?'b'\)/i);
    await expectMisuse('sql enums.ts --table t --column c --sql-type enum', /only MySQL has/);
    await expectMisuse('sql enums.ts --table t --column c --sql-type int', /smallint, integer/);

    const stored = (members) =>
      write(
        `export const codec = enumCodec(defineEnum(${members}, { name: 'Status' }), { columns: [{ table: 't', column: 'c' }] });`,
      );
    stored('{ A: 0, B: 1 }');
    await enumerant('lock enums.ts');
    stored('{ A: 1, B: 0 }');
    await database.exec(`CREATE TABLE t (c text); INSERT INTO t VALUES ('["0"]')`);
    await database.exec(await ddl('--sql-type text --array --dialect sqlite'));
    expect(await database.column('SELECT c FROM t')).toEqual(['["1"]']);
  });
});

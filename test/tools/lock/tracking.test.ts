import { chmodSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readLock } from '../../../src/tools/lock/lock-file.js';
import { formatLock } from '../../../src/tools/lock/format.js';
import { root, writeFiles } from '../../support/files.js';
import {
  breakingOf,
  changesOf,
  entries,
  enumerant,
  expectMisuse,
  LOCK,
  lockText,
  reportOf,
  status,
  useProject,
  write,
} from '../../cli/project.js';

useProject('tracking');

const names = () => entries().map(({ name }) => name);
const inColumn = (column, store = 'value') =>
  `enumCodec(Status, { store: '${store}', columns: [{ table: 't', column: '${column}' }] })`;
const importing = (code, file = 'db.ts') =>
  write(`import { Status } from './enums'; ${code}`, file);

test.skipIf(process.platform === 'win32')('the lock file keeps its mode', async () => {
  status('{ A: 0 }');
  await enumerant('lock enums.ts');
  chmodSync(LOCK, 0o600);
  status('{ A: 0, B: 1 }');
  expect(await reportOf('lock')).toMatchObject({ written: true });
  expect(statSync(LOCK).mode & 0o777).toBe(0o600);
});

describe('paths', () => {
  test('a folder runs the modules that could hold an enum, and no others', async () => {
    status('{ A: 0 }', 'src/deep/[id]/a.ts');
    write('export const listing = (...keys) => defineEnum(keys);', 'src/factory.ts');
    const crash = "throw new Error('It ran.');";
    writeFiles('src', {
      'b.ts': "import { listing } from './factory';\nexport const Size = listing('s');",
      'server.ts': `import { Status } from './deep/[id]/a'; ${crash}`,
      'a.enum.test.ts': crash,
      'node_modules/enum.js': crash,
      'dist/enum.js': crash,
    });
    await enumerant('lock src');
    expect(names()).toEqual(['Size', 'Status']);
    expect(await reportOf('check')).toEqual({ ok: true, changes: [], notes: [] });
  });

  test('a bare check finds new matches of a glob, but not excluded ones', async () => {
    status('{ A: 0 }', 'src/a.enum.ts');
    await enumerant('lock src/**/*.enum.ts !src/old --lock src/lock.json');
    write("export const Mode = defineFlags(['r']);", 'src/deep/b.enum.ts');
    write("export const Old = defineEnum(['o']);", 'src/old/c.enum.ts');
    expect(await changesOf('check --lock src/lock.json')).toEqual(['Mode new']);
  });

  test('a partial check names the locked modules that it left out', async () => {
    status('{ A: 0 }', 'a.ts');
    write("export const Mode = defineFlags(['r']);", 'deep/b.ts');
    await enumerant('lock .');
    expect(await enumerant('check a.ts')).toMatchObject({
      exitCode: 0,
      stdout: expect.stringMatching(/left out: "deep\/b.ts"[^]*for these modules only/),
    });
  });

  test('an enum is judged with all of its places, whichever module is named', async () => {
    status('{ A: 0, B: 1 }');
    importing(`export const codec = ${inColumn('s')}, Other = defineEnum(['o']);`);
    await enumerant('lock .');
    status('{ A: 1, B: 0 }');
    importing(`export const codec = ${inColumn('s')}, Other = defineEnum(['p']);`);
    expect(await breakingOf('check enums.ts')).toEqual(['Status swapped t.s']);
    expect(await breakingOf('check db.ts')).toEqual(['Other removed', 'Status swapped t.s']);
  });
});

test('a cached module is compiled again once it changes', async () => {
  mkdirSync('node_modules');
  const module = (members) =>
    write(`const Status = defineEnum(${members}), codec = ${inColumn('s')};`);
  module('{ A: 0, B: 1 }');
  await enumerant('lock enums.ts');
  expect([await changesOf('check'), readdirSync('node_modules/.cache')]).toEqual([
    [],
    ['enumerant'],
  ]);
  module('{ A: 1, B: 0 }');
  expect(await breakingOf('check')).toEqual(['Status swapped t.s']);
});

describe('enums that are not plain exports', () => {
  const nested = (members) =>
    write(`const make = () => defineEnum(${members});
      export const All = { list: [make()], map: new Map([['k', make()]]), set: new Set([make()]), constructor: 'text' };
      All.self = All;
      export class Holder { static Kind = make(); }
      export const Outer = defineEnum({ X: { value: 1, inner: make() } });
      export const lazy = { get value() { throw new Error('A getter ran.'); } }, trap = new Proxy({}, { get() { throw 1; } });`);

  test('are tracked however they are nested', async () => {
    nested('{ A: 0, B: 1 }');
    await enumerant('lock enums.ts');
    nested('{ A: 1, B: 0 }');
    expect(await breakingOf('check')).toEqual(
      ['All.list.0', 'All.map.k', 'All.set.0', 'Holder.Kind', 'Outer.X.inner'].map(
        (name) => `${name} swapped`,
      ),
    );
  });

  test('are tracked if they are stored, and reported otherwise', async () => {
    const module = (members) =>
      write(`const Status = defineEnum(${members}), Unused = defineEnum(['u']), __filename = '';
        const codec = ${inColumn('s')};
        export const save = (value) => codec.encode(value);`);
    module('{ A: 0, B: 1 }');
    expect((await reportOf('lock enums.ts')).notes).toEqual([
      expect.stringMatching(/^Unused in "enums.ts" is not tracked/),
    ]);
    module('{ A: 1, B: 0 }');
    expect(await breakingOf('check')).toEqual(['Status swapped t.s']);
  });

  test('are reported in JavaScript that Node runs itself', async () => {
    write("const Hidden = defineEnum(['h']);\nexport const Shown = defineEnum(['s']);", 'a.mjs');
    write("const Inner = defineEnum(['i']);\nexport const all = { first: Inner };", 'b.mjs');
    expect((await reportOf('lock .')).notes).toEqual([expect.stringMatching(/^Hidden in "a.mjs"/)]);
    expect(names()).toEqual(['Shown', 'all.first']);
  });

  test('keep their names beside a namesake', async () => {
    const module = (key, file) =>
      write(`const Status = defineEnum(['${key}']), codec = ${inColumn(key)};`, file);
    module('z', 'z.ts');
    await enumerant('lock z.ts');
    module('a', 'a.ts');
    expect(await changesOf('lock a.ts')).toEqual(['a.ts:Status new']);
    expect(await changesOf('check')).toEqual([]);
  });
});

describe('an enum that is stored in two ways', () => {
  const stores = `export const keys = ${inColumn('k', 'key')}, values = ${inColumn('v')};`;

  test('is judged for each', async () => {
    status('{ A: 0, B: 1 }');
    importing(stores);
    await enumerant('lock .');
    status('{ A: 1, B: 0 }');
    expect(await breakingOf('check')).toEqual(['Status swapped t.v']);
    status('{ A: 0, C: 1 }');
    expect(await breakingOf('check --rename Status.B=C')).toEqual(['Status renumbered t.k']);
  });

  test('is breaking for a column that changes sides, or that loses its module', async () => {
    status('{ A: 0, B: 1 }');
    importing(stores);
    await enumerant('lock .');
    importing(`export const keys = ${inColumn('k', 'key')}, values = ${inColumn('v', 'key')};`);
    expect(await breakingOf('check')).toEqual(['Status storage t.v', 'Status column-type t.v']);
    rmSync('db.ts');
    expect(await breakingOf('check')).toEqual(['Status vanished t.k']);
  });
});

describe('after an upgrade from format 1', () => {
  const entry = (name, module, store, forms) => ({
    ...{ name, module, kind: 'enum', store, aliases: [], retired: [{ key: 'GONE', stored: 9 }] },
    members: Object.entries(forms).map(([key, stored]) => ({ key, stored })),
  });
  const lockOld = (...enums) => writeFiles('.', { [LOCK]: JSON.stringify({ version: 1, enums }) });
  const module = (members) =>
    write(`export const Status = defineEnum(${members}), All = { Inner: defineEnum(['i']) };
      const hidden = ${inColumn('k', 'key')};`);

  test('what only the new version sees fails no check, but guards its rows at once', async () => {
    lockOld(entry('Status', 'enums.ts', 'value', { A: 0, B: 1 }));
    module('{ A: 0, B: 1 }');
    expect(await reportOf('check enums.ts')).toEqual({
      ok: true,
      changes: [],
      notes: [expect.stringMatching(/more about All.Inner and Status/)],
    });
    module('{ A: 0, C: 1 }');
    expect(await breakingOf('check --rename Status.B=C')).toEqual(['Status renumbered t.k']);
    module('{ A: 1, B: 0 }');
    expect(await breakingOf('check')).toEqual(['Status swapped']);
  });

  test('locking keeps the retired values', async () => {
    lockOld(entry('Status', 'enums.ts', 'value', { A: 0, B: 1 }));
    module('{ A: 0, B: 1 }');
    await enumerant('lock');
    expect(await reportOf('check')).toEqual({ ok: true, changes: [], notes: [] });
    expect(entries().at(-1).retired).toContainEqual({ key: 'GONE', stored: 9 });
  });

  test('an entry keeps the module and the name that its codec gave it', async () => {
    status('{ A: 0 }');
    importing("export const codec = enumCodec(Status, { store: 'key' });");
    lockOld(entry('Status', 'db.ts', 'key', { A: 'A' }));
    expect(await changesOf('check enums.ts db.ts')).toEqual([]);
    lockOld(
      entry('Status', 'enums.ts', 'value', { A: 0 }),
      entry('codec', 'db.ts', 'key', { A: 'A' }),
    );
    expect([await changesOf('check db.ts'), await changesOf('check')]).toEqual([[], []]);
  });
});

describe('the version 2 lock file', () => {
  const folder = join(root, 'test/tools/lock/fixtures');
  const text = () => readFileSync(join(folder, 'version-2.lock.json'), 'utf8');

  test('opens whole, and matches its module', async () => {
    writeFiles('.', { [LOCK]: text(), 'src/stored.ts': readFileSync(join(folder, 'stored.ts')) });
    expect(formatLock(readLock(LOCK))).toBe(text());
    expect(await reportOf('lock')).toMatchObject({ written: false, changes: [] });
  });

  test.each([
    ['"notNull"', '"notnull"', /Expected columns/],
    ['"revision": 1', '"revision": -1', /Expected a revision/],
    ['"attribute"', '"property"', /Expected store/],
    ['"store": "key"', '"store": { "attribute": "id" }', /same name and store/],
    ['"src"', '1', /"sources" or "migrate"/],
  ])('is refused where %s becomes %s', async (from, to, cause) => {
    writeFiles('.', { [LOCK]: text().replace(from, to) });
    await expectMisuse('check', cause);
  });

  test('keeps any text in a key', async () => {
    status(JSON.stringify(['a\u2028b', 'c\n"d"']));
    await enumerant('lock enums.ts');
    expect([await changesOf('check'), lockText()]).toEqual([
      [],
      expect.stringContaining('a\\u2028b'),
    ]);
  });
});

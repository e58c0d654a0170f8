import { mkdirSync, readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { writeFiles as writeAll } from '../../../src/tools/shared/write-files.js';
import { useDatabase } from '../../support/databases.js';
import { writeFiles } from '../../support/files.js';
import {
  entries,
  enumerant,
  everyFile,
  expectMisuse,
  expectUnreached,
  lockText,
  migration,
  reportOf,
  status,
  useProject,
  write,
} from '../../cli/project.js';

useProject('migrate');
const database = useDatabase('SQLite');

const column = (name, more = {}) => ({ table: 't', column: name, constraint: false, ...more });
const codec = (columns, more = {}) => `enumCodec(Status, ${JSON.stringify({ columns, ...more })})`;
const module = (members, ...codecs) =>
  write(`export const Status = defineEnum(${members}), codecs = [${codecs}];`);
const plain = (members) => module(members, codec([column('s')]));
const rows = async () => (await database.rows('SELECT * FROM t')).map(Object.values);

async function start(members = '{ A: 0, B: 1 }') {
  await database.exec('CREATE TABLE t (s integer, n integer); INSERT INTO t VALUES (0, 0), (1, 1)');
  plain(members);
  await enumerant('lock enums.ts');
}

test('a rename and a removal over four columns take one command', async () => {
  const stores = [
    codec([column('a'), column('b', { array: true })]),
    codec([column('c'), column('d')], { store: 'key' }),
  ];
  await database.exec(`CREATE TABLE t (a integer, b text, c text, d text);
    INSERT INTO t VALUES (2, '[1,2]', 'PUBLISHED', 'GONE')`);
  module('{ DRAFT: 0, PUBLISHED: 1, GONE: 2 }', ...stores);
  await enumerant('lock enums.ts');
  module('{ DRAFT: 0, LIVE: 1 }', ...stores);
  await expectMisuse(
    'migrate live --dialect sqlite',
    /--rename Status.PUBLISHED=LIVE [^]*--replace Status.GONE=DRAFT /,
  );
  await database.exec(
    await migration(
      'live --dialect sqlite --rename Status.PUBLISHED=LIVE --replace Status.GONE=DRAFT',
    ),
  );
  expect(await rows()).toEqual([[0, '[1,0]', 'LIVE', 'DRAFT']]);
  expect(await reportOf('check')).toEqual({ ok: true, changes: [], notes: [] });
});

test('a new member is suggested as the rename of one removed member only', async () => {
  const stores = [codec([column('s')]), codec([column('k')], { store: 'key' })];
  module('{ A: 0, B: 1, C: 2, D: 3 }', ...stores);
  await enumerant('lock enums.ts');
  module('{ A: 0, X: 2, Y: 9 }', ...stores);
  const { stderr } = await enumerant('migrate less --dialect sqlite');
  expect(stderr.match(/--rename \S+/g)).toEqual(['--rename Status.B=Y', '--rename Status.C=X']);
});

test('settings are remembered, and swap, undo and redo each run once', async () => {
  await start();
  const scripts = [];
  for (const [members, flags] of [
    ['{ A: 1, B: 0 }', ' --dialect sqlite --out db/changes'],
    ['{ A: 0, B: 1 }', ''],
    ['{ A: 1, B: 0 }', ''],
  ]) {
    plain(members);
    scripts.push(await migration(`swap${flags}`));
  }
  for (const script of [...scripts, ...scripts]) await database.exec(script);
  expect(await rows()).toEqual([
    [1, 0],
    [0, 1],
  ]);
  expect(readdirSync('db/changes')).toHaveLength(3);
  expect(scripts[2]).toContain(entries()[0].columns[0].mark);
  expect((await enumerant('migrate again')).stdout).toBe('There is no migration to write.\n');
});

test('sql gives swap, undo and redo a mark each, and knows the default of a column', async () => {
  await database.exec('CREATE TABLE t (id integer)');
  const strict = (members) =>
    module(members, codec([{ table: 't', column: 's', notNull: true, default: 'B' }]));
  const line = 'sql --dialect sqlite --table t --column s';
  strict('{ A: 0, B: 1 }');
  await enumerant('lock enums.ts');
  await database.exec(
    `${(await enumerant(`${line} --create --not-null --default B`)).stdout} INSERT INTO t VALUES (1, 0)`,
  );
  for (const members of ['{ A: 1, B: 0 }', '{ A: 0, B: 1 }', '{ A: 1, B: 0 }']) {
    strict(members);
    await database.exec((await enumerant(line)).stdout);
    await enumerant('lock --allow-breaking');
  }
  await database.exec('INSERT INTO t (id) VALUES (2)');
  expect(await rows()).toEqual([
    [1, 1],
    [2, 0],
  ]);
});

test('a migration does not run while the one before it is missing', async () => {
  await start();
  const scripts = [];
  for (const members of ['{ A: 2, B: 3 }', '{ A: 3, B: 2 }', '{ A: 4, B: 5 }']) {
    plain(members);
    scripts.push(await migration('next --dialect sqlite'));
  }
  await database.exec(scripts[0]);
  await expect(database.exec(scripts[2])).rejects.toThrow(/revision 2 has not run on t.s/);
  await database.exec(scripts[1] + scripts[2]);
  expect((await rows()).map(([s]) => s)).toEqual([4, 5]);
});

test('a column that passes to another enum keeps counting its revisions', async () => {
  await start();
  plain('{ A: 1, B: 0 }');
  await database.exec(await migration('swap --dialect sqlite'));
  const handedOver = (members) =>
    write(`export const Status = defineEnum({ A: 1, B: 0 }), Heir = defineEnum(${members});
      export const codec = enumCodec(Heir, ${JSON.stringify({ columns: [column('s')] })});`);
  handedOver('{ A: 1, B: 0 }');
  expect(await reportOf('lock')).toMatchObject({ ok: true });
  handedOver('{ A: 0, B: 1 }');
  await migration('back');
  expect(entries()[0].columns[0].mark).toMatch(/-2$/);
});

test('--vouch lets a migration pass a view', async () => {
  await start();
  await database.exec('CREATE VIEW live AS SELECT n FROM t WHERE s = 1');
  plain('{ A: 1, B: 0 }');
  const line = 'sql --dialect sqlite --table t --column s --unchecked';
  await expect(database.exec((await enumerant(line)).stdout)).rejects.toThrow(/live/);
  await database.exec('ROLLBACK').catch(() => undefined);
  await database.exec((await enumerant(`${line} --vouch live`)).stdout);
  expect(await rows()).toEqual([
    [1, 0],
    [0, 1],
  ]);
  expect(await migration('swap --dialect sqlite --vouch live')).toContain("'live'");
});

describe('a member that lock recorded first', () => {
  const checked = (members) => module(members, codec([{ table: 't', column: 's' }]));
  const lockAddition = async () => {
    checked('{ A: 0, B: 1 }');
    await enumerant('lock enums.ts');
    const creation = await enumerant('sql --create --dialect sqlite --table t --column s');
    await database.exec(
      `CREATE TABLE t (id integer); ${creation.stdout} INSERT INTO t VALUES (1, 1)`,
    );
    checked('{ A: 0, B: 1, C: 2 }');
    await enumerant('lock');
    expect(await reportOf('check')).toMatchObject({
      ok: true,
      notes: [expect.stringMatching(/No migration has brought t.s/)],
    });
  };

  test.each([
    ['{ A: 0, B: 1, C: 2 }', 1],
    ['{ A: 1, B: 0, C: 2 }', 0],
  ])('still reaches the CHECK with %s', async (members, stored) => {
    await lockAddition();
    checked(members);
    await database.exec(`${await migration('add --dialect sqlite')} INSERT INTO t VALUES (2, 2)`);
    expect([await rows(), (await reportOf('check')).notes]).toEqual([
      [
        [1, stored],
        [2, 2],
      ],
      [],
    ]);
  });

  test('can be left to another tool', async () => {
    await lockAddition();
    await enumerant('lock --allow-breaking');
    expect(await migration('none')).toBe('');
  });
});

test('rows that hold a dropped alias are converted', async () => {
  await database.exec("CREATE TABLE t (s text); INSERT INTO t VALUES ('OLD'), ('B')");
  const keys = codec([column('s')], { store: 'key' });
  module("{ A: 0, B: 1 }, { aliases: { OLD: 'A' } }", keys);
  await enumerant('lock enums.ts');
  module("{ A: 0, B: 1 }, { aliases: { OLD: 'B' } }", keys);
  await database.exec(await migration('alias --dialect sqlite'));
  expect(await rows()).toEqual([['A'], ['B']]);
});

test('a change of store that keeps every stored form needs no migration', async () => {
  module("['a', 'b']", codec([column('s')], { store: 'ordinal' }));
  await enumerant('lock enums.ts');
  module(
    "{ a: { value: 'a', id: 0 }, b: { value: 'b', id: 1 } }",
    codec([column('s')], { store: { attribute: 'id' } }),
  );
  expect(await migration('ids')).toBe('');
  expect(entries()).toMatchObject([{ store: { attribute: 'id' }, retired: [] }]);
});

test('a rename also holds for a codec with a name of its own', async () => {
  await database.exec("CREATE TABLE t (s integer, k text); INSERT INTO t VALUES (0, 'A')");
  const stores = [codec([column('s')]), codec([column('k')], { store: 'key', name: 'Keys' })];
  module('{ A: 0 }', ...stores);
  await enumerant('lock enums.ts');
  module('{ B: 0 }', ...stores);
  await database.exec(await migration('rename --dialect sqlite --rename Status.A=B'));
  expect(await rows()).toEqual([[0, 'B']]);
});

describe('a column that the lock file lacks', () => {
  test.each([
    ['', [0, 1]],
    [' --adopt t.n', [1, 0]],
  ])('is converted only if adopted: "%s"', async (flag, expected) => {
    await start();
    module('{ A: 1, B: 0 }', codec([column('s'), column('n')]));
    await database.exec(await migration(`swap --dialect sqlite${flag}`));
    expect((await rows()).map(([, n]) => n)).toEqual(expected);
  });

  test.each([
    ['1.sql', 'ALTER TABLE "public"."t" ADD COLUMN "n" integer;', false],
    ['1/migration.sql', 'CREATE TABLE IF NOT EXISTS `t` (\n`s` integer,\n`n` integer\n);', false],
    ['1.ts', "await db.schema.alterTable('t').addColumn('n', 'integer').execute();", false],
    ['1.js', "await runner.addColumn('t', new TableColumn({ name: 'n' }));", false],
    ['1.sql', 'CREATE TABLE t (s, nn); CREATE TABLE u (id REFERENCES t, n);', true],
  ])('is new only if no earlier migration has it: %s %s', async (file, text, isNew) => {
    await start();
    writeFiles('db', { [file]: text });
    module('{ A: 1, B: 0 }', codec([column('s'), column('n')]));
    const line = 'migrate swap --dialect postgres --out db';
    if (!isNew) await expectUnreached(line, /t.n is not in the lock file, but .*--adopt t.n/);
    expect(await reportOf(isNew ? line : `${line} --adopt t.n`)).toMatchObject({ ok: true });
  });

  test('may hold the enum in another form, which a harmless change breaks', async () => {
    await start();
    writeFiles('migrations', { '1.sql': 'ALTER TABLE t ADD n integer' });
    module('{ B: 1, A: 0 }', codec([column('s')]), codec([column('n')], { store: 'ordinal' }));
    await expectUnreached('migrate order --dialect sqlite', /--adopt t.n/);
    await database.exec(await migration('order --dialect sqlite --adopt t.n'));
    expect(await rows()).toEqual([
      [0, 1],
      [1, 0],
    ]);
  });

  test('may be a renamed one', async () => {
    await start();
    module('{ A: 1, B: 0 }', codec([column('n')]));
    await expectUnreached(
      'migrate swap --dialect sqlite',
      /t.s is no longer in the code.*--adopt t.n/,
    );
    expect(await migration('swap --dialect sqlite --adopt t.n')).toContain('"n"');
  });

  test('is converted if the lock file knew none', async () => {
    await database.exec('CREATE TABLE t (s integer); INSERT INTO t VALUES (0)');
    status('{ A: 0, B: 1 }');
    await enumerant('lock enums.ts');
    status('{ A: 1, B: 0 }');
    await expectUnreached('migrate swap', /no column is known/);
    write(
      `import { Status } from './enums'; export const stored = ${codec([column('s')])};`,
      'db.ts',
    );
    await database.exec(await migration('swap db.ts --dialect sqlite'));
    expect([await rows(), entries()[0].storedIn]).toEqual([[[1]], ['db.ts']]);
  });
});

describe('what a migration would not cover is not recorded', () => {
  const model =
    "import { enumAttribute, withEnums } from 'enumerant/model'; export class Post extends withEnums(Object, { s: enumAttribute(Status, { column: 'code' }) }) {}";

  test.each([
    ['a model', model, /model attribute Post.s has no known column/],
    ['a codec', 'export const other = enumCodec(Status);', /codec other has no known column/],
    [
      'a shared column',
      `export const other = enumCodec(defineEnum({ X: 7 }), { columns: [${JSON.stringify(column('s'))}] });`,
      /t.s also holds other/,
    ],
  ])('%s', async (_, code, cause) => {
    const both = (members) =>
      write(
        `export const Status = defineEnum(${members}), stored = ${codec([column('s')])}; ${code}`,
      );
    both('{ A: 0, B: 1 }');
    await enumerant('lock enums.ts');
    both('{ A: 1, B: 0 }');
    await expectUnreached('migrate swap --dialect sqlite', cause);
    expect(await reportOf('migrate swap --dialect sqlite --allow-breaking')).toMatchObject({
      files: [expect.stringMatching(/swap.sql$/)],
      notes: expect.arrayContaining([expect.stringMatching(/^Recorded, but not migrated/)]),
    });
  });

  test('a retired value, a column that becomes an array, and a vanished enum', async () => {
    await start();
    plain('{ A: 0 }');
    await migration('drop --dialect sqlite --replace Status.B=');
    plain('{ A: 0, C: 1 }');
    await expectUnreached('migrate reuse', /C reuses a retired value/);
    module('{ A: 0 }', codec([column('s', { array: true })]));
    await expectUnreached('migrate list', /t.s changes its kind of type/);
    write('export const State = defineEnum({ A: 0 });');
    await expectUnreached('migrate gone', /add --rename Status=State/);
  });
});

describe('writing', () => {
  test('leaves the lock file alone if the migration cannot be written', async () => {
    await start();
    plain('{ A: 1, B: 0 }');
    const locked = lockText();
    await expectMisuse(
      'migrate swap --dialect sqlite --out enums.ts/inner',
      /could not be written/,
    );
    expect(lockText()).toBe(locked);
  });

  test('takes back the migration if the lock file cannot be written', () => {
    writeFiles('.', { 'journal.json': 'old' });
    mkdirSync('lock.json');
    const before = everyFile();
    const files = ['new/deep/a.sql', 'journal.json', 'lock.json'].map((path) => ({
      path,
      text: 'new',
      makesFolder: true,
    }));
    expect(() => writeAll(files)).toThrow(/"lock.json" could not be written/);
    expect(everyFile()).toEqual(before);
  });
});

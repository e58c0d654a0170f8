import { readFileSync, rmSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { conversionComment } from '../../../src/tools/lock/conversion-comment.js';
import {
  breakingOf,
  enumerant,
  expectUnreached,
  LOCK,
  lockText,
  migration,
  reportOf,
  useProject,
  write,
} from '../../cli/project.js';
import { postgresEngines, useDatabase } from '../../support/databases.js';
import { writeFiles } from '../../support/files.js';

useProject('columns');

const column = (name, more = {}) => ({ table: 't', column: name, constraint: false, ...more });
const module = (members, columns, more = {}) =>
  write(`export const Status = defineEnum(${members});
    export const codec = enumCodec(Status, ${JSON.stringify({ columns, ...more })});`);

describe('a column that another branch added', () => {
  const database = useDatabase('SQLite');
  const ADD = 'ALTER TABLE t ADD COLUMN n integer; UPDATE t SET n = s;';
  const SWAPPED = '{ A: 1, B: 0 }';

  async function merge(flags = '--dialect sqlite') {
    module('{ A: 0, B: 1 }', [column('s')]);
    await enumerant('lock enums.ts');
    const oldLock = lockText();
    module(SWAPPED, [column('s')]);
    const { files } = await reportOf(`migrate swap --out db ${flags}`);
    module(SWAPPED, [column('s'), column('n')]);
    return { oldLock, script: files[0] };
  }

  test.each([
    ['postgres', 'prisma', '0_add/migration.sql'],
    ['postgres', 'drizzle', '0000_with_the_same_number.sql'],
    ['mysql', 'sql', '1_add.sql'],
    ['sqlite', 'sql', '1_add.sql'],
    ['sqlite', 'typeorm', '1-add.ts'],
    ['sqlite', 'kysely', '1_add.ts'],
  ])('stops each command, on %s with %s', async (dialect, format, file) => {
    const { script } = await merge(`--dialect ${dialect} --format ${format}`);
    // As earlier releases wrote it.
    const released = readFileSync(script, 'utf8').replace(conversionComment('t.s'), '');
    writeFiles('.', { [script]: released, [`db/${file}`]: ADD });
    expect(await breakingOf('check')).toEqual(['Status unconverted t.n']);
    expect((await enumerant('check')).stdout).not.toMatch(/^safe/m);
    for (const line of ['lock', 'migrate next', 'migrate next --adopt t.n'])
      await expectUnreached(line, /t.n is not in the lock file. It dates from "db\//);
  });

  test.each([
    [{ 'V9__add.sql': ADD }, false],
    [
      { 'V9__create.sql': 'CREATE TABLE t (s, n)', 'V11__more.sql': 'ALTER TABLE t ALTER n' },
      false,
    ],
    [{ 'V9__rebuild.sql': 'CREATE TABLE `__new_t` (`s` integer, `n` integer)' }, false],
    [{ 'V10_1__add.sql': ADD }, true],
    [
      {
        'V1__create.sql': 'CREATE TABLE t (s, n)',
        'V11__anew.sql': `ALTER TABLE t DROP n; ${ADD}`,
      },
      true,
    ],
    [{ 'U2__undo.sql': ADD, 'schema.sql': 'CREATE TABLE t (s, n)' }, true],
    [{}, true],
  ])('is judged by the heading of a migration that leaves no mark: %j', async (files, ok) => {
    module(SWAPPED, [column('s')]);
    await enumerant('lock enums.ts');
    writeFiles('migrations', { 'V10__rename.sql': `-- ${conversionComment('t.s')}`, ...files });
    module(SWAPPED, [column('s'), column('n')]);
    expect(await reportOf('lock')).toMatchObject({ ok });
  });

  test('is converted by writing the migration again', async () => {
    const { oldLock, script } = await merge();
    writeFiles('.', { 'db/1_add.sql': ADD, [LOCK]: oldLock });
    rmSync(script);
    await database.exec(`CREATE TABLE t (s integer); INSERT INTO t VALUES (0); ${ADD}`);
    await database.exec(await migration('swap --dialect sqlite --out db --adopt t.n'));
    expect(await database.rows('SELECT * FROM t')).toEqual([{ s: 1, n: 1 }]);
    expect(await reportOf('check')).toMatchObject({ ok: true });
  });

  test('is recorded once the user answers for its rows', async () => {
    await merge();
    writeFiles('db', { '1_add.sql': ADD });
    await enumerant('lock --allow-breaking');
    expect(await reportOf('check')).toMatchObject({ ok: true });
  });
});

test.each([
  [[column('s')], { type: 'status' }, true],
  [[column('s', { sqlType: 'enum' })], {}, true],
  [[column('s')], {}, false],
])('a reorder says whether comparisons change: %j %j', async (columns, more, changes) => {
  module("['a', 'b']", columns, more);
  await enumerant('lock enums.ts');
  module("['b', 'a']", columns, more);
  const { stdout } = await enumerant('check');
  expect(/what < and ORDER BY mean will change[^]*names what compares/.test(stdout)).toBe(changes);
  expect(stdout).toContain(`Run enumerant ${changes ? 'migrate <name>' : 'lock'} to record this.`);
});

describe('a member that outgrows a smallint', () => {
  const database = useDatabase(postgresEngines.at(-1));
  const grow = async (more, stored = 70000) => {
    module('{ A: 0 }', [column('s', more)]);
    await enumerant('lock enums.ts');
    module(`{ A: 0, B: ${stored} }`, [column('s', more)]);
  };

  test('is breaking until the column is declared wider', async () => {
    await grow({ sqlType: 'smallint' });
    expect(await breakingOf('check')).toEqual(['Status column-type t.s']);
    for (const line of ['lock', 'migrate add --dialect postgres'])
      await expectUnreached(line, /cannot hold 70000[^]*Declare t.s as integer/);
    module('{ A: 0, B: 70000 }', [column('s', { sqlType: 'integer' })]);
    await database.exec('CREATE TABLE t (s smallint)');
    await database.exec(await migration('add --dialect postgres'));
    expect(await database.column('INSERT INTO t VALUES (70000) RETURNING s')).toEqual([70000]);
  });

  test.each([
    ['smallint', 32767, 0],
    ['smallint', -32769, 1],
    ['integer', 2 ** 31, 1],
  ])('is judged by the range: %s, %d', async (sqlType, stored, count) => {
    await grow({ sqlType }, stored);
    expect(await breakingOf('check')).toHaveLength(count);
  });

  test('fits on SQLite, which has one integer type', async () => {
    await grow({ sqlType: 'smallint' });
    writeFiles('.', {
      [LOCK]: JSON.stringify({ ...JSON.parse(lockText()), migrate: { dialect: 'sqlite' } }),
    });
    expect(await breakingOf('check')).toEqual([]);
  });

  test('is mentioned where the type is not declared', async () => {
    await grow({});
    expect((await reportOf('check')).changes).toMatchObject([
      { breaking: false, advice: expect.stringContaining('a smallint, which cannot hold it') },
    ]);
  });
});

test.each([
  ['is renamed', "['a', 'x', 'c']", 'x', false],
  ['is renamed behind an alias', "['a', 'x', 'c'], { aliases: { b: 'x' } }", 'x', false],
  ['is removed', "['a', 'c']", 'a', false],
  ['stays, while another is renamed', "['a', 'b', 'x']", 'a', true],
  ['is removed, and the default with it', "['a', 'c']", undefined, true],
])('if the member of a default %s: %s, %s, by hand: %s', async (_, members, now, isByHand) => {
  module("['a', 'b', 'c']", [column('s', { default: 'b' })]);
  await enumerant('lock enums.ts');
  module(members, [column('s', { default: now })]);
  const report = JSON.stringify(await reportOf('check'));
  expect(report.includes('in an ordinary migration')).toBe(isByHand);
});

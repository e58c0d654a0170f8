import { readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import {
  entries,
  enumerant,
  expectMisuse,
  expectRefusal,
  migration,
  reportOf,
  useProject,
  write,
} from '../../cli/project.js';
import { dumpOf as mysqlDump } from '../../dialects/mysql/support.js';
import { dump as postgresDump } from '../../dialects/postgres/objects.js';
import { dumpOf as sqliteDump } from '../../dialects/sqlite/support.js';
import { mysqlEngines, postgresEngines, useDatabase } from '../../support/databases.js';

useProject('development');

/** The code says no more than where the enum is stored. */
const declare = (definition, column = '') =>
  write(`export const Status = defineEnum(${definition});
export const codec = enumCodec(Status, { columns: [{ table: 't', column: 's', ${column} }] });`);

const LABELS = "['draft', 'live', 'gone']";
const NUMBERS = '{ DRAFT: 0, LIVE: 1, GONE: 2 }';
const SWAPPED = '{ DRAFT: 1, LIVE: 0, GONE: 2 }';
const RENAMED = ["['draft', 'shown', 'gone']", '--rename Status.live=shown'];

describe.each([postgresEngines.at(-1), 'SQLite', ...mysqlEngines])('--dev-url on %s', (engine) => {
  const database = useDatabase(engine);
  const { dialect } = database;
  const dump = () =>
    ({ postgres: postgresDump, sqlite: sqliteDump, mysql: mysqlDump })[dialect](database);
  const stored = async () => (await database.column('SELECT s FROM t ORDER BY id')).map(String);

  async function url() {
    if (dialect !== 'sqlite') return database.url();
    writeFileSync('dev.db', database.orm.session.client.export());
    return 'file:dev.db';
  }
  const line = async (flags = '') => `change --dev-url ${await url()} ${flags}`.trim();

  async function start(definition, type, more = '') {
    const [first, second, third] =
      definition === NUMBERS ? [0, 1, 2] : ["'draft'", "'live'", "'gone'"];
    const [column, ...constraints] = type
      .replace('MEMBERS', `${first}, ${second}, ${third}`)
      .split(' | ');
    await database.exec(`CREATE TABLE t (${['id integer PRIMARY KEY', `s ${column} DEFAULT ${second}`, ...constraints]});
      INSERT INTO t VALUES (1, ${first}), (2, ${second}), (3, ${third}); ${more}`);
    declare(definition);
    await enumerant('lock enums.ts');
  }
  const CHECKED = 'CONSTRAINT valid_status CHECK (s IN (MEMBERS))';

  /** Writes the migration, which leaves the database alone, and then runs it there. */
  async function migrate(definition, flags = '') {
    declare(definition);
    const [before, command] = [await dump(), await line(flags)];
    const file = dialect === 'sqlite' && readFileSync('dev.db');
    const script = await migration(command);
    expect(await dump()).toEqual(before);
    if (file) expect(readFileSync('dev.db')).toEqual(file);
    if (script) await database.exec(script);
    return script;
  }
  const expectStop = async (flags, cause) =>
    expectRefusal(`migrate ${await line(flags)}`, {
      exitCode: 1,
      stdout: expect.stringMatching(cause),
    });
  const verify = async () => reportOf(`verify --url ${await url()}`);

  test.each([
    ['an addition', 10, "['draft', 'live', 'gone', 'new']", '', ['draft', 'live', 'gone', 'live']],
    ['a rename', 20, ...RENAMED, ['draft', 'shown', 'gone', 'shown']],
    [
      'a removal',
      20,
      "['draft', 'gone']",
      '--replace Status.live=draft',
      ['draft', 'draft', 'gone', 'draft'],
    ],
    [
      'a swap',
      30,
      "{ draft: 'live', live: 'draft', gone: 'gone' }",
      '',
      ['live', 'draft', 'gone', 'draft'],
    ],
  ])('%s takes at most %i lines, with nothing declared', async (name, most, next, flags, rows) => {
    await start(LABELS, `varchar(9) NOT NULL | ${CHECKED}`);
    const script = await migrate(next, flags);
    const lines = script.trimEnd().split('\n');
    expect(lines.filter((each) => !each.startsWith('CREATE TABLE')).length).toBeLessThanOrEqual(
      most,
    );
    expect(script).toMatch(/^-- Written by enumerant\. In Status, /);
    expect(script).not.toMatch(/\bDO \$|FUNCTION pg_temp|PREPARE|OWNER|enumerant_test_/);
    await database.exec('INSERT INTO t (id) VALUES (4)');
    expect(await stored()).toEqual(rows);
    await expect(database.exec("INSERT INTO t VALUES (5, 'other')")).rejects.toThrow(
      /valid_status/,
    );
    expect(await verify()).toMatchObject({ ok: true, notes: [] });
    expect('mark' in entries()[0].columns[0]).toBe(name === 'a swap');
  });

  test('a refusal writes nothing, and shows all the flags that take it away', async () => {
    await start(
      LABELS,
      'varchar(9)',
      `CREATE VIEW feed AS SELECT id FROM t WHERE s = 'live';
      CREATE VIEW ${dialect === 'mysql' ? '`a "b"`' : '"a ""b"""'} AS SELECT id FROM t WHERE s LIKE 'l%';
      CREATE UNIQUE INDEX by_s ON t (s); CREATE TABLE u (s varchar(9), CONSTRAINT link FOREIGN KEY (s) REFERENCES t (s))`,
    );
    declare(RENAMED[0]);
    await expectStop(RENAMED[1], /\n {2}(?=.*--vouch feed)(?=.*--vouch 'a "b"').*\n$/);
    const { refusal } = await reportOf(`migrate ${await line(RENAMED[1])}`);
    expect(refusal.vouch.toSorted()).toEqual(
      ['a "b"', 'feed', dialect === 'sqlite' ? 'u' : 'link'].sort(),
    );
    const flags = refusal.vouch.flatMap((name) => ['--vouch', name]);
    expect(await enumerant(`migrate ${await line(RENAMED[1])}`, ...flags)).toMatchObject({
      exitCode: 0,
    });
  });

  test.each([
    'CONSTRAINT valid_status CHECK (s IS NOT NULL AND s IN (MEMBERS))',
    'CHECK (s IN (MEMBERS) AND (s = 0 OR id > 0))',
  ])('a CHECK that says more stops an addition, and verify tells: %s', async (check) => {
    await start(NUMBERS, `integer | ${check}`);
    expect((await verify()).notes).toEqual([expect.stringContaining('does not just list')]);
    declare('{ DRAFT: 0, LIVE: 1, GONE: 2, NEW: 3 }');
    await expectStop('', /does not just list the members|is about more than/);
  });

  test.runIf(dialect === 'postgres')('no flag is shown that would not help', async () => {
    await database.exec("CREATE TYPE status AS ENUM ('draft', 'live', 'gone')");
    await start(LABELS, 'status', "CREATE INDEX kept ON t (id) WHERE s <> 'gone'");
    declare("['draft', 'live']");
    const { refusal } = await reportOf(`migrate ${await line('--replace Status.gone=live')}`);
    expect(refusal).toMatchObject({
      vouch: [],
      reasons: [
        expect.stringContaining('index "kept"'),
        expect.stringContaining('CREATE INDEX kept'),
      ],
    });
  });

  test('a rerun converts what old code wrote meanwhile, with either kind of script', async () => {
    await start(LABELS, 'varchar(9)');
    for (const [next, flags, old, now] of [
      [...RENAMED, 'live', 'shown'],
      ["['draft', 'shown']", '--replace Status.gone=draft --guarded', 'gone', 'draft'],
    ]) {
      const script = await migrate(next, flags);
      await database.exec(`UPDATE t SET s = '${old}' WHERE id = 3`);
      await database.exec(script);
      expect(await stored()).toEqual(['draft', 'shown', now]);
    }
  });

  test('plain and guarded scripts alternate in one history', async () => {
    await start(NUMBERS, `integer | ${CHECKED}`);
    const history = [
      [SWAPPED, '', '1,0,2,0'],
      ['{ DRAFT: 2, LIVE: 0, GONE: 1 }', '--guarded', '2,0,1,0'],
      ['{ DRAFT: 2, LIVE: 5, GONE: 1 }', '', '2,5,1,5'],
      ['{ DRAFT: 5, LIVE: 2, GONE: 1 }', '--guarded', '5,2,1,2'],
      ['{ DRAFT: 1, LIVE: 2, GONE: 5 }', '', '1,2,5,2'],
    ];
    for (const [next, flags, rows] of history) {
      const script = await migrate(next, flags);
      expect(script.includes('It checks the database first')).toBe(flags !== '');
      await database.exec('DELETE FROM t WHERE id = 4; INSERT INTO t (id) VALUES (4)');
      expect(`${await stored()}`).toBe(rows);
      expect(await verify()).toMatchObject({ ok: true });
    }
  });

  test('a database that is behind is named so', async () => {
    await start(NUMBERS, `integer | ${CHECKED}`);
    declare('{ DRAFT: 0, LIVE: 1, GONE: 2, NEW: 3 }');
    const addition = await migration(await line());
    declare('{ DRAFT: 1, LIVE: 0, GONE: 2, NEW: 3 }');
    await expectStop('', /is behind the lock file:\n- Status in t\.s: Its CHECK refuses 3/);
    await database.exec(addition);
    await migration(await line());
    declare('{ DRAFT: 1, LIVE: 0, GONE: 2, NEW: 3, NEWER: 4 }');
    await expectStop('', /is behind[^]*no record[^]*--vouch migrations/);
    expect(await migration(await line('--vouch migrations'))).toContain('NEWER');
  });

  test.each([
    ['a swap', SWAPPED, SWAPPED],
    [
      'an addition',
      '{ DRAFT: 0, LIVE: 1, GONE: 2, NEW: 3 }',
      '{ DRAFT: 0, LIVE: 1, GONE: 2, NEW: 3 }',
    ],
    ["another branch's addition", '{ DRAFT: 0, LIVE: 1, GONE: 2, NEW: 3 }', SWAPPED],
  ])('a database that has had %s is named as ahead', async (_, applied, next) => {
    await start(NUMBERS, `integer | ${CHECKED}`);
    const lock = readFileSync('enumerant.lock.json');
    await migrate(applied);
    writeFileSync('enumerant.lock.json', lock);
    declare(next);
    await expectStop('', /is ahead of the lock file/);
  });

  test('an addition that was only locked is caught up with', async () => {
    await start(NUMBERS, `integer | ${CHECKED}`);
    declare('{ DRAFT: 0, LIVE: 1, GONE: 2, NEW: 3 }');
    await enumerant('lock');
    await migrate('{ DRAFT: 1, LIVE: 0, GONE: 2, NEW: 3 }');
    await database.exec('INSERT INTO t VALUES (4, 3)');
    expect(await stored()).toEqual(['1', '0', '2', '3']);
  });

  test('a smallint that a member outgrows is widened', async () => {
    await start(NUMBERS, 'smallint');
    await migrate('{ DRAFT: 0, LIVE: 1, GONE: 2, BIG: 70000 }');
    await database.exec('INSERT INTO t VALUES (4, 70000); INSERT INTO t (id) VALUES (5)');
    expect(await stored()).toEqual(['0', '1', '2', '70000', '1']);
  });

  test.runIf(dialect !== 'sqlite')('a native type need not be declared', async () => {
    if (dialect === 'postgres')
      await database.exec("CREATE TYPE status AS ENUM ('draft', 'live', 'gone')");
    await start(LABELS, dialect === 'postgres' ? 'status' : 'enum(MEMBERS)');
    await migrate(...RENAMED);
    await migrate("{ draft: 'shown', shown: 'draft', gone: 'gone' }");
    await migrate("{ draft: 'shown', shown: 'draft' }", '--replace Status.gone=shown');
    await database.exec('INSERT INTO t (id) VALUES (4)');
    expect(await stored()).toEqual(['shown', 'draft', 'draft', 'draft']);
    expect(await verify()).toMatchObject({ ok: true });
  });

  test('the URL is never taken from the environment, and must fit the project', async () => {
    await start(NUMBERS, 'integer');
    declare(SWAPPED);
    const other = dialect === 'sqlite' ? 'postgres' : 'sqlite';
    await expectMisuse(
      `migrate ${await line(`--dialect ${other}`)}`,
      `--dev-url is for ${dialect}`,
    );
    await expectMisuse('migrate change --dev-url ', '--dev-url is empty');
    vi.stubEnv('DATABASE_URL', await url()).stubEnv('DEV_DATABASE_URL', await url());
    const { notes, files } = await reportOf(`migrate change --dialect ${dialect} --format sql`);
    vi.unstubAllEnvs();
    expect(notes).toEqual([expect.stringContaining('--dev-url')]);
    expect(readFileSync(files[0], 'utf8').split('\n').slice(0, 3)).toEqual([
      '-- Written by enumerant. In Status, DRAFT changes from 0 to 1 and LIVE changes from 1 to 0.',
      '-- Converts the rows of t.s.',
      expect.stringContaining('It checks the database first'),
    ]);
  });
});

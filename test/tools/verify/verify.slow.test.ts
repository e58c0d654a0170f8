import { defineEnum, defineFlags } from 'enumerant';
import { enumCodec, formatPlan, planCreation, planMigration, snapshot } from 'enumerant/storage';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { markOf } from '../../../src/dialects/mark.js';
import { asUserWith } from '../../dialects/mysql/support.js';
import { mysqlEngines, postgresEngines, useDatabase } from '../../support/databases.js';
import { entryOf, of, projectWith, silentPort, verifyIn, writeSqlite } from './support.js';

const [AB, BA] = [of({ A: 0, B: 1 }), of({ A: 1, B: 0 })];
const TEXT = of({ A: 'a', B: "it's", C: 'é\\😀' });
const FLAGS = snapshot(defineFlags({ A: 1, B: 4 }));
const UNCHECKED = { constraint: false };
const descriptionsOf = ({ json, text }) =>
  json?.findings.map(({ description }) => description) ?? text;

describe.each([...postgresEngines, 'SQLite', ...mysqlEngines])('%s', (engine) => {
  const database = useDatabase(engine);
  const { dialect } = database;
  const testIf = (applies) => (applies ? test : () => undefined);
  const only = (...dialects) => testIf(dialects.includes(dialect));
  const targetOf = (columns) => ({ dialect, columns });

  async function verify(sql, enums, ...flags) {
    const folder = projectWith([enums].flat());
    if (dialect === 'sqlite')
      return verifyIn(folder, '--url', await writeSqlite(join(folder, 'a.db'), sql), ...flags);
    if (sql) await database.exec(sql);
    return verifyIn(folder, '--url', await database.url(), ...flags);
  }

  test('columns of every kind match as they are created', async () => {
    const kinds = [
      [AB, { default: 'B' }],
      [AB, { sqlType: 'text', default: 'B' }],
      [AB, { sqlType: 'smallint', array: true, default: ['B', 'A'] }],
      [TEXT, { default: 'C' }],
      [TEXT, { array: true, default: ['C', 'B'] }],
      [FLAGS, { default: ['A', 'B'] }],
      [FLAGS, { default: [] }],
      [of({ A: true, B: false }), { default: 'A' }],
      [of({ A: true, B: false }), { array: true, default: ['A'] }],
      [of({ A: 1e-7, B: 2 }), { default: 'A' }],
      [of({ A: 9007199254740993n, B: -1n }), { default: 'A' }],
      [of({ A: 9007199254740993n, B: -1n }), { array: true, default: [] }],
      [of({ A: 1, B: 'b' }), { default: 'A' }],
      ...(dialect === 'mysql' ? [[TEXT, { sqlType: 'enum', default: 'C' }]] : []),
    ];
    const entries = kinds.map(([source, column], index) =>
      entryOf(source, { ...column, column: `c'${index}` }, { name: `E${index}` }),
    );
    const creations = kinds.map(([source], index) =>
      formatPlan(planCreation(source, targetOf(entries[index].columns))),
    );
    const sql = `CREATE TABLE t (id int); ${creations.join('')} INSERT INTO t (id) VALUES (1)`;
    const { exitCode, json } = await verify(sql, entries);
    expect([json.findings, exitCode]).toEqual([[], 0]);
    expect(json.notes.filter((note) => dialect !== 'mysql' || !note.includes('emoji'))).toEqual([]);
  });

  test('names missing columns, wrong CHECKs and wrong defaults', async () => {
    const result = await verify(
      `CREATE TABLE t (other int, bare int DEFAULT 7, old int DEFAULT 0 CHECK (old IN (0, 5)), loose int CHECK (loose >= 0),
        flags int DEFAULT 2 CHECK ((flags & ~3) = 0), word varchar(9) CHECK (word IN ('a', 'z')), CHECK (bare > other))`,
      [
        entryOf(
          AB,
          {},
          {
            columns: [
              { table: 'gone', column: 's' },
              { table: 't', column: 'gone' },
              { table: 't', column: 'bare' },
              { table: 't', column: 'old', default: 'B' },
              { table: 't', column: 'loose', default: 'A' },
            ],
          },
        ),
        entryOf(FLAGS, { column: 'flags' }, { name: 'Flags' }),
        entryOf(of({ A: 'a' }), { column: 'word' }, { name: 'Word' }),
      ],
    );
    expect(result.exitCode).toBe(1);
    expect(descriptionsOf(result)).toEqual([
      'The database does not have it.',
      'The database does not have it.',
      'The lock file expects a CHECK on this column alone, and there is none.',
      'Its default is 7, which is no member.',
      'Its CHECK refuses 1, which the enum stores.',
      'Its CHECK allows 5, which the enum does not store.',
      'Its default is 0, but the lock file has 1 (B).',
      'Its CHECK allows 2, which the enum does not store.',
      'It has no default, but the lock file has 0 (A).',
      'Its CHECK refuses 4, which the enum stores.',
      'Its CHECK allows 2, which the enum does not store.',
      'Its default is 2, which is no member.',
      'Its CHECK allows "z", which the enum does not store.',
    ]);
  });

  test('counts the rows that hold no member, whatever the collation', async () => {
    const source = {
      ...of({ A: 'a', B: 'b' }, { aliases: { OLD: 'B' } }),
      retired: [{ key: 'X', stored: 'x' }],
    };
    const list = dialect === 'postgres' ? (items) => `'{${items}}'` : (items) => `'[${items}]'`;
    const result = await verify(
      `CREATE TABLE t (s varchar(9) ${dialect === 'sqlite' ? 'COLLATE NOCASE' : ''}, f int, g varchar(30), l ${dialect === 'postgres' ? 'int[]' : 'text'});
      INSERT INTO t VALUES ('a', 5, '5', ${list('0,null')}), ('A', 2, '2', ${list('1,7')}), ('x', 2, 'z', ${list('7')}),
        ('x', -1, '0', NULL), ('OLD', 0, '0', ${list('')}), ('a ', NULL, NULL, NULL)`,
      [
        entryOf(source, UNCHECKED, { fields: [{ kind: 'mongoose', name: 'Post.s' }] }),
        entryOf(FLAGS, { ...UNCHECKED, column: 'f' }, { name: 'F' }),
        entryOf(FLAGS, { ...UNCHECKED, column: 'g' }, { name: 'G' }),
        entryOf(AB, { ...UNCHECKED, column: 'l', array: true }, { name: 'L' }),
      ],
    );
    expect(descriptionsOf(result)).toEqual([
      '4 rows hold no member: "x" (2, which meant X), "A" (1), "a " (1).',
      '3 rows hold no member: "2" (2), "-1" (1).',
      '2 rows hold no member: "2" (1), "z" (1).',
      '2 items hold no member: "7" (2).',
    ]);
    expect(result.json.findings[1]).toMatchObject({ enum: 'F', place: 't.f', count: 3 });
    expect(result.json.notes).toEqual([
      'Status in t.s: 1 row holds an old name, which filters do not find: "OLD" (1).',
      'No column is known for the Mongoose path Post.s, so that was not verified.',
    ]);
  });

  test('says whose old form a row holds, and what converts it', async () => {
    const renamed = snapshot(defineEnum(['live']), {
      previous: of(['published']),
      renames: { published: 'live' },
    });
    const { json } = await verify(
      "CREATE TABLE t (s varchar(9)); INSERT INTO t VALUES ('published')",
      entryOf(renamed, UNCHECKED),
    );
    expect(json.findings).toMatchObject([
      {
        description: '1 row holds no member: "published" (1, an old form of live).',
        advice: expect.stringContaining('Running their migration again converts them'),
      },
    ]);
  });

  test('takes an alias for a member only where the codec reads it', async () => {
    const Status = defineEnum({ A: { value: 0, code: 'a' } }, { aliases: { OLD: 'A' } });
    const byKey = enumCodec(Status, { store: 'key' });
    const store = { attribute: 'code' };
    const byCode = enumCodec(Status, { store });
    expect(byKey.decode('OLD')).toBe(0);
    expect(() => byCode.decode('OLD')).toThrow('is not in');
    const result = await verify(
      `CREATE TABLE t (k varchar(9) CHECK (k IN ('A', 'OLD')), c varchar(9) CHECK (c IN ('a', 'OLD')));
      INSERT INTO t VALUES ('OLD', 'OLD')`,
      [
        entryOf(snapshot(byKey), { column: 'k' }, { name: 'Key' }),
        entryOf(snapshot(byCode), { column: 'c' }, { name: 'Code', store, attribute: undefined }),
      ],
    );
    expect(result.json.findings).toMatchObject([
      { place: 't.c', description: 'Its CHECK allows "OLD", which the enum does not store.' },
      { place: 't.c', description: '1 row holds no member: "OLD" (1).' },
    ]);
    expect(result.json.notes).toEqual([
      'Key in t.k: 1 row holds an old name, which filters do not find: "OLD" (1).',
    ]);
  });

  test('shows twenty values and counts the rest', async () => {
    const values = Array.from({ length: 25 }, (_, index) => `(${index + 10})`);
    const sql = `CREATE TABLE t (s int); INSERT INTO t VALUES ${values}`;
    expect(descriptionsOf(await verify(sql, entryOf(AB, UNCHECKED)))[0]).toMatch(
      /^25 rows hold .* "29" \(1\), and other values \(5\)\.$/,
    );
  });

  test('sees that a swap is still to be applied', async () => {
    const entry = entryOf(BA, { ...UNCHECKED, mark: markOf(AB, BA, {}, 1).text });
    const table = 'CREATE TABLE IF NOT EXISTS t (s int);';
    const columns = [{ table: 't', column: 's', ...UNCHECKED }];
    const swap = formatPlan(planMigration(AB, BA, { ...targetOf(columns), revision: 1 }));
    expect((await verify(table, entry)).text).toContain('has no record of the last migration');
    expect((await verify(table, entry, '--skip-migrations')).exitCode).toBe(0);
    expect((await verify(table + swap, entry)).exitCode).toBe(0);
  });

  only('sqlite', 'mysql')('names what is not a list', async () => {
    const sql = "CREATE TABLE t (s text); INSERT INTO t VALUES ('1'), ('[1,')";
    expect(descriptionsOf(await verify(sql, entryOf(AB, { ...UNCHECKED, array: true })))).toEqual([
      '2 items hold no member: "not a list: 1" (1), "not a list: [1," (1).',
    ]);
  });

  only('postgres', 'mysql')('names a type that is too narrow', async () => {
    const result = await verify('CREATE TABLE t (s smallint, w varchar(2))', [
      entryOf(of({ A: 1, B: 40000 })),
      entryOf(of(['ab', 'abc']), { column: 'w' }, { name: 'Word' }),
    ]);
    expect(descriptionsOf(result)).toEqual([
      expect.stringMatching(/type smallint.*, which cannot hold 40000/),
      expect.stringMatching(/\(2\), which cannot hold "abc"/),
    ]);
  });

  only('postgres', 'mysql')('tries the CHECK of a native type on its labels', async () => {
    const [sql, column] =
      dialect === 'mysql'
        ? [
            "CREATE TABLE t (s enum('a', 'b') CHECK (s IN ('a')), CHECK (s > 0))",
            { sqlType: 'enum' },
          ]
        : [
            "CREATE TYPE e AS ENUM ('a', 'b'); CREATE TABLE t (s e CHECK (s IN ('a')))",
            { native: { type: 'e' } },
          ];
    expect(descriptionsOf(await verify(sql, entryOf(of(['a', 'b', 'c']), column)))).toEqual([
      'Its labels lack "c".',
      'Its CHECK refuses "b", which the enum stores.',
    ]);
  });

  only('postgres')('sees the CHECKs and the default of a domain', async () => {
    const result = await verify(
      `CREATE DOMAIN good AS int DEFAULT 1 CHECK (VALUE IN (0, 1)); CREATE DOMAIN old AS int DEFAULT 7 CHECK (VALUE <> 1);
      CREATE DOMAIN nested AS old; CREATE TABLE t (value good, list good[], s nested)`,
      [
        entryOf(AB, { column: 'value', default: 'B' }, { name: 'Good' }),
        entryOf(AB, { column: 'list', array: true }, { name: 'List' }),
        entryOf(AB, UNCHECKED),
      ],
    );
    expect(descriptionsOf(result)).toEqual([
      'Its CHECK refuses 1, which the enum stores.',
      'Its default is 7, which is no member.',
    ]);
  });

  only('mysql')('reads numbers that are padded with zeros or kept as bits', async () => {
    const result = await verify(
      `CREATE TABLE t (s tinyint(3) zerofill DEFAULT 1, b bit(1) DEFAULT b'1', f bit(3));
      INSERT INTO t VALUES (0, 0, 5), (1, 1, 2)`,
      [
        entryOf(AB, { ...UNCHECKED, default: 'B' }),
        entryOf(AB, { ...UNCHECKED, column: 'b', default: 'B' }, { name: 'B' }),
        entryOf(FLAGS, { ...UNCHECKED, column: 'f' }, { name: 'F' }),
      ],
    );
    expect(descriptionsOf(result)).toEqual(['1 row holds no member: "2" (1).']);
  });

  only('mysql')('judges a column in its own character set and collation', async () => {
    const result = await verify(
      `CREATE TABLE t (s varchar(9) COLLATE utf8mb4_bin CHECK (s IN ('live')), l varchar(9) CHARACTER SET latin1,
        w varchar(9) CHARACTER SET utf16 CHECK (w IN ('é')), c varchar(9) COLLATE utf8mb4_general_ci)`,
      [
        entryOf(of(['LIVE']), UNCHECKED),
        entryOf(of(['é', '中']), { ...UNCHECKED, column: 'l' }, { name: 'L' }),
        entryOf(of(['é']), { ...UNCHECKED, column: 'w' }, { name: 'W' }),
        entryOf(of(['mb', 'kb', 'MB']), { ...UNCHECKED, column: 'c' }, { name: 'C' }),
      ],
    );
    expect(descriptionsOf(result)).toEqual([
      'Its CHECK refuses "LIVE", which the enum stores.',
      'It has the type varchar(9), in a character set that cannot hold "中".',
      'It has the type varchar(9), in a collation that cannot tell apart "mb" and "MB".',
    ]);
  });

  only('mysql')('says what the catalog does not let it verify', async () => {
    const result = await verify(
      "CREATE TABLE t (id int, s int DEFAULT (id), d int DEFAULT (id), e enum('😀'))",
      [
        entryOf(AB, UNCHECKED),
        entryOf(AB, { ...UNCHECKED, column: 'd', default: 'A' }, { name: 'D' }),
        entryOf(of(['😀']), { sqlType: 'enum', column: 'e' }, { name: 'E' }),
      ],
    );
    expect(descriptionsOf(result)).toEqual(['Its default is `id`, but the lock file has 0 (A).']);
    expect(result.json.notes).toEqual([
      'Status in t.s: Its default, `id`, is computed, so it was not verified.',
      expect.stringContaining('those of "😀" were verified only in the rows'),
    ]);
  });

  only('postgres')('compares native types, and lists their other columns', async () => {
    const native = { type: 'status' };
    const result = await verify(
      `CREATE TYPE status AS ENUM ('a', 'x'); CREATE DOMAIN wrapped AS status; CREATE TYPE turned AS ENUM ('b', 'a');
      CREATE TABLE t (s status DEFAULT 'a', plain text, one status); CREATE TABLE log (old status[], new wrapped, z turned);
      CREATE VIEW v AS SELECT s FROM t; INSERT INTO t (s) VALUES ('x')`,
      [
        entryOf(
          of(['a', 'b']),
          {},
          {
            columns: [
              { table: 't', column: 's', native, default: 'a' },
              { table: 't', column: 'plain', native },
              { table: 't', column: 'one', native, array: true },
            ],
          },
        ),
        entryOf(
          of(['a', 'b']),
          {},
          { name: 'Turned', columns: [], types: [{ type: 'turned' }, { type: 'gone' }] },
        ),
      ],
    );
    expect(descriptionsOf(result)).toEqual([
      'Its labels lack "b", and include "x", which the enum does not have.',
      'It is also the type of log.old, log.new, which the lock file lacks.',
      '1 row holds no member: "x" (1).',
      'It has the type text, not status.',
      'It has the type status, but the lock file has a list in each row.',
      'Its labels sort in another order than the members: "b" and "a".',
      'The database does not have it.',
    ]);
    expect(result.json.notes[0]).toContain('The rows of log.z were not read');
  });

  only('postgres')("cannot write, and follows the schema in Prisma's URL", async () => {
    await database.exec(`CREATE SCHEMA shop; CREATE TABLE shop.log (id int);
      CREATE FUNCTION shop.writes() RETURNS int LANGUAGE sql AS 'INSERT INTO shop.log VALUES (1) RETURNING 1';
      CREATE TABLE shop.t (s int DEFAULT shop.writes())`);
    const url = `${await database.url()}?schema=shop&connection_limit=1`;
    const { text } = await verifyIn(projectWith([entryOf(AB, UNCHECKED)]), '--url', url);
    expect(text).toContain('in a read-only transaction');
    expect(await database.column('SHOW transaction_read_only')).toEqual(['off']);
  });

  testIf(engine === 'PostgreSQL server')('refuses to count only some of the rows', async () => {
    const url = new URL(await database.url());
    const role = url.pathname.slice(1);
    url.searchParams.set('options', `-crole=${role}`);
    const attempt = async () =>
      (await verifyIn(projectWith([entryOf(AB)]), '--url', url.href)).text;
    await database.exec(
      `CREATE ROLE ${role}; CREATE TABLE t (s int); GRANT USAGE ON SCHEMA public TO ${role}`,
    );
    try {
      expect(await attempt()).toMatch(/no permission to read.*permission denied for table t/);
      await database.exec(`GRANT SELECT ON t TO ${role}; ALTER TABLE t ENABLE ROW LEVEL SECURITY`);
      expect(await attempt()).toMatch(/no permission to read.*row-level security/);
    } finally {
      await database.exec(`DROP OWNED BY ${role}; DROP ROLE ${role}`);
    }
  });

  testIf(engine.includes('server') || dialect === 'mysql')(
    'gives up on a locked table',
    async () => {
      await database.exec('CREATE TABLE t (s int)');
      await database.exec(dialect === 'mysql' ? 'LOCK TABLES t WRITE' : 'BEGIN; LOCK TABLE t');
      const { text } = await verify('', entryOf(AB), '--timeout', '0.3');
      await database.exec(dialect === 'mysql' ? 'UNLOCK TABLES' : 'ROLLBACK');
      expect(text).toContain('longer than the limit of 0.3 s');
    },
  );

  only('mysql')('compares labels, and sees a bad label and a stopped migration', async () => {
    const columns = [{ table: 'u', column: 's', ...UNCHECKED }];
    const [{ statements }] = planMigration(AB, BA, targetOf(columns));
    const stop = statements.findIndex((statement) => statement.includes('SET STATEMENT'));
    const result = await verify(
      `SET sql_mode = ''; CREATE TABLE t (s enum('a', 'B'), v text); INSERT INTO t (s) VALUES ('typo');
      CREATE TABLE u (s int); ${statements.slice(0, stop).join(';')}`,
      [
        entryOf(of(['a', 'b']), { sqlType: 'enum' }),
        entryOf(TEXT, { sqlType: 'enum', column: 'v' }, { name: 'V' }),
        entryOf(BA, columns[0], { name: 'U' }),
      ],
    );
    expect(descriptionsOf(result)).toEqual([
      'Its labels lack "b", and include "B", which the enum does not have.',
      '1 row holds no member: "" (1).',
      'It has the type text, which is not an ENUM.',
      'A migration of it stopped halfway.',
    ]);
  });

  only('mysql')(
    'needs no more than SELECT, and tells a hidden table from a missing one',
    async () => {
      await database.exec(
        `CREATE TABLE t (id int PRIMARY KEY, s int); ${formatPlan(planMigration(AB, BA, targetOf(entryOf(AB).columns)))}`,
      );
      const folder = projectWith([entryOf(BA, { mark: markOf(AB, BA, {}, undefined).text })]);
      const attempt = async (url) => (await verifyIn(folder, '--url', url)).text;
      expect(await asUserWith(database, 'SELECT', attempt)).toContain('matches');
      expect(await asUserWith(database, 'INSERT', attempt)).toContain('no permission to read');
      for (const password of ['50%off', 'e']) {
        const text = await asUserWith(database, 'SELECT', (url) =>
          attempt(url.replace('pass-word', password)),
        );
        expect(text).toMatch(/refused the login.*Access denied for user/);
      }
      const refused = await asUserWith(database, 'SELECT', (url) =>
        attempt(url.replace('pass-word', 'wr%40ng')),
      );
      expect(refused).toContain('refused the login');
      expect(refused).not.toMatch(/wr(@|%40)ng/);
    },
  );

  only('postgres', 'mysql')('gives up on a server that says nothing', async () => {
    const { port, close } = await silentPort();
    const url = `${dialect}://user:secret@127.0.0.1:${port}/shop`;
    const { text } = await verifyIn(projectWith([entryOf(AB)]), '--url', url, '--timeout', '0.2');
    await close();
    expect(text).toContain('longer than the limit');
  });
});

test('finds an SQLite file in each notation, also in WAL mode, and leaves it as it is', async () => {
  const folder = projectWith([entryOf(TEXT, { ...UNCHECKED, default: 'A' })]);
  const file = await writeSqlite(join(folder, 'my data.db'), 'CREATE TABLE T (S text DEFAULT "a")');
  const bytes = readFileSync(file).fill(2, 18, 20);
  writeFileSync(file, bytes);
  for (const url of [
    'my data.db',
    'file:./my%20data.db?mode=ro',
    `file://${file}`,
    `sqlite://${file}`,
  ]) {
    vi.stubEnv('DATABASE_URL', url);
    expect((await verifyIn(folder)).text).toContain('matches');
  }
  vi.unstubAllEnvs();
  expect(readFileSync(file).equals(bytes)).toBe(true);
});

import { defineFlags } from 'enumerant';
import { formatPlan, planMigration, snapshot } from 'enumerant/storage';
import { describe, expect, test } from 'vitest';
import { catalog } from '../../../src/dialects/postgres/catalog.js';
import { postgresEngines, useDatabase } from '../../support/databases.js';
import { dump } from './objects.js';
import {
  comparable,
  migrationTo,
  of,
  plainPlan,
  rerunScript,
  runScript,
  textQuery,
} from './support.js';
import { SAMPLES } from './samples.js';

const column = { table: 't', column: 's', constraint: false };
const flags = (definition) => snapshot(defineFlags(definition));
const [ABC, BAC] = [of({ A: 0, B: 1, C: 2 }), of({ A: 1, B: 0, C: 2 })];
const table = (type, ...rows) =>
  `CREATE TABLE t (id serial, s ${type}); INSERT INTO t (s) VALUES ${rows.map((row) => `(${row})`)};`;
const STATUS = "CREATE TYPE status AS ENUM ('a', 'b', 'c');";
const native = { type: 'status', columns: [column] };
const abc = of(['a', 'b', 'c']);
const list = { columns: [{ ...column, array: true }] };

/** The schema, the two enums, and the options of the migration. */
const SAME_AS_GUARDED = {
  'a list of numbers': [
    table("integer[] DEFAULT '{0,2}'", "'{0,1,NULL,2}'", "'{}'", 'NULL'),
    ABC,
    of({ A: 1, B: 2, C: 0 }),
    list,
  ],
  'a list that becomes text': [
    table("integer[] DEFAULT '{1}'", "'{0,1}'"),
    ABC,
    of({ A: 'a', B: 'b "', C: 'c' }),
    list,
  ],
  'a list of short texts': [
    table('varchar(3)[]', "'{a,b,c}'"),
    abc,
    of(['a', 'x']),
    { ...list, renames: { b: 'x' }, replacements: { c: null } },
  ],
  'a list of booleans': [
    table("boolean[] DEFAULT '{t}'", "'{t,f}'"),
    of({ A: true, B: false }),
    of({ A: false, B: true }),
    list,
  ],
  booleans: [
    table('boolean DEFAULT true', true, false),
    of({ A: true, B: false }),
    of({ A: false, B: true }),
  ],
  'booleans that become numbers': [
    table('boolean DEFAULT true', true, false),
    of({ A: true, B: false }),
    of({ A: 5, B: 6 }),
  ],
  fractions: [
    table('double precision DEFAULT 0.1', 0.1, 1e-7),
    of({ A: 0.1, B: 1e-7 }),
    of({ A: 1e-7, B: 0.1 }),
  ],
  'fractions with a scale': [
    table('numeric(4, 2)', 0.5, 1),
    of({ A: 0.5, B: 1 }),
    of({ A: 'a', B: 'b' }),
  ],
  flags: [
    table('integer DEFAULT 5', 0, 3, 7, 'NULL'),
    flags(['A', 'B', 'C']),
    flags(['B', 'A']),
    { replacements: { C: null } },
  ],
  'flags in text': [
    table('text', "'3'", "'1'"),
    flags({ A: 1, B: 2 }),
    flags({ A: 8, B: 2 }),
    { columns: [{ ...column, sqlType: 'text' }] },
  ],
  'an enum that becomes flags': [table('integer', 0, 1, 2), ABC, flags(['A', 'B', 'C'])],
  'NULL as a replacement': [
    table('integer DEFAULT 2', 1, 2),
    ABC,
    of({ A: 0, B: 1 }),
    { replacements: { C: null } },
  ],
  'an alias that goes': [
    table("text DEFAULT 'b'", "'b'", "'a'"),
    of(['a', 'c'], { aliases: { b: 'c' } }),
    of(['a', 'c']),
  ],
  'text that must stay text': [
    table('text', "'it''s'"),
    of({ A: "it's" }),
    of({ A: '\\ $body$ %s\n--;' }),
  ],
  'a declared default whose old one has no member': [
    table("text DEFAULT 'c'", "'a'"),
    abc,
    of({ a: 1, b: 2 }),
    { columns: [{ ...column, default: 'b' }] },
  ],
  'a swap under a unique index': [
    table('varchar(1) COLLATE "C" UNIQUE', "'a'", "'b'") + 'CREATE VIEW v AS TABLE t',
    of({ A: 'a', B: 'b' }),
    of({ A: 'b', B: 'a' }),
  ],
  'a foreign key between migrated columns': [
    `${table('integer', 0, 1)} CREATE TABLE l (s integer PRIMARY KEY); INSERT INTO l VALUES (0), (1);
    ALTER TABLE t ADD FOREIGN KEY (s) REFERENCES l ON UPDATE CASCADE`,
    ABC,
    BAC,
    { columns: [{ ...column, table: 'l' }, column] },
  ],
  'partitions with a trigger and a default of their own': [
    `CREATE TABLE t (id integer, s integer DEFAULT 0) PARTITION BY LIST (id);
    CREATE TABLE t1 PARTITION OF t (s DEFAULT 1) FOR VALUES IN (1); CREATE TABLE t2 PARTITION OF t DEFAULT; INSERT INTO t VALUES (1, 0), (2, 1);
    CREATE FUNCTION veto() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RETURN NULL; END';
    CREATE TRIGGER veto BEFORE UPDATE ON t FOR EACH ROW EXECUTE FUNCTION veto(); ALTER TABLE t1 ENABLE ALWAYS TRIGGER veto`,
    ABC,
    BAC,
  ],
  'a list of a native type': [
    STATUS + table("status[] DEFAULT '{b,c}'", "'{a,b,c}'"),
    abc,
    of(['c', 'a']),
    { ...native, ...list, renames: { b: 'c' }, replacements: { c: 'a' } },
  ],
  'a native alias that goes': [
    STATUS + table("status DEFAULT 'b'", "'b'"),
    of(['a', 'c'], { aliases: { b: 'c' } }),
    of(['a', 'c']),
    native,
  ],
  'a listed column without the native type': [
    `${STATUS} ${table('text', "'b'")} CREATE TABLE u (s status DEFAULT 'b')`,
    abc,
    of(['a', 'x', 'c']),
    { ...native, renames: { b: 'x' } },
  ],
  'a view with defaults': [
    `${STATUS} ${table('status', "'a'")} CREATE VIEW v AS TABLE t;
    ALTER VIEW v ALTER s SET DEFAULT 'b'; ALTER VIEW v ALTER id SET DEFAULT 7`,
    abc,
    of(['c', 'b', 'a']),
    native,
  ],
  'a policy that calls a function of the type': [
    `${STATUS} ${table('status', "'a'", "'c'")}
    CREATE FUNCTION has_status(status) RETURNS boolean LANGUAGE sql AS 'SELECT true';
    CREATE FUNCTION mine() RETURNS status LANGUAGE sql AS 'SELECT min(s) FROM t';
    CREATE OR REPLACE FUNCTION has_status(status) RETURNS boolean LANGUAGE sql AS 'SELECT $1 = mine()';
    CREATE TABLE secrets (id integer CHECK (mine() IS NOT NULL)); CREATE POLICY readers ON secrets USING (has_status('a'));
    CREATE VIEW v AS SELECT mine() IS NULL AS lost`,
    abc,
    of(['a', 'b']),
    { ...native, replacements: { c: 'b' } },
  ],
};

describe.each(postgresEngines)('%s', (engine) => {
  const database = useDatabase(engine);
  const exec = (sql) => database.exec(sql);
  const stored = () => database.column('SELECT s::text FROM t ORDER BY id');
  const byDefault = async () =>
    (await database.column('INSERT INTO t DEFAULT VALUES RETURNING s::text'))[0];
  const plan = (before, after, target = {}, options = {}) =>
    plainPlan(database, [migrationTo(before, after, { columns: [column], ...target })], options);
  const plain = async (before, after, target?, options?) =>
    runScript(database, (await plan(before, after, target, options)).steps);
  const guarded = (before, after, target = {}) =>
    runScript(
      database,
      planMigration(before, after, { dialect: 'postgres', columns: [column], ...target }),
    );

  test('what the files say, and how long they are', async () => {
    const sections = [];
    for (const [title, { schema, migration, lines, inMigrator }] of Object.entries(SAMPLES)) {
      await database.reset();
      await exec(schema);
      const { steps, locks, notes } = await plainPlan(database, [migration], { inMigrator });
      const script = formatPlan(steps);
      const heading = migration.conversion.isIdentity ? 2 : 4;
      expect(script.split('\n').length - 2 + heading, title).toBeLessThanOrEqual(lines);
      await runScript(database, steps);
      sections.push([`## ${title}`, locks, ...notes, script].join('\n'));
    }
    await expect(sections.join('\n')).toMatchFileSnapshot('plain.txt');
  });

  test.each(Object.entries(SAME_AS_GUARDED))(
    '%s: as from the guarded script',
    async (_, [schema, before, after, target]) => {
      await exec(schema);
      const initial = await dump(database);
      const { steps } = await plan(before, after, target);
      expect(await dump(database)).toEqual(initial);
      await runScript(database, steps);
      const result = await comparable(database);
      expect(result).not.toEqual(initial);
      await rerunScript(database, steps);
      expect(await comparable(database)).toEqual(result);

      await database.reset();
      await exec(schema);
      await guarded(before, after, target);
      expect(result).toEqual(await comparable(database));
    },
  );

  test('two enums share a table and a view', async () => {
    await exec(`${STATUS} CREATE TABLE t (id integer, s status, n integer); INSERT INTO t VALUES (1, 'c', 0);
      CREATE VIEW v AS SELECT s, n FROM t WHERE s <> 'b'`);
    const { steps } = await plainPlan(database, [
      migrationTo(abc, of(['a', 'x']), {
        ...native,
        renames: { b: 'x' },
        replacements: { c: 'a' },
      }),
      migrationTo(ABC, of({ A: 'p', B: 'q', C: 'r' }), { columns: [{ ...column, column: 'n' }] }),
    ]);
    await runScript(database, steps);
    expect(await database.rows('TABLE v')).toEqual([{ s: 'a', n: 'p' }]);
  });

  test('no change is no step, and a declared default is one', async () => {
    await exec(table('integer DEFAULT 1', 0));
    const added = of({ A: 0, B: 1, C: 2, D: 3 });
    expect((await plan(ABC, added, { columns: [{ ...column, default: 'B' }] })).steps).toEqual([]);
    await plain(ABC, added, { columns: [{ ...column, default: 'D' }] });
    expect(await byDefault()).toBe('3');
  });

  test.each([
    ['a shift', 'integer', 3, ABC, of({ A: 1, B: 2, C: 3 })],
    ['a cast', 'text', "'01'", abc, of({ a: 0, b: 1, c: 2 })],
    ['a reused bit', 'integer', 4, flags({ A: 1, B: 2 }), flags({ A: 2, B: 4 })],
  ])(
    '%s gives no member to a row that production has without one',
    async (_, type, stray, before, after) => {
      await exec(table(type, 'NULL'));
      const { steps } = await plan(before, after);
      await exec(`UPDATE t SET s = ${stray}`);
      await expect(runScript(database, steps)).rejects.toThrow('every_row_has_a_member');
    },
  );

  test('a partition that only production has is converted, and its trigger does not fire', async () => {
    const [schema] = SAME_AS_GUARDED['partitions with a trigger and a default of their own'];
    await exec(schema);
    const { steps } = await plan(ABC, BAC);
    await exec(
      'DROP TABLE t2; CREATE TABLE t3 PARTITION OF t DEFAULT; INSERT INTO t VALUES (3, 1)',
    );
    await runScript(database, steps);
    expect([await stored(), await byDefault()]).toEqual([['1', '0'], '1']);
  });

  describe('where production differs', () => {
    const SCHEMA = `${STATUS} ${table('status', "'a'")} CREATE POLICY p ON t USING (s = 'a');
      CREATE VIEW v AS TABLE t; GRANT SELECT ON v TO pg_monitor; ALTER VIEW v ALTER id SET DEFAULT 1;
      CREATE INDEX i ON t (id) WHERE s = 'a'; ALTER TABLE t ADD CONSTRAINT c CHECK (s <> 'b');
      CREATE FUNCTION f(status) RETURNS integer LANGUAGE sql AS 'SELECT 1';
      CREATE RULE r AS ON DELETE TO t WHERE old.s = 'a' DO INSTEAD NOTHING;
      CREATE TRIGGER g BEFORE UPDATE OF s ON t FOR EACH ROW EXECUTE FUNCTION suppress_redundant_updates_trigger()`;
    const remove = async (difference) => {
      await exec(SCHEMA);
      const { steps } = await plan(abc, of(['a', 'b']), { ...native, replacements: { c: 'a' } });
      await exec(difference);
      await runScript(database, steps);
      return steps;
    };

    test.each([
      ['policy p', "ALTER POLICY p ON t USING (s = 'a' AND id <> 1)"],
      ['policy p', 'ALTER POLICY p ON t TO pg_monitor'],
      ['view v', 'CREATE OR REPLACE VIEW v AS SELECT * FROM t WHERE id <> 1'],
      ['view v', 'ALTER VIEW v SET (security_barrier)'],
      ['view v', 'GRANT SELECT ON v TO pg_signal_backend'],
      ['view v', 'GRANT UPDATE (s) ON v TO pg_monitor'],
      ['view v', 'REVOKE SELECT ON v FROM pg_monitor'],
      ['view v', 'CREATE RULE own AS ON DELETE TO v DO INSTEAD NOTHING'],
      ['default value', 'ALTER VIEW v ALTER id SET DEFAULT 2'],
      ['index i', "DROP INDEX i; CREATE UNIQUE INDEX i ON t (id) WHERE s = 'a'"],
      ['constraint c', 'ALTER TABLE t DROP CONSTRAINT c, ADD CONSTRAINT c CHECK (id > 0)'],
      ['function f', 'ALTER FUNCTION f SECURITY DEFINER'],
      ['function f', 'REVOKE ALL ON FUNCTION f FROM PUBLIC'],
      ['rule r', 'ALTER TABLE t DISABLE RULE r'],
      ['trigger g', 'ALTER TABLE t DISABLE TRIGGER g'],
      ['type status', 'REVOKE ALL ON TYPE status FROM PUBLIC'],
      ['label d', "ALTER TYPE status ADD VALUE 'd'"],
    ])('it stops at the %s after %s', async (object, difference) => {
      await expect(remove(difference)).rejects.toThrow(new RegExp(`The ${object}.* --guarded`));
    });

    test('other owners stop nothing, and neither does a second run', async () => {
      const steps = await remove(
        'ALTER VIEW v OWNER TO pg_signal_backend; ALTER FUNCTION f OWNER TO pg_monitor; ALTER TYPE status OWNER TO pg_monitor',
      );
      await runScript(database, steps);
      expect(await database.column('SELECT enum_range(NULL::status)::text')).toEqual(['{a,b}']);
    });

    test.each([
      ['trigger touch', 'DISABLE TRIGGER touch'],
      ['rule r', 'DISABLE RULE r'],
      ['row security of posts', 'NO FORCE ROW LEVEL SECURITY'],
    ])('it does not switch on the %s', async (object, action) => {
      await exec(`${SAMPLES['a rename'].schema}; CREATE RULE r AS ON UPDATE TO posts DO ALSO NOTHING;
        ALTER TABLE posts FORCE ROW LEVEL SECURITY`);
      const { steps } = await plainPlan(database, [SAMPLES['a rename'].migration]);
      await exec(`ALTER TABLE posts ${action}`);
      await expect(runScript(database, steps)).rejects.toThrow(`The ${object} differs`);
    });

    test.each([false, true])('row security is an error, in a migrator: %s', async (inMigrator) => {
      await exec(table('text', "'b'"));
      const { steps } = await plan(
        abc,
        of(['a', 'x', 'c']),
        { renames: { b: 'x' } },
        { inMigrator },
      );
      await exec(`GRANT USAGE ON SCHEMA public TO pg_monitor; ALTER TABLE t OWNER TO pg_monitor;
        ALTER TABLE t ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY`);
      const statements = ['SET LOCAL ROLE pg_monitor', ...steps[0].statements];
      await expect(runScript(database, [{ ...steps[0], statements }])).rejects.toThrow(
        'row-level security',
      );
    });
  });

  test('grants and comments are kept, and no owner is named', async () => {
    await exec(`${STATUS} ${table('status', "'a'")} COMMENT ON TYPE status IS 'kept'; REVOKE USAGE ON TYPE status FROM PUBLIC;
      CREATE VIEW v AS TABLE t; ALTER VIEW v OWNER TO pg_monitor; GRANT SELECT, UPDATE (s) ON v TO pg_signal_backend;
      CREATE FUNCTION f(status) RETURNS integer LANGUAGE sql SECURITY DEFINER AS 'SELECT 1'; REVOKE ALL ON FUNCTION f FROM PUBLIC;
      ALTER DEFAULT PRIVILEGES IN SCHEMA public GRANT DELETE ON TABLES TO PUBLIC`);
    const details = () =>
      database.rows(`SELECT obj_description('status'::regtype, 'pg_type'), has_type_privilege('public', 'status', 'USAGE'),
        has_function_privilege('public', 'f(status)', 'EXECUTE'), has_table_privilege('public', 'v', 'DELETE') AS deletes,
        has_table_privilege('pg_signal_backend', 'v', 'SELECT'), has_column_privilege('pg_signal_backend', 'v', 's', 'UPDATE')`);
    const before = await details();
    const { steps, notes } = await plan(abc, of(['a', 'b']), native);
    await runScript(database, steps);
    expect(await details()).toEqual(before);
    expect(formatPlan(steps)).not.toMatch(/pg_monitor|postgres|IS NULL|^ALTER .* OWNER TO/m);
    expect(formatPlan(steps)).toContain(`-- ${notes[0]}\nCREATE VIEW v`);
    expect(notes.filter((note) => note.includes('its owner'))).toEqual([
      expect.stringContaining('The view v '),
    ]);
  });

  describe('a second run', () => {
    test.each(['plain', 'guarded'])(
      'of a %s rename converts what old code has written',
      async (kind) => {
        await exec(table('text', "'b'"));
        const [after, renames] = [of(['a', 'x', 'c']), { b: 'x' }];
        const steps =
          kind === 'plain'
            ? (await plan(abc, after, { renames })).steps
            : planMigration(abc, after, { dialect: 'postgres', columns: [column], renames });
        await runScript(database, steps);
        await exec("INSERT INTO t (s) VALUES ('b'), ('stray')");
        await runScript(database, steps);
        expect(await stored()).toEqual(['x', 'x', 'stray']);
        expect(await database.column('SELECT count(*)::integer FROM pg_trigger')).toEqual([
          kind === 'plain' ? 0 : 1,
        ]);
      },
    );

    test('of a guarded rename leaves a form alone that a later migration has reused', async () => {
      await exec(table('integer', 0, 1));
      const moved = of({ A: 0, B: 5, C: 2 });
      await guarded(ABC, moved, { revision: 1 });
      await guarded(moved, of({ A: 1, B: 5, C: 2 }), { revision: 2 });
      await guarded(ABC, moved, { revision: 1 });
      expect(await stored()).toEqual(['1', '5']);
    });

    test.each(['integer', 'integer DEFAULT 0'])(
      'as plain SQL does not undo a guarded swap of %s',
      async (type) => {
        await exec(table(type, 0, 1));
        const { steps } = await plan(ABC, BAC);
        await guarded(ABC, BAC);
        await rerunScript(database, steps);
        expect(await stored()).toEqual(['1', '0']);
      },
    );

    test('of a swap succeeds where it is only an UPDATE, and nothing runs outside a transaction', async () => {
      await exec(table('integer', 0, 1));
      const { steps } = await plan(ABC, BAC);
      const oneByOne = async () => {
        for (const statement of steps[0].statements) await exec(statement);
      };
      await expect(oneByOne()).rejects.toThrow(/only be used in transaction/);
      await runScript(database, steps);
      await runScript(database, steps);
      expect(await stored()).toEqual(['1', '0']);
    });
  });

  test('plain and guarded swaps of a column alternate', async () => {
    await exec(table('integer', 0, 1));
    await plain(ABC, BAC, { revision: 1 });
    await guarded(BAC, ABC, { revision: 2, follows: 1 });
    await plain(ABC, BAC, { revision: 3, follows: 2 });
    await guarded(ABC, BAC, { revision: 1 });
    expect(await stored()).toEqual(['1', '0']);
  });

  test('verify and guarded scripts read the marks of plain ones', async () => {
    await exec(STATUS + table('status', "'a'"));
    const rotation = (revision, follows?) => ({
      ...native,
      renames: { a: 'b', b: 'c', c: 'a' },
      revision,
      follows,
    });
    const stateOf = (revision) =>
      catalog.migrationState(
        textQuery(database),
        column,
        migrationTo(abc, abc, rotation(revision)).mark.text,
        native,
      );
    await guarded(abc, abc, rotation(1));
    await plain(abc, abc, rotation(10));
    await plain(abc, abc, rotation(3));
    expect([await stateOf(1), await stateOf(10), await stateOf(2)]).toEqual([
      'done',
      'done',
      'missing',
    ]);
    await guarded(abc, abc, rotation(10));
    expect(await stored()).toEqual(['a']);
    await expect(guarded(abc, abc, rotation(5))).rejects.toThrow('of revision 10, has already');
    await expect(guarded(abc, abc, rotation(12, 11))).rejects.toThrow('revision 11 has not run');
    await guarded(abc, abc, rotation(11, 10));
    expect([await stored(), await stateOf(10)]).toEqual([['b'], 'done']);
  });

  describe('a new label as the default', () => {
    const abcd = of(['a', 'b', 'c', 'd']);
    const add = (inMigrator, isList = false) =>
      plain(
        abc,
        abcd,
        { ...native, columns: [{ ...column, default: 'd', array: isList }] },
        { inMigrator },
      );

    test.each([false, true])('rewrites no table, in a migrator: %s', async (inMigrator) => {
      await exec(STATUS + table("status DEFAULT 'a'", "'a'"));
      const fileOf = () => database.column("SELECT pg_relation_filenode('t')");
      const file = await fileOf();
      await add(inMigrator);
      expect([await byDefault(), await fileOf()]).toEqual(['d', file]);
    });

    test.each(
      [plain, guarded].flatMap((run) => [
        [run.name, 'a rename', run, ['a', 'b', 'c', 'x'], { renames: { d: 'x' } }, 'x'],
        [run.name, 'a swap', run, ['a', 'b', 'd', 'c'], { renames: { d: 'c', c: 'd' } }, 'c'],
        [run.name, 'its removal', run, ['a', 'b', 'c'], { replacements: { d: 'b' } }, 'b'],
        [run.name, 'a replaced type', run, ['x', 'a'], { renames: { d: 'x' } }, 'x'],
      ]),
    )('is carried by a %s script through %s', async (_, __, run, labels, options, expected) => {
      for (const isList of [false, true]) {
        await database.reset();
        await exec(STATUS + table(isList ? 'status[]' : 'status', 'NULL'));
        await add(true, isList);
        await run(abcd, of(labels), { ...native, ...options });
        expect(await byDefault()).toBe(isList ? `{${expected}}` : expected);
      }
    });
  });
});

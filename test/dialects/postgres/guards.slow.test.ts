import { defineEnum, defineFlags } from 'enumerant';
import { formatPlan, planMigration, snapshot } from 'enumerant/storage';
import { describe, expect, test } from 'vitest';
import { postgresEngines, useDatabase } from '../../support/databases.js';
import { dump } from './objects.js';

const of = (definition, options?) => snapshot(defineEnum(definition, options));
const [plain, swapped] = [of({ A: 0, B: 1, C: 2 }), of({ A: 1, B: 0, C: 2 })];
const column = { table: 't', column: 's', constraint: false };

describe.each(postgresEngines)('%s', (engine) => {
  const database = useDatabase(engine);
  const exec = (sql) => database.exec(sql);
  const migrate = (before, after, options = {}) =>
    exec(
      formatPlan(
        planMigration(before, after, { dialect: 'postgres', columns: [column], ...options }),
      ),
    );
  const swap = (options?) => migrate(plain, swapped, options);
  const stored = (from = 't') => database.column(`SELECT s::text FROM ${from} ORDER BY id`);
  const byDefault = async (table = 't') =>
    (await database.column(`INSERT INTO ${table} (id) VALUES (9) RETURNING s::text`))[0];
  async function expectRefusal(action, message) {
    const before = await dump(database);
    await expect(action()).rejects.toThrow(message);
    expect(await dump(database)).toEqual(before);
  }

  describe('a plain column', () => {
    const create = (more = '', definition = 'integer') =>
      exec(
        `CREATE TABLE t (id integer, s ${definition}); INSERT INTO t VALUES (1, 0), (2, 1); ${more}`,
      );

    test('a rerun changes nothing, and a revision tells a redone swap from one', async () => {
      await create();
      await swap({ revision: 1 });
      await swap({ revision: 1 });
      expect(await stored()).toEqual(['1', '0']);
      await migrate(swapped, plain, { revision: 2 });
      await swap({ revision: 1 });
      expect(await stored()).toEqual(['0', '1']);
      await swap({ revision: 3 });
      await swap();
      expect(await stored()).toEqual(['1', '0']);
    });

    test('without a revision, a swap that was undone is not guessed at', async () => {
      await create();
      await swap();
      await migrate(swapped, plain);
      await expectRefusal(swap, /was undone.*revision/);
    });

    test('the record follows its table, and goes with it', async () => {
      await create();
      await swap();
      await exec('ALTER TABLE t RENAME TO u');
      await swap({ columns: [{ ...column, table: 'u' }] });
      await create();
      await swap();
      expect([await stored('u'), await stored()]).toEqual([
        ['1', '0'],
        ['1', '0'],
      ]);
    });

    test('a script stays inside the transaction of the tool that runs it', async () => {
      await create('BEGIN');
      await swap();
      await expect(migrate(swapped, of({ A: 1 }))).rejects.toThrow(/holds 0.*UPDATE t /);
      await exec('ROLLBACK');
      expect(await database.column("SELECT to_regclass('t')::text")).toEqual([null]);
    });

    test.each([
      [
        'foreign key "t_s_fkey"',
        'CREATE TABLE l (s integer PRIMARY KEY); INSERT INTO l VALUES (0), (1); ALTER TABLE t ADD FOREIGN KEY (s) REFERENCES l',
      ],
      ['index "x"', 'CREATE INDEX x ON t (id) WHERE s = 1'],
      ['view "x"', 'CREATE VIEW x AS SELECT id FROM t WHERE s < 2'],
      ['view "x"', 'CREATE VIEW x AS SELECT s FROM t ORDER BY s'],
      ['view "x"', 'CREATE VIEW x AS SELECT s FROM t UNION SELECT 1'],
      ['view "x"', 'CREATE VIEW x AS SELECT id FROM t AS u (id, y) WHERE y = 1'],
      ['view "x"', 'CREATE VIEW x AS SELECT id FROM t WHERE s = 2 - 1'],
      ['materialized view "x"', 'CREATE MATERIALIZED VIEW x AS SELECT s FROM t'],
      ['default of "s"', 'CREATE VIEW x AS SELECT s FROM t; ALTER VIEW x ALTER s SET DEFAULT 1'],
      ['domain "x"', 'CREATE DOMAIN x AS integer DEFAULT 1; ALTER TABLE t ALTER s TYPE x'],
      [
        'function "x"',
        "CREATE FUNCTION x() RETURNS void LANGUAGE sql AS 'INSERT INTO t VALUES (3, 1)'",
      ],
      [
        'function "x"',
        "CREATE FUNCTION x() RETURNS void LANGUAGE sql AS 'DELETE FROM t WHERE s = 2 - 1'",
      ],
      ['function "x"', "CREATE FUNCTION x(t) RETURNS boolean LANGUAGE sql AS 'SELECT $1.s = 1'"],
      [
        'function "x"',
        `CREATE TABLE history (LIKE t); CREATE FUNCTION x() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN INSERT INTO history SELECT OLD.*; RETURN NEW; END';
        CREATE TRIGGER keep AFTER UPDATE ON t FOR EACH ROW EXECUTE FUNCTION x()`,
      ],
    ])('a swap stops for %s, and an addition does not: %s', async (name, definition) => {
      await create(definition);
      await expectRefusal(swap, name);
      await migrate(plain, of({ A: 0, B: 1, C: 2, D: 2 ** 20 }));
      await swap({ vouch: [name.split('"')[1]] });
      expect(await stored()).toEqual(['1', '0']);
    });

    test('a partition key stops it, and other partitions are converted with their parent', async () => {
      await exec(
        'CREATE TABLE t (id integer, s integer) PARTITION BY LIST (s); CREATE TABLE t1 PARTITION OF t FOR VALUES IN (1)',
      );
      await expectRefusal(swap, 'partition key of "t"');
      await exec(`DROP TABLE t; CREATE TABLE t (id integer, s integer DEFAULT 0) PARTITION BY LIST (id);
        CREATE TABLE t1 PARTITION OF t (s DEFAULT 1) DEFAULT; INSERT INTO t VALUES (1, 0)`);
      await expectRefusal(() => swap({ columns: [{ ...column, table: 't1' }] }), /inherited/);
      await swap();
      expect([await stored(), await byDefault(), await byDefault('t1')]).toEqual([['1'], '1', '0']);
    });

    test('a lookup table that is migrated too keeps its foreign key', async () => {
      await create(`CREATE TABLE l (s integer PRIMARY KEY, label text); INSERT INTO l VALUES (0, 'A'), (1, 'B');
        ALTER TABLE t ADD FOREIGN KEY (s) REFERENCES l ON UPDATE CASCADE`);
      await swap({ columns: [{ ...column, table: 'l' }, column] });
      expect(
        await database.column('SELECT label || s FROM t JOIN l USING (s) ORDER BY id'),
      ).toEqual(['A1', 'B0']);
      await expect(exec('INSERT INTO t VALUES (3, 2)')).rejects.toThrow(/foreign key/);
    });

    test('triggers, rules and row security neither act nor hide rows, and are as they were', async () => {
      const role = `owner_${crypto.randomUUID().slice(0, 8)}`;
      await create(`BEGIN; CREATE ROLE ${role}; GRANT ALL ON SCHEMA public TO ${role}; ALTER TABLE t OWNER TO ${role};
        CREATE FUNCTION veto() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RETURN NULL; END';
        CREATE TRIGGER veto BEFORE UPDATE ON t FOR EACH ROW EXECUTE FUNCTION veto(); ALTER TABLE t ENABLE ALWAYS TRIGGER veto;
        CREATE RULE never AS ON UPDATE TO t DO INSTEAD NOTHING;
        ALTER TABLE t ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY; SET LOCAL ROLE ${role}`);
      await swap();
      expect(await stored()).toEqual([]);
      await exec('RESET ROLE');
      expect(await stored()).toEqual(['1', '0']);
      expect(
        await database.column(
          "SELECT tgenabled::text || ev_enabled::text FROM pg_trigger, pg_rewrite WHERE tgname = 'veto' AND rulename = 'never'",
        ),
      ).toEqual(['AO']);
      await exec('ROLLBACK');
    });

    test('a declared default is not converted again, and a computed one is not frozen', async () => {
      await create('', 'integer DEFAULT 1');
      await swap({ columns: [{ ...column, default: 'A' }] });
      expect(await byDefault()).toBe('1');
      await exec("ALTER TABLE t ALTER s SET DEFAULT length('x')");
      await expectRefusal(() => migrate(swapped, plain), /default of t.s is computed/);
    });

    test('a wider type keeps views with their options, comments and grants', async () => {
      await create(`CREATE VIEW v WITH (security_barrier) AS SELECT id, s FROM t WHERE s = 1 WITH CHECK OPTION;
        CREATE VIEW w AS SELECT * FROM v; GRANT SELECT ON v TO PUBLIC; GRANT UPDATE (s) ON w TO PUBLIC; COMMENT ON COLUMN w.s IS 'it''s';
        ALTER DEFAULT PRIVILEGES IN SCHEMA public GRANT DELETE ON TABLES TO PUBLIC`);
      const details = () =>
        database.rows(`SELECT reloptions, has_table_privilege('public', oid, 'SELECT') AS reads, has_table_privilege('public', oid, 'DELETE') AS deletes,
          has_column_privilege('public', oid, 's', 'UPDATE') AS updates, col_description(oid, 2) FROM pg_class WHERE relname IN ('v', 'w') ORDER BY relname`);
      const before = await details();
      await migrate(plain, of({ A: 0, B: 1, C: 2, D: 3e9 }));
      await exec('INSERT INTO t VALUES (3, 3e9)');
      expect([await details(), await stored('w')]).toEqual([before, ['1']]);
    });

    test('only a CHECK that is about the column alone is replaced', async () => {
      await create('ALTER TABLE t ADD CONSTRAINT both_ CHECK (s < 3 AND id > 0)');
      const checked = (constraint) => () => swap({ columns: [{ ...column, constraint }] });
      await expectRefusal(checked('both_'), /more than t.s/);
      await expectRefusal(checked(undefined), /no CHECK named t_s_check/);
      await expectRefusal(() => swap({ columns: [{ ...column, column: 'x' }] }), /no column x/);
    });

    test('a test of a flag that stays does not stop flags that move', async () => {
      await create(
        'CREATE VIEW x AS SELECT id FROM t WHERE s & 4 <> 0; CREATE VIEW y AS SELECT id FROM t WHERE s & 1 <> 0',
      );
      const flags = [
        ['A', 'B', 'C'],
        ['B', 'A', 'C'],
      ].map((names) => snapshot(defineFlags(names)));
      await expectRefusal(() => migrate(flags[0], flags[1]), /in: view "y"\./);
    });
  });

  describe('a native type', () => {
    const create = (more = '') =>
      exec(`CREATE TYPE status AS ENUM ('a', 'b', 'c'); CREATE TABLE t (id integer, s status DEFAULT 'b');
        INSERT INTO t VALUES (1, 'a'), (2, 'b'); ${more}`);
    const change = (names, options = {}) =>
      migrate(of(['a', 'b', 'c']), of(names), { type: 'status', columns: [], ...options });
    const rename = () => change(['a', 'x', 'c'], { renames: { b: 'x' } });

    test('labels that trade places do so once', async () => {
      await create();
      for (let run = 0; run < 2; run++)
        await change(['a', 'b', 'c'], { renames: { a: 'b', b: 'a' } });
      expect([await stored(), await byDefault()]).toEqual([['b', 'a'], 'a']);
    });

    test('a replaced type keeps its owner, comment and grants, and what is built on it', async () => {
      await create(`ALTER TYPE status OWNER TO pg_monitor; COMMENT ON TYPE status IS 'kept'; REVOKE USAGE ON TYPE status FROM PUBLIC;
        CREATE VIEW v AS SELECT * FROM t WHERE s = 'b'; CREATE UNIQUE INDEX i ON t (id) WHERE s = 'b'; COMMENT ON INDEX i IS 'too';
        CREATE FUNCTION having_status(status) RETURNS SETOF t LANGUAGE sql AS 'SELECT * FROM t WHERE s = $1'; REVOKE ALL ON FUNCTION having_status FROM PUBLIC`);
      const details = () =>
        database.rows(
          "SELECT typowner, typacl::text, has_function_privilege('public', 'having_status(status)', 'EXECUTE'), obj_description(oid, 'pg_type') AS type, obj_description('i'::regclass) AS index FROM pg_type WHERE typname = 'status'",
        );
      const before = await details();
      await change(['a', 'x'], { renames: { b: 'x' } });
      expect([
        await details(),
        await stored("having_status('x') JOIN v USING (id, s)"),
        await byDefault(),
      ]).toEqual([before, ['x'], 'x']);
    });

    test.each([
      "CREATE VIEW x AS SELECT id FROM t WHERE s::text LIKE 'b%'",
      "CREATE FUNCTION x(status) RETURNS boolean LANGUAGE sql AS $$ SELECT $1 = 'b' $$",
      "CREATE FUNCTION x() RETURNS void LANGUAGE sql AS $$ DELETE FROM t WHERE s = ANY ('{a,b}') $$",
    ])('a rename stops for %s', async (definition) => {
      await create(definition);
      await expectRefusal(rename, '"x"');
    });

    test.each([
      ["CREATE VIEW x AS SELECT id FROM t WHERE s = 'c'", ['a', 'b'], 'view "x"'],
      ["CREATE VIEW x AS SELECT id FROM t WHERE s > 'a'", ['b', 'a', 'c'], 'view "x"'],
      ['CREATE DOMAIN x AS status', ['a', 'b'], /type x depends.*Drop that before/],
      ["ALTER TYPE status ADD VALUE 'x'", ['a', 'b'], "label 'x'"],
    ])('a replacement stops for %s', async (definition, names, message) => {
      await create();
      await exec(definition);
      await expectRefusal(() => change(names), message);
    });

    test('a listed column of another type is migrated too', async () => {
      await create(
        "CREATE TABLE audit (id integer, s text CHECK (s IN ('a', 'b', 'c'))); INSERT INTO audit VALUES (1, 'b')",
      );
      await change(['a', 'x', 'c'], {
        renames: { b: 'x' },
        columns: ['t', 'audit'].map((table) => ({ table, column: 's' })),
      });
      expect([await stored(), await stored('audit')]).toEqual([['a', 'x'], ['x']]);
    });

    test('a new label becomes the default once it is committed', async () => {
      await create();
      await change(['a', 'b', 'c', 'd'], { columns: [{ ...column, default: 'd' }] });
      expect(await byDefault()).toBe('d');
    });

    test('rows that hold an old name are converted when its alias goes', async () => {
      await create();
      await migrate(of(['a', 'c'], { aliases: { b: 'c' } }), of(['a', 'c']), {
        type: 'status',
        columns: [],
      });
      expect(await stored()).toEqual(['a', 'c']);
    });
  });
});

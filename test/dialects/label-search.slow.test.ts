import { defineEnum } from 'enumerant';
import { planMigration, snapshot } from 'enumerant/storage';
import { describe, expect, test } from 'vitest';
import { allEngines, mysqlEngines, useDatabase } from '../support/databases.js';

const of = (names) => snapshot(defineEnum(names));
const ROLES = ['viewer', 'editor', 'admin'];

const plpgsql = (name, signature, body) =>
  `CREATE FUNCTION ${name}${signature} LANGUAGE plpgsql AS $$ ${body} $$`;
const view = (query) => `CREATE VIEW x AS SELECT ${query}`;

/** Definitions beside `users.role`, of which `admin` is renamed. `teams.role` is another enum. */
const STOPS = {
  all: [
    view("id FROM users WHERE role = 'admin'"),
    view("id FROM users WHERE role NOT IN ('viewer', 'admin')"),
    view("id FROM users WHERE upper(role) = 'ADMIN'"),
    view("id FROM users WHERE role LIKE 'ad%'"),
    view("id FROM users WHERE lower(role) NOT LIKE 'ad%'"),
    view("id FROM users WHERE substr(role, 1, 2) = 'ad'"),
    view("id FROM users WHERE role > 'b'"),
    view('id FROM users ORDER BY name, role LIMIT 1'),
    view('id, role FROM users ORDER BY 2'),
    view('max(role) AS top FROM users'),
    view("t.id FROM teams t JOIN users u ON u.id = t.id WHERE t.role = 'a' AND u.role = 'admin'"),
    view("t.id FROM teams t JOIN users u ON u.id = t.id WHERE coalesce(u.role, t.role) = 'admin'"),
    view("id FROM (SELECT id, role AS name FROM users) q WHERE name = 'admin'"),
    view("'admin' AS wanted"),
    `CREATE VIEW v AS SELECT role AS kind FROM users; ${view("kind FROM v WHERE kind = 'admin'")}`,
    `CREATE VIEW v AS SELECT role AS kind FROM users; CREATE VIEW w AS SELECT kind AS sort FROM v;
      ${view("sort FROM w WHERE sort LIKE 'a%'")}`,
  ],
  postgres: [
    "CREATE POLICY x ON teams USING (my_role() <> 'admin')",
    "CREATE POLICY x ON teams USING (my_role() LIKE 'ad%')",
    "ALTER TABLE teams ADD CONSTRAINT x CHECK (id > 0 OR my_role() IN ('viewer', 'admin'))",
    "ALTER TABLE teams ADD x boolean DEFAULT has_role('admin')",
    "CREATE INDEX x ON users (id) WHERE role = 'admin'",
    'CREATE MATERIALIZED VIEW x AS SELECT role FROM users',
    'CREATE VIEW v AS SELECT role AS kind FROM users; CREATE MATERIALIZED VIEW x AS SELECT kind FROM v',
    plpgsql('x', '() RETURNS trigger', "BEGIN PERFORM has_role('admin'); RETURN NEW; END"),
    plpgsql('x', '() RETURNS boolean', "BEGIN RETURN my_role() = ANY ('{editor, admin}'); END"),
    plpgsql('x', '() RETURNS void', "BEGIN EXECUTE 'SELECT has_role(''admin'')'; END"),
    plpgsql('x', '() RETURNS boolean', 'BEGIN RETURN has_role($q$admin$q$); END'),
    plpgsql('x', "(wanted text DEFAULT 'admin') RETURNS boolean", 'BEGIN RETURN true; END'),
    plpgsql(
      'x',
      '() RETURNS void',
      "DECLARE n integer; role text := my_role(); BEGIN IF role = 'admin' THEN DELETE FROM teams; END IF; END",
    ),
    plpgsql(
      'x',
      '() RETURNS boolean',
      "DECLARE v text; BEGIN SELECT role INTO v FROM users; RETURN v ~ '^ad'; END",
    ),
    ...[
      'SELECT role INTO v FROM users;',
      'SELECT role INTO v FROM teams; v := my_role();',
      'SELECT role INTO v FROM teams; v = my_role();',
      'SELECT role INTO v FROM teams; SELECT id, role INTO n, v FROM users;',
      'SELECT role INTO v FROM teams; FOR v IN SELECT role FROM users LOOP END LOOP;',
    ].map((statements) =>
      plpgsql(
        'x',
        '() RETURNS boolean',
        `DECLARE n integer; v text; BEGIN ${statements} RETURN v = 'admin'; END`,
      ),
    ),
    plpgsql(
      'x',
      '(v text) RETURNS boolean',
      "BEGIN IF v = 'admin' THEN SELECT role INTO v FROM teams; END IF; END",
    ),
    view("jsonb_build_object('admin', 1) -> my_role() AS n"),
    `${plpgsql('f', '() RETURNS trigger', 'BEGIN RETURN NEW; END')};
      CREATE TRIGGER x AFTER INSERT ON teams FOR EACH ROW EXECUTE FUNCTION f('admin')`,
  ],
  sqlite: [
    view('id FROM users WHERE role = "admin"'),
    `CREATE VIEW v (kind) AS SELECT role FROM users; ${view("kind FROM v WHERE kind GLOB 'a*'")}`,
    "CREATE INDEX x ON users (id) WHERE role = 'admin'",
    "ALTER TABLE users ADD x AS (role = 'admin')",
    "CREATE TRIGGER x AFTER DELETE ON users WHEN old.role = 'admin' BEGIN SELECT 1; END",
    "CREATE TRIGGER x AFTER INSERT ON teams BEGIN INSERT INTO users VALUES (9, 'n', 'admin'); END",
  ],
  mysql: [
    view("id FROM teams WHERE my_role() <> 'admin'"),
    view("id FROM teams WHERE my_role() LIKE 'ad%'"),
    "ALTER TABLE users ADD CONSTRAINT x CHECK (id > 0 OR role = 'admin')",
    "CREATE TRIGGER x BEFORE INSERT ON teams FOR EACH ROW SET @allowed = has_role('admin')",
    'CREATE PROCEDURE x() DELETE FROM users WHERE role = "admin"',
    'CREATE PROCEDURE x() SELECT id, role FROM users ORDER BY 2',
    "CREATE PROCEDURE x(role text) IF role = 'admin' THEN DELETE FROM teams; END IF",
    "CREATE EVENT x ON SCHEDULE EVERY 1 DAY DISABLE DO INSERT INTO users VALUES (9, 'n', 'admin')",
  ],
};

const PASSES = {
  all: [
    view("id FROM users WHERE role = 'viewer' OR role = name"),
    view("id FROM users WHERE lower(name) LIKE 'ad%' ORDER BY name"),
    view("id, role FROM users WHERE name = 'admin' OR lower(name) = 'admin'"),
    view('role, count(role) AS n FROM users GROUP BY role HAVING count(role) > 1'),
    view("id FROM teams WHERE role = 'admin'"),
    view("id FROM teams WHERE role IN ('a', 'admin') AND role LIKE 'a%' ORDER BY role"),
    view("CASE role WHEN 'a' THEN 1 WHEN 'admin' THEN 2 END AS n FROM teams"),
    view("u.role FROM teams AS t JOIN users u ON u.id = t.id WHERE t.role <> 'admin'"),
    view("id FROM users WHERE id IN (SELECT teams.id FROM teams WHERE 'admin' = teams.role)"),
    `CREATE VIEW v AS SELECT role FROM teams; ${view("role FROM v WHERE role = 'admin'")}`,
    `CREATE TABLE x (id integer REFERENCES users (id),
      role varchar(9) DEFAULT 'admin' CHECK (coalesce(role, 'admin') IN ('a', 'admin')))`,
  ],
  postgres: [
    "ALTER TABLE users ADD tags text[] CHECK (tags <@ ARRAY['admin'])",
    `CREATE TABLE log (row jsonb); ${plpgsql('x', '() RETURNS trigger', 'BEGIN INSERT INTO log VALUES (to_jsonb(NEW)); RETURN NEW; END')};
      CREATE TRIGGER x AFTER UPDATE ON users FOR EACH ROW EXECUTE FUNCTION x()`,
    `${plpgsql('x', '() RETURNS trigger', "BEGIN IF ROW(NEW.*) IS DISTINCT FROM ROW(OLD.*) THEN NEW.name := 'admin'; END IF; RETURN NEW; END")};
      CREATE TRIGGER x BEFORE UPDATE ON users FOR EACH ROW EXECUTE FUNCTION x()`,
    plpgsql(
      'x',
      '(r text) RETURNS void',
      "BEGIN DELETE FROM users WHERE role = r; -- 'admin'\nEND",
    ),
    plpgsql(
      'x',
      '() RETURNS void',
      "BEGIN DELETE FROM users; UPDATE teams SET role = 'admin'; INSERT INTO teams VALUES (1, 'admin'); END",
    ),
    `CREATE TYPE other AS ENUM ('admin'); ${view("'admin'::other AS wanted")};
      ${plpgsql('x', '() RETURNS other', "BEGIN RETURN 'admin'::other; END")}`,
    "CREATE DOMAIN x AS text CHECK (VALUE = 'admin'); CREATE TABLE y (kind x)",
    view("to_jsonb(users) ->> 'admin' AS n FROM users"),
    view("pid FROM pg_stat_activity WHERE state = 'admin'"),
    plpgsql(
      'x',
      '() RETURNS boolean',
      "DECLARE v text; BEGIN SELECT role INTO v FROM teams WHERE id = 1; RETURN v = 'admin'; END",
    ),
  ],
  sqlite: [
    `CREATE TRIGGER x AFTER UPDATE ON users WHEN new.role <> 'viewer' BEGIN
      UPDATE teams SET role = 'admin' WHERE role = 'a'; INSERT INTO teams VALUES (new.id, new.role); END`,
    'CREATE VIEW x AS SELECT * FROM nowhere',
  ],
  mysql: [
    "CREATE PROCEDURE x(r text) DELETE FROM users WHERE role = r /* 'admin' */",
    "CREATE TRIGGER x BEFORE INSERT ON teams FOR EACH ROW SET NEW.role = 'admin'",
    'CREATE TRIGGER x AFTER INSERT ON users FOR EACH ROW INSERT INTO teams VALUES (NEW.id, NEW.role)',
  ],
};

const FUNCTIONS = {
  postgres: `CREATE FUNCTION my_role() RETURNS text LANGUAGE sql AS 'SELECT role::text FROM users LIMIT 1';
    CREATE FUNCTION has_role(wanted text) RETURNS boolean LANGUAGE sql AS 'SELECT my_role() = wanted'`,
  sqlite: 'SELECT 1',
  mysql: `CREATE FUNCTION my_role() RETURNS text READS SQL DATA RETURN (SELECT role FROM users LIMIT 1);
    CREATE FUNCTION has_role(wanted text) RETURNS boolean READS SQL DATA RETURN my_role() = wanted`,
};

describe.each([...allEngines, ...mysqlEngines])('%s', (engine) => {
  const database = useDatabase(engine);
  const { dialect } = database;
  const roles = () => database.column('SELECT role FROM users');
  const create = (type, definition) =>
    database.exec(`CREATE TABLE users (id integer PRIMARY KEY, name varchar(9), role ${type});
      CREATE TABLE teams (id integer, role varchar(9)); INSERT INTO users VALUES (1, 'n', 'admin');
      ${FUNCTIONS[dialect]}; ${definition}`);
  const migrate = (names, options = {}, column = {}) =>
    database.runPlan(
      planMigration(of(ROLES), of(names), {
        dialect,
        columns: [{ table: 'users', column: 'role', constraint: false, ...column }],
        ...options,
      }),
    );
  const rename = (options = {}, column = {}) =>
    migrate(['viewer', 'editor', 'boss'], { renames: { admin: 'boss' }, ...options }, column);
  const ONLY_X =
    /: [\w ]+ "x"\. |stopped\. The \w+ x (may|sorts)[^.]+\.role[^.]*\. Drop|used by [\w ]+ x, which/;
  const expectStop = async (change, options = {}) => {
    await expect(change(options)).rejects.toThrow(ONLY_X);
    await expect(change(options)).rejects.toThrow('--vouch "x"');
    expect(await roles()).toEqual(['admin']);
  };

  describe('renaming a label in a text column', () => {
    test.each([...STOPS.all, ...STOPS[dialect]])('stops for %s', async (definition) => {
      await create('varchar(9)', definition);
      await expectStop(rename);
      await rename({ vouch: ['x'] });
      expect(await roles()).toEqual(['boss']);
    });

    test.each([...PASSES.all, ...PASSES[dialect]])('passes %s', async (definition) => {
      await create('varchar(9)', definition);
      await rename();
      expect(await roles()).toEqual(['boss']);
    });

    test.each(["it's", 'a,b', 'back\\slash', 'Ünï 😀', '', '100%'])(
      'finds the label %j, and no other',
      async (label) => {
        const text = `'${(dialect === 'mysql' ? label.replaceAll('\\', '\\\\') : label).replaceAll("'", "''")}'`;
        await create(
          'varchar(20)',
          `${view(`id FROM users WHERE role = ${text}`)}; CREATE VIEW y AS SELECT id FROM users WHERE role = 'admin'`,
        );
        const [before, after] = [label, 'other'].map((B) => of({ A: 'admin', B }));
        const columns = [{ table: 'users', column: 'role', constraint: false }];
        await expectStop(() =>
          database.runPlan(planMigration(before, after, { dialect, columns })),
        );
      },
    );
  });

  describe.runIf(dialect === 'postgres')('a native type', () => {
    const native = { type: 'app_role' };
    const createNative = async (definition) => {
      await database.exec("CREATE TYPE app_role AS ENUM ('viewer', 'editor', 'admin')");
      await create(
        'app_role',
        `CREATE FUNCTION role_of(who integer) RETURNS app_role LANGUAGE sql AS 'SELECT role FROM users WHERE id = who'; ${definition}`,
      );
    };
    const reorder = (options) => migrate(['editor', 'viewer', 'admin'], options);
    const returning = (signature, expression) =>
      plpgsql('x', `(${signature}) RETURNS boolean`, `BEGIN RETURN ${expression}; END`);

    test.each([
      "CREATE POLICY x ON teams USING (my_role() <> 'admin')",
      view("id FROM users WHERE role::text LIKE 'ad%'"),
      view("id FROM users WHERE role::text < 'b'"),
      returning('', "role_of(1) = 'admin'"),
      returning('', "role_of(1) = 'admin'::app_role"),
    ])('stops a rename for %s', async (definition) => {
      await createNative(definition);
      await expectStop(rename, native);
    });

    test.each([
      "CREATE POLICY x ON teams USING (role_of(id) IN ('editor', 'admin'))",
      view("id FROM users WHERE role >= 'admin' AND role = ANY ('{admin}') ORDER BY role"),
      view("id FROM teams WHERE role = 'admin'"),
    ])('lets a rename pass %s', async (definition) => {
      await createNative(definition);
      await rename(native);
      expect(await roles()).toEqual(['boss']);
    });

    test.each([
      returning('', "role_of(1) >= 'editor'"),
      returning('', 'role_of(1) >= role_of(2)'),
      returning('', "(current_setting('a.b')::json ->> 'role')::app_role > 'viewer'"),
      returning('a app_role, b app_role', 'a < b'),
      returning('app_role, app_role', '$1 < $2'),
      returning('', "role_of(1) = ANY (enum_range('editor'::app_role, NULL))"),
      "CREATE POLICY x ON teams USING (role_of(id) BETWEEN 'editor' AND 'admin')",
      view('id FROM users ORDER BY role LIMIT 1'),
      returning('', '(SELECT role FROM users ORDER BY 1 LIMIT 1) IS NULL'),
      returning('', 'EXISTS (SELECT least(id, 1), u.role FROM users u ORDER BY 1, 2 DESC)'),
      returning('', 'EXISTS (SELECT u.* FROM users u ORDER BY 3)'),
    ])('stops a reorder for %s', async (definition) => {
      await createNative(definition);
      await expectStop(reorder, native);
      await expect(reorder(native)).rejects.toThrow('another order');
    });

    test.each([
      returning('a app_role', "a = 'editor' AND length(my_role()) > 1"),
      view("id FROM teams WHERE role > 'editor' ORDER BY role"),
      view("id FROM users WHERE role <> 'viewer' AND id > 1"),
      returning('', 'EXISTS (SELECT id, role FROM users ORDER BY 1 LIMIT 2)'),
      returning('', 'role_of(1) IS NULL AND EXISTS (SELECT role FROM teams ORDER BY 1)'),
    ])('lets a reorder pass %s', async (definition) => {
      await createNative(definition);
      await reorder(native);
      expect(await database.column('SELECT enum_first(NULL::app_role)')).toEqual(['editor']);
    });
  });

  describe.runIf(dialect === 'mysql')('an ENUM', () => {
    const TYPE = "enum('viewer', 'editor', 'admin')";
    const insert = () => migrate(['viewer', 'guest', 'editor', 'admin'], {}, { sqlType: 'enum' });

    test.each([
      view('id FROM users WHERE role = 2'),
      view('id FROM users WHERE role NOT IN (1, 2)'),
      view('role + 0 AS n FROM users'),
      view('CAST(role AS unsigned) AS n FROM users'),
      'CREATE PROCEDURE x() UPDATE users SET role = 2',
      "CREATE PROCEDURE x() INSERT INTO users VALUES (NULL, 'n', 2)",
    ])('stops a label in the middle for %s', async (definition) => {
      await create(TYPE, definition);
      await expectStop(insert);
    });

    test('minds a number only beside the column, and a sort only in a reorder', async () => {
      await create(TYPE, view('SUBSTR(name, 1, 1) AS n FROM users WHERE id = 2 ORDER BY role'));
      await expectStop(() => migrate(['editor', 'viewer', 'admin'], {}, { sqlType: 'enum' }));
      await insert();
      await database.exec("UPDATE users SET role = 'guest'");
      expect(await roles()).toEqual(['guest']);
    });
  });
});

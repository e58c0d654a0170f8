import { migrationTo, of } from './support.js';

const column = { table: 'posts', column: 'status' };
const checked = { columns: [column] };
const native = { type: 'status', columns: [{ ...column, constraint: false }] };
const newDefault = {
  type: 'status',
  columns: [{ ...column, constraint: false, default: 'review' }],
};

const TEXT = `CREATE TABLE posts (id integer, status text DEFAULT 'live' CHECK (status IN ('draft', 'live', 'gone')));
  CREATE FUNCTION touch() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RETURN NEW; END';
  CREATE TRIGGER touch BEFORE UPDATE ON posts FOR EACH ROW EXECUTE FUNCTION touch()`;
const NUMBERS =
  'CREATE TABLE posts (id integer, status smallint DEFAULT 0 CHECK (status IN (0, 1)))';
const NATIVE = `CREATE TYPE status AS ENUM ('draft', 'live', 'gone'); CREATE TABLE posts (id integer, status status DEFAULT 'live')`;

const labels = of(['draft', 'live', 'gone']);
const numbers = of({ DRAFT: 0, LIVE: 1 });
const adding = (target) => migrationTo(labels, of(['draft', 'review', 'live', 'gone']), target);
const renaming = (target) =>
  migrationTo(labels, of(['draft', 'public', 'gone']), { ...target, renames: { live: 'public' } });
const removing = (target) =>
  migrationTo(labels, of(['draft', 'gone']), { ...target, replacements: { live: 'draft' } });
const swapping = (target) =>
  migrationTo(labels, of(['live', 'draft', 'gone']), {
    ...target,
    renames: { draft: 'live', live: 'draft' },
  });

/** The usual changes of one column, each with the most lines that its file may have. */
export const SAMPLES = {
  'an addition': {
    schema: TEXT,
    migration: adding({ columns: [{ ...column, default: 'review' }] }),
    lines: 10,
  },
  'an addition in a migrator': {
    schema: TEXT,
    migration: adding(checked),
    lines: 10,
    inMigrator: true,
  },
  'an addition that needs a wider type': {
    schema: NUMBERS,
    migration: migrationTo(numbers, of({ DRAFT: 0, LIVE: 1, GONE: 70000 }), {
      columns: [{ ...column, sqlType: 'integer' }],
      columnsBefore: [{ ...column, sqlType: 'smallint' }],
    }),
    lines: 10,
  },
  'a rename': { schema: TEXT, migration: renaming(checked), lines: 20 },
  'a removal': { schema: TEXT, migration: removing(checked), lines: 20 },
  'a swap': { schema: TEXT, migration: swapping(checked), lines: 30 },
  'a swap under a unique index': {
    schema: `${NUMBERS}; CREATE UNIQUE INDEX ON posts (id, status)`,
    migration: migrationTo(numbers, of({ DRAFT: 1, LIVE: 0 }), checked),
    lines: 30,
  },
  'a shift': {
    schema: NUMBERS,
    migration: migrationTo(numbers, of({ DRAFT: 1, LIVE: 2 }), checked),
    lines: 30,
  },
  'a swap that is only an UPDATE': {
    schema: 'CREATE TABLE posts (status integer CHECK (status IN (0, 1)))',
    migration: migrationTo(numbers, of({ DRAFT: 1, LIVE: 0 }), checked),
    lines: 30,
  },
  'a new label': { schema: NATIVE, migration: adding(native), lines: 10 },
  'a new label as the default': { schema: NATIVE, migration: adding(newDefault), lines: 10 },
  'a new label as the default, in a migrator': {
    schema: NATIVE,
    migration: adding(newDefault),
    lines: 10,
    inMigrator: true,
  },
  'a renamed label': { schema: NATIVE, migration: renaming(native), lines: 20 },
  'a removed label': { schema: NATIVE, migration: removing(native), lines: 20 },
  'a removed label under a policy': {
    schema: `${NATIVE}; CREATE FUNCTION may_see(status) RETURNS boolean LANGUAGE sql AS 'SELECT true';
      CREATE POLICY readers ON posts USING (may_see(status))`,
    migration: removing(native),
    lines: 20 + 7,
  },
  'swapped labels': { schema: NATIVE, migration: swapping(native), lines: 30 },
};

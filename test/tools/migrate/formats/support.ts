import { Kysely, MysqlDialect, PostgresDialect, SqliteDialect } from 'kysely';
import { createPool } from 'mysql2';
import pg from 'pg';
import { DIALECTS } from '../../../../src/dialects/dialects.js';
import { PLANNERS } from '../../../../src/dialects/planners.js';
import { FORMATS } from '../../../../src/tools/migrate/formats/index.js';
import { migrationOf } from '../../../../src/migrations/plan.js';
import { BOTH, LOCKED } from '../../../dialects/sqlite/support.js';

export const NOW = new Date('2030-04-05T06:07:08.009Z');

/** What a format writes into a folder with these files, by path. The default is a change of `t.s`. */
export function write(format, files = {}, settings = {}) {
  const {
    dialect = 'postgres',
    before = LOCKED,
    after = BOTH,
    column,
    old,
    options,
    ...rest
  } = settings;
  const columnWith = (more) => [{ table: 't', column: 's', ...more }];
  const target = { dialect, columns: columnWith(column), ...options };
  const {
    migrations,
    options: planOptions,
    files: filesOf,
  } = FORMATS[format]({
    name: 'swap-them',
    dialect: DIALECTS[dialect],
    migrations: [migrationOf(before, after, target, old && columnWith(old))],
    vouch: [],
    now: NOW,
    paths: Object.keys(files),
    read: (path) => (typeof files[path] === 'string' ? files[path] : JSON.stringify(files[path])),
    ...rest,
  });
  const steps = PLANNERS[dialect].migrate(migrations, planOptions);
  const written =
    steps.length > 0 ? filesOf({ heading: [], steps, migrations, isPlain: false }) : [];
  return Object.fromEntries(written.map(({ path, text }) => [path, text]));
}

/** A folder of drizzle-kit's with one migration. */
export const drizzleFolder = (
  table = {},
  { prefix = '0000', version = '7', dialect = 'postgresql' } = {},
) => ({
  [`${prefix}_first.sql`]: '',
  'meta/_journal.json': { dialect, entries: [{ idx: 0, when: 1, tag: `${prefix}_first` }] },
  [`meta/${prefix}_snapshot.json`]: {
    version,
    id: 'first',
    tables: {
      'public.t': { name: 't', schema: '', columns: { s: { type: 'integer' } }, ...table },
    },
  },
});

/** sql.js in the shape that Kysely expects of better-sqlite3. */
const overSqlJs = (client) => ({
  close() {},
  prepare(sql) {
    const statement = client.prepare(sql);
    const all = (parameters) => {
      const rows = [];
      statement.bind(parameters);
      while (statement.step()) rows.push(statement.getAsObject());
      statement.free();
      return rows;
    };
    return { reader: true, all };
  },
});

export async function kyselyOn(database) {
  const dialects = {
    sqlite: () => new SqliteDialect({ database: overSqlJs(database.orm.session.client) }),
    postgres: async () =>
      new PostgresDialect({
        pool: new pg.Pool({ connectionString: await database.url(), max: 1 }),
      }),
    mysql: () => new MysqlDialect({ pool: createPool(database.url()) }),
  };
  return new Kysely({ dialect: await dialects[database.dialect]() });
}

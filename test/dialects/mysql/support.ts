import { defineEnum } from 'enumerant';
import { formatPlan, planCreation, planMigration, snapshot } from 'enumerant/storage';
import { execFile } from 'node:child_process';
import { catalog } from '../../../src/dialects/mysql/catalog/index.js';
import { checkStatements } from '../../../src/dialects/mysql/migration/refusal.js';
import { planPlain } from '../../../src/dialects/mysql/plain/index.js';
import { migrationOf } from '../../../src/migrations/plan.js';

export const of = (definition) => snapshot(defineEnum(definition));

const targetOf = (column) => ({
  dialect: 'mysql',
  columns: [{ table: 't', column: 's', ...column }],
});

/** The migration of the column `t.s`. */
export const planOf = (before, after, column = {}, options = {}) =>
  planMigration(before, after, { ...targetOf(column), ...options });

/** Gives every value as text, as `verify`'s drivers do. */
export const queryOf = (rowsOf) => async (sql) =>
  (await rowsOf(sql)).map((row) =>
    Object.fromEntries(Object.entries(row).map(([name, value]) => [name, value?.toString()])),
  );

/** `column.was` is how the column's earlier declaration differs. */
export function migrationsOf(
  before,
  after,
  { was, ...column } = {},
  { lagging = undefined, ...options } = {},
) {
  const target = { ...targetOf(column), revision: 1, ...options };
  const columnsBefore = target.columns.map((each) => ({ ...each, ...was }));
  return [{ ...migrationOf(before, after, target, columnsBefore), lagging }];
}

/** The plain migration of `t.s`, with `database` for development. Rejects if the checks refuse it. */
export async function plainOf(database, before, after, column = {}, options = {}) {
  const migrations = migrationsOf(before, after, column, options);
  const vouch = options.vouch ?? [];
  await database.exec('SET @enumerant_problem = NULL');
  for (const statement of checkStatements(migrations, vouch)) await database.exec(statement);
  const [problem] = await database.column('SELECT @enumerant_problem');
  if (problem !== null) throw new Error(problem);
  for (const statement of catalog.begin(60_000)) await database.exec(statement);
  return planPlain(queryOf(database.rows), migrations, { vouch }).finally(database.reconnect);
}

/** A dump that is the same whichever kind of script has marked the database. */
export const withoutMarks = (dump) =>
  dump.map((part) =>
    typeof part === 'string'
      ? part.replace(/ COMMENT[ =]'enumerant:[^']*'|,\n +CONSTRAINT `enumerant_.*null\)/g, '')
      : part,
  );

export const creationOf = (source, column = {}) =>
  formatPlan(planCreation(source, targetOf(column)));

/** A CHECK that is added again comes last, which means nothing. */
const withSortedChecks = (definition) =>
  definition.replace(/(,\n {2}CONSTRAINT .* CHECK .*\))+/, (checks) =>
    checks.split(',\n').sort().join(',\n'),
  );

/** Every row and every definition in the database. */
export async function dumpOf(database) {
  const parts = [];
  for (const table of await database.column('SHOW TABLES')) {
    const name = `\`${table.replaceAll('`', '``')}\``;
    const [definitions, rows] = (
      await database.exec(`SHOW CREATE TABLE ${name}; SELECT * FROM ${name} ORDER BY 1`)
    )[0];
    parts.push(withSortedChecks(Object.values(definitions[0])[1]), rows);
  }
  return parts;
}

/** Runs a script in the `mariadb` shell. */
export const runInShell = (database, script, flags = []) =>
  new Promise((resolve) => {
    const { hostname, port, username, password } = new URL(database.url());
    const login = [`-h${hostname}`, `-P${port || 3306}`, `-u${username}`];
    const env = { ...process.env, MYSQL_PWD: decodeURIComponent(password) };
    execFile(
      'mariadb',
      ['--no-defaults', ...login, ...flags, database.name],
      { env },
      (error, stdout, stderr) => resolve({ exitCode: error?.code ?? 0, stdout, stderr }),
    ).stdin.end(script);
  });

/** Calls back with the URL of a user who has only these privileges on the database, or one table. */
export async function asUserWith(database, privileges, action, table = '*') {
  const [username, password] = [database.name, 'pass-word'];
  const account = `${username}@'${(await database.column('SELECT USER()'))[0].split('@')[1]}'`;
  await database.exec(`CREATE USER ${account} IDENTIFIED BY '${password}'`);
  try {
    await database.exec(`GRANT ${privileges} ON ${database.name}.${table} TO ${account}`);
    return await action(Object.assign(new URL(database.url()), { username, password }).href);
  } finally {
    await database.exec(`DROP USER ${account}`);
  }
}

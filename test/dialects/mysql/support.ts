import { defineEnum } from 'enumerant';
import { formatPlan, planCreation, planMigration, snapshot } from 'enumerant/storage';
import { execFile } from 'node:child_process';

export const of = (definition) => snapshot(defineEnum(definition));

const targetOf = (column) => ({
  dialect: 'mysql',
  columns: [{ table: 't', column: 's', ...column }],
});

/** The migration of the column `t.s`. */
export const planOf = (before, after, column = {}, options = {}) =>
  planMigration(before, after, { ...targetOf(column), ...options });

export const creationOf = (source, column = {}) =>
  formatPlan(planCreation(source, targetOf(column)));

/** Every row and every definition in the database. */
export async function dumpOf(database) {
  const parts = [];
  for (const table of await database.column('SHOW TABLES')) {
    const name = `\`${table.replaceAll('`', '``')}\``;
    const [definitions, rows] = (
      await database.exec(`SHOW CREATE TABLE ${name}; SELECT * FROM ${name} ORDER BY 1`)
    )[0];
    parts.push(Object.values(definitions[0])[1], rows);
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

/** Calls back with the URL of a user who has only these privileges on the database. */
export async function asUserWith(database, privileges, action) {
  const [username, password] = [database.name, 'pass-word'];
  const account = `${username}@'${(await database.column('SELECT USER()'))[0].split('@')[1]}'`;
  await database.exec(`CREATE USER ${account} IDENTIFIED BY '${password}'`);
  try {
    await database.exec(`GRANT ${privileges} ON ${database.name}.* TO ${account}`);
    return await action(Object.assign(new URL(database.url()), { username, password }).href);
  } finally {
    await database.exec(`DROP USER ${account}`);
  }
}

// What verify says when a server answers, but does not let it read.
import { describe, expect, test } from 'vitest';
import { enumerant } from '../cli/project.js';
import { asUserWith } from '../dialects/mysql/support.js';
import { mysqlEngines, useDatabase } from '../support/databases.js';
import { root } from '../support/files.js';
import { entryOf, of, projectWith } from '../tools/verify/support.js';

describe.runIf(mysqlEngines.length > 0)('MariaDB', () => {
  const database = useDatabase('MariaDB');

  test('a wrong password, a wrong name and too few privileges', async () => {
    const folder = projectWith([entryOf(of({ A: 0 }))]);
    const verify = async (url) => {
      process.chdir(folder);
      const { stderr } = await enumerant('verify --url', url).finally(() => process.chdir(root));
      return stderr
        .replaceAll(new URL(url).host, 'host:port')
        .replaceAll(database.name, 'shop')
        .replace(/@(['`])[^'`]+\1/g, '@$1client$1');
    };
    await database.exec('CREATE TABLE t (s int)');
    const messages = {
      'a wrong password': await asUserWith(database, 'SELECT', (url) =>
        verify(url.replace('pass-word', 'hunter2')),
      ),
      'no such database': await verify(`${database.url()}_gone`),
      'no right to SELECT': await asUserWith(database, 'INSERT', verify),
    };
    const sections = Object.entries(messages).map(([title, text]) => `## ${title}\n${text}`);
    await expect(sections.join('\n')).toMatchFileSnapshot('logins.txt');
  });
});

import { writeFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { enumerant } from '../cli/project.js';
import { root } from '../support/files.js';
import { entryOf, of, projectWith, writeSqlite } from '../tools/verify/support.js';

// Node's own driver would be preferred to sql.js, and reads the log.
test.skipIf(isBuiltin('node:sqlite'))('what verify says about a write-ahead log', async () => {
  const folder = projectWith([entryOf(of({ A: 0 }))]);
  const file = await writeSqlite(join(folder, 'a.db'), 'CREATE TABLE t (s int)');
  writeFileSync(`${file}-wal`, 'changes');
  process.chdir(folder);
  const { stderr } = await enumerant('verify --url a.db').finally(() => process.chdir(root));
  await expect(stderr.replace(/"[^"]*(?=a\.db)/, '"')).toMatchFileSnapshot('sqlite-log.txt');
});

import { cpSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root, writeFiles } from '../../support/files.js';
import { succeed } from '../../support/processes.js';
import { DRIZZLE, DRIZZLE_COLUMNS, TYPEORM, typeormColumns } from './orm-modules.js';
import { entries, useProject } from '../../cli/project.js';

useProject('versions');

/** Locks a project that has the built package beside another version of an ORM. */
async function lockWith(name, installed, files) {
  writeFiles('.', { 'package.json': '{}', ...files });
  mkdirSync('node_modules');
  for (const part of ['package.json', 'dist'])
    cpSync(join(root, part), join('node_modules/enumerant', part), { recursive: true });
  symlinkSync(
    join(root, 'test/adapters/versions/node_modules', installed),
    join('node_modules', name),
    'junction',
  );
  await succeed(
    process.execPath,
    ['node_modules/enumerant/dist/cli.cjs', 'lock', '.'],
    process.cwd(),
  );
  return entries().flatMap(({ columns }) => columns);
}

test.each(['drizzle-orm-0.44', 'drizzle-orm'])('reads the tables of %s', async (installed) => {
  expect(await lockWith('drizzle-orm', installed, { 'schema.ts': DRIZZLE })).toEqual(
    DRIZZLE_COLUMNS,
  );
});

test.each(['typeorm-0.3.0', 'typeorm-0.3.31'])('names columns as %s does', async (installed) => {
  const columns = await lockWith('typeorm', installed, { 'entities.ts': TYPEORM('') });
  expect(
    columns
      .map(({ schema, table, column, notNull = false }) =>
        JSON.stringify([schema, table, column, notNull]),
      )
      .sort(),
  ).toEqual(await typeormColumns());
});

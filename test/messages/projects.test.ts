// What the command says about a project whose modules, lock file and migrations do not fit together.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { enumerant, IMPORTS, LOCK } from '../cli/project.js';
import { root, scratch } from '../support/files.js';
import { execute } from '../support/processes.js';

const entry = {
  name: 'Status',
  module: 'a.ts',
  kind: 'enum',
  store: 'value',
  members: [
    { key: 'A', stored: 0 },
    { key: 'B', stored: 1 },
  ],
  aliases: [],
  retired: [],
  columns: [{ table: 'posts', column: 'status' }],
};
const SWAPPED = `${IMPORTS}export const Status = defineEnum({ A: 1, B: 0 });`;
const CODEC = `export const codec = enumCodec(Status, { columns: ${JSON.stringify(entry.columns)} });`;
const DRIZZLE = `import { pgTable } from 'drizzle-orm/pg-core';
import { pgEnumColumn } from 'enumerant/drizzle';
export const posts = pgTable('posts', { status: pgEnumColumn('status', Status) });`;
// A bundle holds TypeORM's classes, but Node has loaded none of its files.
const BUNDLED_TYPEORM = `import { EntitySchema } from 'typeorm';
import { enumColumn } from 'enumerant/typeorm';
export const Post = new EntitySchema({ name: 'posts', columns: { status: enumColumn(Status) } });
for (const file of Object.keys(require.cache)) if (file.includes('typeorm')) delete require.cache[file];`;

/** A project that has swapped A and B since it was locked. */
const swapped = (storage, lock = {}) => ({
  'a.ts': SWAPPED + storage,
  [LOCK]: JSON.stringify({ version: 2, enums: [entry], ...lock }),
});

const CASES = {
  'an unknown dialect': ['migrate x', swapped(CODEC, { migrate: { dialect: 'oracle' } })],
  'another dialect than the code has': ['migrate x --dialect mysql', swapped(DRIZZLE)],
  'a migration that exists': [
    'migrate x --dialect postgres --format drizzle',
    {
      ...swapped(CODEC),
      'drizzle/meta/_journal.json': JSON.stringify({ dialect: 'postgresql', entries: [] }),
      'drizzle/0000_x.sql': '',
    },
  ],
  'a rename with two readings': [
    'check --rename Status.A=B',
    swapped(CODEC, { enums: [entry, { ...entry, name: 'Status.A', columns: [] }] }),
  ],
  'TypeORM in a bundle': ['check', swapped(BUNDLED_TYPEORM)],
};

test('projects that the command refuses', async () => {
  const sections = [];
  const add = (title, { exitCode, stdout, stderr }) =>
    sections.push(`## ${title}: exit ${exitCode}\n${stdout}${stderr}`);
  for (const [index, [title, [line, files]]] of Object.entries(CASES).entries()) {
    process.chdir(scratch(`messages/projects/${index}`, files));
    add(title, await enumerant(line));
  }

  const folder = scratch('messages/projects/exit', { 'a.cjs': 'process.exit(0);' });
  const command = [join(root, 'dist/cli.cjs'), 'check', 'a.cjs'];
  add('a module that ends the process', await execute(process.execPath, command, folder));
  await expect(sections.join('\n')).toMatchFileSnapshot(join(root, 'test/messages/projects.txt'));
});

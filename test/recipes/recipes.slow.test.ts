import { mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Sequelize } from 'sequelize';
import { afterEach, expect, test, vi } from 'vitest';
import { blocksOf, read, withAssertions } from '../docs/extract.js';
import { postgresEngines, useDatabase } from '../support/databases.js';
import { root, writeFiles } from '../support/files.js';
import { succeed, tool } from '../support/processes.js';

const here = join(root, 'test/recipes');
const database = useDatabase(postgresEngines.at(-1));
afterEach(() => void vi.unstubAllEnvs());

/** A project of the page's blocks. One that starts with a file's name begins that file. */
async function projectOf(page, more = {}) {
  const folder = join(here, '.tmp', page);
  const files = {};
  let name;
  for (const block of blocksOf(read(`docs/orms/${page}.md`), 'typescript')) {
    name = /^\/\/ (\S+\.ts)\n/.exec(block)?.[1] ?? name;
    files[name] = (files[name] ?? '') + block;
  }
  const compilerOptions = {
    strict: true,
    module: 'nodenext',
    target: 'es2022',
    noEmit: true,
    skipLibCheck: true,
    types: ['node'],
  };
  rmSync(folder, { recursive: true, force: true });
  writeFiles(folder, {
    ...files,
    ...more,
    'checked.ts': withAssertions(files['app.ts']),
    'tsconfig.json': JSON.stringify({ compilerOptions, files: Object.keys(files) }),
  });
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(root, join(folder, 'node_modules/enumerant'), 'junction');
  vi.stubEnv('DATABASE_URL', await database.url());
  vi.stubEnv('CHECKPOINT_DISABLE', '1');

  const node = (...input) => succeed(process.execPath, input, folder);
  return {
    folder,
    node,
    enumerant: (line) => node(join(root, 'dist/cli.cjs'), ...line.split(' ')),
    async compileAndRun() {
      await node(tool('typescript7/bin/tsc'));
      await import(join(folder, 'checked.ts'));
    },
    edit(path, ...changes) {
      const text = readFileSync(join(folder, path), 'utf8');
      for (const [old] of changes) expect(text).toContain(old);
      writeFileSync(
        join(folder, path),
        changes.reduce((all, [old, now]) => all.replace(old, now), text),
      );
    },
  };
}

test('the Prisma page', async () => {
  const initial = `CREATE TYPE "Role" AS ENUM ('admin', 'viewer');
    CREATE TABLE "User" (id serial PRIMARY KEY, role "Role" NOT NULL DEFAULT 'viewer', plan integer NOT NULL DEFAULT 0);`;
  const { node, enumerant, compileAndRun, edit } = await projectOf('prisma', {
    'prisma/schema.prisma': blocksOf(read('docs/orms/prisma.md'), 'prisma')[0],
    'prisma/migrations/0_init/migration.sql': initial,
    'prisma/migrations/migration_lock.toml': 'provider = "postgresql"\n',
  });
  const deploy = async () => JSON.parse(await node(join(here, 'prisma-engine.js')));
  // Generating needs no native engine, and naming any file keeps Prisma from downloading one.
  vi.stubEnv('PRISMA_SCHEMA_ENGINE_BINARY', process.execPath);
  await node(join(here, 'node_modules/prisma/build/index.js'), 'generate');
  expect(await deploy()).toEqual({ appliedMigrationNames: ['0_init'], executedSteps: 0 });
  await compileAndRun();

  await enumerant('lock enums.ts');
  edit('prisma/schema.prisma', ['"viewer"', '"reader"'], ['@default(0)', '@default(1)']);
  edit('enums.ts', ["'viewer'", "'reader'"], ['FREE: 0, PRO: 1', 'FREE: 1, PRO: 0']);
  await enumerant(`migrate new-plans --dev-url ${await database.url()} --format prisma`);
  expect(await deploy()).toEqual({
    appliedMigrationNames: [expect.stringMatching(/^\d{14}_new-plans$/)],
    executedSteps: 0,
  });
  expect(await database.rows('SELECT role, plan FROM "User"')).toEqual([
    { role: 'reader', plan: 0 },
  ]);
  expect(await enumerant('verify')).toBe('The database matches the lock file.\n');
});

test('the Sequelize page', async () => {
  const { folder, enumerant, compileAndRun, edit } = await projectOf('sequelize');
  await compileAndRun();

  await enumerant('lock enums.ts');
  edit('enums.ts', ["'open'", "'$1 :open?'"], ['LOW: 0, HIGH: 1', 'LOW: 1, HIGH: 0']);
  await enumerant(`migrate new-priorities --dev-url ${await database.url()} --out sql`);
  const { runScript } = await import(join(folder, 'migration.ts'));
  const sequelize = new Sequelize(await database.url(), { logging: false });
  await runScript(
    sequelize.getQueryInterface(),
    join(folder, 'sql', readdirSync(join(folder, 'sql'))[0]),
  );
  await sequelize.close();
  expect(await database.rows('SELECT status, priority FROM tasks')).toEqual([
    { status: '$1 :open?', priority: 0 },
  ]);
  expect(await enumerant('verify')).toBe('The database matches the lock file.\n');
});

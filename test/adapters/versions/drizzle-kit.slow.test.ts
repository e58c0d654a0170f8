import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { describe, expect, onTestFinished, test } from 'vitest';
import { useDatabase } from '../../support/databases.js';
import { root } from '../../support/files.js';
import { succeed } from '../../support/processes.js';
import { engines } from '../stores.js';

const versions = join(root, 'test/adapters/versions');

// A schema that is written below one of these folders gets that folder's drizzle-orm.
const kits = [
  ['0.31', root, 'bin.cjs'],
  ['1.0', versions, 'bin.js'],
];

describe.each(engines.filter((engine) => engine !== 'PGlite'))('%s', (engine) => {
  const database = useDatabase(engine);
  const { dialect } = database;

  test.each(kits)('drizzle-kit %s creates the columns once', async (_, home, bin) => {
    mkdirSync(join(home, '.tmp'), { recursive: true });
    const folder = mkdtempSync(join(home, '.tmp/drizzle-kit-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    await build({
      stdin: {
        contents: `import { schemas } from './schema.ts'; export const { posts, status } = schemas.${dialect};`,
        resolveDir: versions,
      },
      alias: {
        enumerant: join(root, 'src/index.ts'),
        'enumerant/drizzle': join(root, 'src/adapters/drizzle/index.ts'),
      },
      external: ['drizzle-orm'],
      bundle: true,
      format: 'esm',
      outfile: join(folder, 'schema.js'),
    });
    const flags = ['--dialect', dialect.replace('postgres', 'postgresql'), '--schema', 'schema.js'];
    const kit = (...input) =>
      succeed(
        process.execPath,
        [join(home, 'node_modules/drizzle-kit', bin), ...input, ...flags],
        folder,
      );

    await kit('generate', '--out', 'out');
    const file = readdirSync(join(folder, 'out'), { recursive: true }).find((name) =>
      name.endsWith('.sql'),
    );
    const script = readFileSync(join(folder, 'out', file), 'utf8');
    for (const statement of script.split('--> statement-breakpoint'))
      await database.exec(statement);
    await database.exec('INSERT INTO posts (id) VALUES (1)');
    const [row] = await database.rows('SELECT * FROM posts');
    expect(row).toMatchObject({ value: 1, name: 'LIVE', native: 'LIVE', tone: 'a\\b' });
    expect([row.history, Number(row.mode)]).toEqual([
      expect.toBeOneOf([['LIVE'], '["LIVE"]']),
      2 ** 40,
    ]);
    await expect(database.exec("UPDATE posts SET name = 'live'")).rejects.toThrow(
      /posts_name_check/,
    );
    await database.exec("UPDATE posts SET tone = 'it''s, (so)'");
    expect(await kit('generate', '--out', 'out')).toMatch(/No schema changes/);
  });
});

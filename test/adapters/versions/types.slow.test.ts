import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root, scratch } from '../../support/files.js';
import { execute, tool } from '../../support/processes.js';

test.each([
  ['drizzle', 'drizzle-orm', 'drizzle-orm-0.44'],
  ['drizzle', 'drizzle-orm', 'drizzle-orm'],
  ['typeorm', 'typeorm', 'typeorm-0.3.0'],
  ['typeorm', 'typeorm', 'typeorm-0.3.31'],
])('the type tests of %s compile with %s from versions/%s', async (adapter, name, installed) => {
  const home = join(root, 'test/adapters/versions/node_modules', installed);
  const tsconfig = {
    compilerOptions: {
      strict: true,
      noEmit: true,
      skipLibCheck: true,
      module: 'nodenext',
      paths: { [name]: [`${home}/index.d.ts`], [`${name}/*`]: [`${home}/*/index.d.ts`] },
    },
    files: [join(root, `test-d/adapters/${adapter}.test-d.ts`)],
  };
  const folder = scratch('orm-types', { 'tsconfig.json': JSON.stringify(tsconfig) });
  const outcome = await execute(process.execPath, [tool('typescript7/bin/tsc')], folder);
  expect(outcome).toMatchObject({ exitCode: 0, stdout: '' });
});

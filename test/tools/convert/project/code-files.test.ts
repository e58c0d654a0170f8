import { symlinkSync } from 'node:fs';
import { join, posix } from 'node:path';
import { expect, test } from 'vitest';
import { codeFilesIn } from '../../../../src/tools/convert/project/code-files.js';
import { scratch, writeFiles } from '../../../support/files.js';

test('finds source code, and passes by outputs, hidden folders, links and large files', () => {
  const found = ['.eslintrc.js', 'App.vue', 'a/.b.mts', 'a/lib (1)/c.tsx', 'dist.js', 'l/[id].ts'];
  const skipped = [
    'README.md',
    '.cache/a.ts',
    'a/.cache/deep/a.ts',
    'a/node_modules/b/a.js',
    'dist/.a.js',
    'lib (1)/a.js',
    'lib (1)/deep/a.js',
    '[l]/a.js',
    '../outside/a.ts',
  ];
  const folder = join(scratch('convert-walk'), 'out/[app]').replaceAll('\\', '/');
  writeFiles(folder, {
    ...Object.fromEntries([...found, ...skipped].map((name) => [name, ''])),
    'large.js': ' '.repeat(2 ** 20),
  });
  symlinkSync(join(folder, '../outside'), join(folder, 'link'), 'junction');
  const outputs = ['lib (1)', '[l]', '.', '..', '../outside'].map((name) =>
    posix.join(folder, name),
  );
  expect(codeFilesIn(folder, outputs).sort()).toEqual(found.map((name) => `${folder}/${name}`));
});

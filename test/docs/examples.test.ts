import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch, writeFiles } from '../support/files.js';
import { examples, fileFor, withAssertions } from './extract.js';

const folder = scratch('docs', {
  'tsconfig.json':
    '{ "compilerOptions": { "experimentalDecorators": true, "useDefineForClassFields": false } }',
});

test.each(examples)('%s runs, and gives the results that it shows', async (name, code) => {
  const file = fileFor(name);
  await expect(
    import(join(writeFiles(folder, { [file]: withAssertions(code) }), file)),
  ).resolves.toBeDefined();
});

test('a wrong result in an example is caught', async () => {
  await expect(
    import(join(writeFiles(folder, { 'wrong.ts': withAssertions('1 + 1; // => 3') }), 'wrong.ts')),
  ).rejects.toThrow(/expected 2/);
});

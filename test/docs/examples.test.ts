import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root, scratch, writeFiles } from '../support/files.js';
import { execute } from '../support/processes.js';
import { blocksOf, examples, fileFor, pages, read, withAssertions } from './extract.js';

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

test('the terminal transcripts print what they show', async () => {
  const cwd = scratch('transcripts');
  const command = `enumerant() { "${process.execPath}" "${join(root, 'dist/cli.cjs')}" "$@"; }; exec 2>&1`;
  const steps = pages
    .flatMap((page) => blocksOf(read(page), 'console'))
    .flatMap((transcript) => transcript.split(/^\$ /m).slice(1));
  expect(steps).not.toEqual([]);
  for (const step of steps) {
    const [line, ...shown] = step.split('\n');
    const { stdout } = await execute('sh', ['-c', `${command}; ${line.replace(/^npx /, '')}`], cwd);
    expect(`${line}\n${stdout.trim()}`).toBe(`${line}\n${shown.join('\n').trim()}`);
  }
});

// What the command says about a file that it cannot read or write.
import { renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { enumerant, IMPORTS, LOCK } from '../cli/project.js';
import { root, scratch } from '../support/files.js';
import { project } from '../tools/convert/support.js';

// No real file system fails on demand, so the failures are put in.
vi.mock('node:fs', async (importOriginal) => {
  const fs = await importOriginal();
  return { ...fs, renameSync: vi.fn(fs.renameSync), writeFileSync: vi.fn(fs.writeFileSync) };
});
const fs = await vi.importActual('node:fs');
const fail = () => {
  throw new Error('the file is busy');
};

const TOO_LARGE = 2 ** 25 + 1;
const withFiles = (files) => scratch('messages/files', files);
const withValue = (value) =>
  withFiles({ 'a.ts': `${IMPORTS}export const Status = defineEnum({ A: ${value} });` });
const withNativeEnums = () =>
  project('messages-files', { 'a.ts': 'export enum A { X }', 'b.ts': 'export enum B { X }' });

/** The first file takes its place, and the second does not. */
const failSecondRename = (failure) =>
  vi.mocked(renameSync).mockImplementationOnce(fs.renameSync).mockImplementationOnce(failure);

const CASES = {
  'a huge lock file': ['check', () => withFiles({ [LOCK]: Buffer.alloc(TOO_LARGE, ' ') })],
  'a lock file that would be huge': ['lock a.ts', () => withValue(`'a'.repeat(${TOO_LARGE})`)],
  'a lock file that is busy': [
    'lock a.ts',
    () => withValue(0),
    () => vi.mocked(renameSync).mockImplementationOnce(fail),
  ],
  'a module that is busy': ['convert', withNativeEnums, () => failSecondRename(fail)],
  'a module that cannot be put back': [
    'convert',
    withNativeEnums,
    () =>
      failSecondRename(() => {
        vi.mocked(writeFileSync).mockImplementationOnce(fail);
        fail();
      }),
  ],
};

test('files that are too large or busy', async () => {
  const sections = [];
  for (const [title, [line, createFolder, planFailure]] of Object.entries(CASES)) {
    process.chdir(root);
    process.chdir(createFolder());
    planFailure?.();
    const { exitCode, stdout, stderr } = await enumerant(line);
    sections.push(`## ${title}: exit ${exitCode}\n${stdout}${stderr}`);
  }
  await expect(sections.join('\n')).toMatchFileSnapshot(join(root, 'test/messages/files.txt'));
});

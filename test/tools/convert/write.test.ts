import { readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { writeAll } from '../../../src/tools/convert/write.js';
import { decode } from '../../../src/tools/shared/encoding.js';
import { scratch } from '../../support/files.js';

// No real file system fails on demand between two renames, so the failure is put in.
vi.mock('node:fs', async (importOriginal) => {
  const fs = await importOriginal();
  return { ...fs, renameSync: vi.fn(fs.renameSync), writeFileSync: vi.fn(fs.writeFileSync) };
});
afterEach(() => vi.resetAllMocks());

const fs = await vi.importActual('node:fs');
const original = { 'a.ts': '\uFEFFfirst\r\n', 'b.ts': 'second', 'c.ts': 'third' };
const fail = () => {
  throw new Error('the file is busy');
};

/** Three changed files, of which the second cannot be moved into place. */
function failingWrite(onFailure = () => {}) {
  const folder = scratch('convert-write', original);
  const files = Object.entries(original).map(([name, text]) => ({
    path: join(folder, name),
    original: decode(Buffer.from(text)),
    text: 'new',
  }));
  vi.mocked(renameSync)
    .mockImplementationOnce(fs.renameSync)
    .mockImplementationOnce(() => fail(onFailure()));
  const contents = () =>
    Object.fromEntries(
      readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]),
    );
  return { write: () => writeAll(files), contents };
}

test('a failure halfway puts back the files that were already replaced', () => {
  const { write, contents } = failingWrite();
  expect(write).toThrow(/b\.ts" cannot be written: the file is busy\. No file was changed/);
  expect(contents()).toEqual(original);
});

test('a file that cannot be put back is named', () => {
  const { write, contents } = failingWrite(() =>
    vi.mocked(writeFileSync).mockImplementationOnce(fail),
  );
  expect(write).toThrow(/could not be put back: ".*a\.ts"\.[^]*from version control/);
  expect(contents()).toEqual({ ...original, 'a.ts': '\uFEFFnew' });
});

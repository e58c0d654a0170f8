import { accessSync, chmodSync, lstatSync, readdirSync, readFileSync } from 'node:fs';
import { renameSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { decode } from '../../../src/tools/shared/encoding.js';
import { writeFiles } from '../../../src/tools/shared/write-files.js';
import { scratch } from '../../support/files.js';

// No real file system fails on demand between two renames, and root may write to any file.
vi.mock('node:fs', async (importOriginal) => {
  const fs = await importOriginal();
  const mocked = ['accessSync', 'renameSync', 'writeFileSync'];
  return { ...fs, ...Object.fromEntries(mocked.map((name) => [name, vi.fn(fs[name])])) };
});
afterEach(() => vi.resetAllMocks());

const fs = await vi.importActual('node:fs');
const original = { a: 'first', b: 'second' };
let folder;
beforeEach(() => void (folder = scratch('write-files', original)));

const at = (name) => join(folder, name);
const write = (...names) =>
  writeFiles(names.map((name) => ({ path: at(name), text: 'new', makesFolder: true })));
const contents = () =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(at(name), 'utf8')]));
const fail = () => {
  throw new Error('it is refused');
};

test.skipIf(process.platform === 'win32')('a link stays a link, and a file keeps its mode', () => {
  chmodSync(at('a'), 0o640);
  symlinkSync('a', at('link'));
  write('link');
  expect(contents()).toEqual({ a: 'new', b: 'second', link: 'new' });
  expect(lstatSync(at('link')).isSymbolicLink()).toBe(true);
  expect(statSync(at('a')).mode & 0o777).toBe(0o640);
});

test('an edit keeps the encoding, and is refused once the file has changed', () => {
  writeFileSync(at('a'), '\uFEFFfirst', 'utf16le');
  const file = { path: at('a'), text: 'new', original: decode(readFileSync(at('a'))) };
  writeFiles([file]);
  expect(readFileSync(at('a'), 'utf16le')).toBe('\uFEFFnew');
  expect(() => writeFiles([file])).toThrow(/it changed/);
});

test('a read-only file is not replaced', () => {
  vi.mocked(accessSync).mockImplementationOnce(fail);
  expect(() => write('new', 'a')).toThrow(/a" could not be written, so no file was changed/);
  expect(contents()).toEqual(original);
});

test('a file that has the name of a draft is left alone', () => {
  const name = `b.${process.pid}.tmp`;
  writeFileSync(at(name), 'kept');
  expect(() => write('a', 'b')).toThrow(/EEXIST/);
  expect(contents()).toEqual({ ...original, [name]: 'kept' });
});

test('a failure halfway takes back new files and folders too', () => {
  vi.mocked(renameSync).mockImplementation((from, to) =>
    to.endsWith('b') ? fail() : fs.renameSync(from, to),
  );
  expect(() => write('new', 'deep/er/new', 'a', 'b')).toThrow(/no file was changed: it is refused/);
  expect(contents()).toEqual(original);
});

test('a file that cannot be put back is named', () => {
  vi.mocked(renameSync)
    .mockImplementationOnce(fs.renameSync)
    .mockImplementationOnce(() => fail(vi.mocked(writeFileSync).mockImplementationOnce(fail)));
  expect(() => write('a', 'b')).toThrow(/could not be put back: ".*\/a"/);
});

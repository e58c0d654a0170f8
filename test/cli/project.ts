import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { beforeEach, expect } from 'vitest';
import { run } from '../../src/cli/run.js';
import { root, scratch, writeFiles } from '../support/files.js';

const require = createRequire(import.meta.url);

export const LOCK = 'enumerant.lock.json';
export const IMPORTS =
  "import { auto, defineEnum, defineFlags, derive } from 'enumerant';\nimport { enumCodec } from 'enumerant/storage';\n";

/** Gives each test an empty project as its working directory. */
export function useProject(name) {
  let serial = 0;
  beforeEach(() => {
    process.chdir(root);
    process.chdir(scratch(`cli/${name}-${serial++}`));
  });
}

export const write = (code, file = 'enums.ts') => writeFiles('.', { [file]: IMPORTS + code });
export const status = (definition, file?) =>
  write(`export const Status = defineEnum(${definition});`, file);
export const lockText = () => readFileSync(LOCK, 'utf8');
export const entries = () => JSON.parse(lockText()).enums;

export function enumerant(line, ...more) {
  // A real run is a new process; here the modules of the last one must be forgotten.
  for (const file of Object.keys(require.cache))
    if (file.startsWith(process.cwd())) Reflect.deleteProperty(require.cache, file);
  return run([...line.split(' '), ...more]);
}

export const reportOf = async (line) => JSON.parse((await enumerant(line, '--json')).stdout);

export const changesOf = async (line) =>
  (await reportOf(line)).changes.map((change) => `${change.enum} ${change.type}`);

/** Each breaking change, with the places that it names. */
export const breakingOf = async (line) =>
  (await reportOf(line)).changes
    .filter(({ breaking }) => breaking)
    .map((change) => [change.enum, change.type, ...change.places].join(' '));

/** Runs `migrate`, and returns the text of the migration. */
export async function migration(line) {
  const report = await reportOf(`migrate ${line}`);
  expect(report).toMatchObject({ ok: true });
  return report.files.length > 0 ? readFileSync(report.files[0], 'utf8') : '';
}

export const everyFile = () =>
  readdirSync('.', { recursive: true })
    .filter((path) => existsSync(path))
    .map((path) => [path, statSync(path).isFile() && readFileSync(path, 'latin1').slice(0, 1e5)]);

/** Expects the command to say this, and to change no file. */
export async function expectRefusal(line, expected) {
  const before = everyFile();
  const result = await enumerant(line);
  expect({ ...result, files: everyFile() }).toMatchObject({ ...expected, files: before });
  expect(result.stderr).not.toMatch(/\n\s+at /);
}

export const expectMisuse = (line, cause) =>
  expectRefusal(line, { exitCode: 2, stdout: '', stderr: expect.stringMatching(cause) });

export const expectUnreached = (line, cause) =>
  expectRefusal(line, { exitCode: 1, stdout: expect.stringMatching(cause) });

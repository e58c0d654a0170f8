import { readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { isEnum } from '../core/internals.js';
import { flagsInternalsOf } from '../flags/internals.js';
import { codecInternalsOf } from '../storage/codec.js';
import type { Storable } from '../storage/types.js';
import { importFile } from './loader.js';
import { Misuse, quoted, reasonOf } from './misuse.js';
import { encodingOf } from './read-text.js';

const isStorable = (input: unknown): input is Storable =>
  isEnum(input) || !!flagsInternalsOf(input) || !!codecInternalsOf(input);

/** Keeps a module's own output out of the report, and its exit from passing for a clean check. */
const contained = async <Result>(path: string, action: () => Promise<Result>): Promise<Result> => {
  const { write } = process.stdout;
  const onExit = (): void => {
    process.stderr.write(
      `${new Misuse(`${quoted(path)} ended the process while it was loading.`, 'Move the enums to a module without side effects.').message}\n`,
    );
    process.exitCode = 2;
  };
  process.stdout.write = process.stderr.write.bind(process.stderr);
  process.once('exit', onExit);
  try {
    return await action();
  } finally {
    process.stdout.write = write;
    process.off('exit', onExit);
  }
};

/** Runs a module and returns the enums, flags and codecs that it exports, by export name. */
export const loadModule = async (path: string): Promise<[string, Storable][]> => {
  const file = resolve(path);
  if (!statSync(file, { throwIfNoEntry: false })?.isFile()) {
    throw new Misuse(
      `The module ${quoted(path)} does not exist, or is not a file.`,
      'Pass the path of a TypeScript or JavaScript file.',
    );
  }
  if (encodingOf(readFileSync(file)) !== 'utf-8') {
    throw new Misuse(`The module ${quoted(path)} is saved as UTF-16.`, 'Save it as UTF-8.');
  }
  try {
    const exported = await contained(path, () => importFile(file));
    // CommonJS exports arrive as the default export, or as the module itself.
    const exports = isStorable(exported)
      ? { default: exported }
      : { ...(isStorable(exported.default) ? {} : (exported.default as object)), ...exported };
    return Object.entries(exports).filter((entry): entry is [string, Storable] =>
      isStorable(entry[1]),
    );
  } catch (error) {
    // The loader takes a tsconfig in UTF-16 for an empty one, which shows only as a missing module.
    const isMissing = /MODULE_NOT_FOUND$/.test(String((error as { code?: unknown } | null)?.code));
    throw new Misuse(
      `The module ${quoted(path)} threw while it was loading: ${reasonOf(error)}`,
      isMissing
        ? 'Correct the import or install its package. If it is a tsconfig path, save each tsconfig as UTF-8.'
        : 'Correct it, or move the enums to a module without side effects.',
    );
  }
};

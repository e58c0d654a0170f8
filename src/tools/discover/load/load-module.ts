import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { encodingOf } from '../../shared/encoding.js';
import { Misuse, quoted, reasonOf } from '../../shared/misuse.js';
import type { Loader } from './loader.js';

const NO_SIDE_EFFECTS = `Keep enums and tables in modules without side effects, or leave this one out with a pattern such as '!src/main.ts'.`;

/** Keeps a module's own output out of the report, and its exit from passing for a clean check. */
const guardingProcess = async <Result>(
  path: string,
  action: () => Promise<Result>,
): Promise<Result> => {
  const { write } = process.stdout;
  const onExit = (): void => {
    process.stderr.write(
      `${new Misuse(`${quoted(path)} ended the process while it was loading.`, NO_SIDE_EFFECTS).message}\n`,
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

/** Runs a module and returns its exports. */
export const loadModule = async (path: string, load: Loader): Promise<unknown> => {
  const file = resolve(path);
  if (encodingOf(readFileSync(file)) !== 'utf-8') {
    throw new Misuse(`The module ${quoted(path)} is saved as UTF-16.`, 'Save it as UTF-8.');
  }
  try {
    return await guardingProcess(path, () => load(file));
  } catch (error) {
    // The loader takes a tsconfig in UTF-16 for an empty one, which shows only as a missing module.
    const isMissing = /MODULE_NOT_FOUND$/.test(String((error as { code?: unknown } | null)?.code));
    throw new Misuse(
      `The module ${quoted(path)} threw while it was loading: ${reasonOf(error)}`,
      isMissing
        ? 'Correct the import or install its package. If it is a tsconfig path, save each tsconfig as UTF-8.'
        : `Correct what throws. ${NO_SIDE_EFFECTS}`,
    );
  }
};

import { readFileSync, statSync } from 'node:fs';
import { encodingOf } from './encoding.js';
import { Misuse, quoted, reasonOf } from './misuse.js';

const MAX_MEBIBYTES = 32;

/** The text of a JSON file as any editor saves it, or `undefined` if there is no such file. */
export const readJsonText = (path: string): string | undefined => {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) return undefined;
  if (!stats.isFile())
    throw new Misuse(`${quoted(path)} is not a file.`, 'Pass the path of the lock file.');
  if (stats.size > MAX_MEBIBYTES * 2 ** 20) {
    throw new Misuse(
      `${quoted(path)} is larger than the limit of ${MAX_MEBIBYTES} MiB.`,
      'Check the path, or split the enums over several lock files.',
    );
  }
  const bytes = readFileSync(path);
  try {
    return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch (error) {
    throw new Misuse(
      `${quoted(path)} is neither UTF-8 nor UTF-16, or is truncated: ${reasonOf(error)}.`,
      'Save it as UTF-8, or restore it from version control.',
    );
  }
};

export const exceedsLimit = (text: string): boolean =>
  Buffer.byteLength(text) > MAX_MEBIBYTES * 2 ** 20;

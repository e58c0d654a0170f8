import { isRecord, isText } from '../../core/guards.js';
import { Misuse, quoted, reasonOf } from '../shared/misuse.js';
import { exceedsLimit, readJsonText } from '../shared/read-text.js';
import type { FileToWrite } from '../shared/write-files.js';
import { storeOf, VERSION, type LockEntry, type Lock } from './entry.js';
import { formatLock } from './format.js';
import { isSettings, isSources, readEntry } from './read-entry.js';

const RESTORE = 'Restore it from version control.';

const parse = (path: string, text: string): unknown => {
  const marker = text.split('\n').findIndex((line) => /^(<{7}|={7}|>{7})(\s|$)/.test(line));
  if (marker >= 0) {
    throw new Misuse(
      `${quoted(path)} holds merge conflict markers at line ${marker + 1}.`,
      'Keep the side that is already released, then run enumerant lock.',
    );
  }
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new Misuse(`${quoted(path)} is truncated or is not JSON: ${reasonOf(error)}.`, RESTORE);
  }
};

const readEntries = (path: string, items: readonly unknown[]): LockEntry[] => {
  const seen = new Set<string>();
  return items.map((item, index) => {
    const name = isRecord(item) && isText(item.name) ? quoted(item.name) : index + 1;
    const damaged = (fault: string): Misuse =>
      new Misuse(`Entry ${name} of ${quoted(path)} is damaged. ${fault}`, RESTORE);
    const entry = readEntry(item);
    if (isText(entry)) throw damaged(entry);
    const id = JSON.stringify([entry.name, storeOf(entry)]);
    if (seen.has(id)) throw damaged('Another entry has the same name and store.');
    seen.add(id);
    return entry;
  });
};

/** Opens format 1 or 2. `undefined` if the file does not exist. */
export const readLock = (path: string): Lock | undefined => {
  const text = readJsonText(path);
  if (text === undefined) return undefined;
  const content = parse(path, text);
  const { version, enums, sources = [], migrate = {} } = isRecord(content) ? content : {};
  if (typeof version === 'number' && version > VERSION) {
    throw new Misuse(
      `${quoted(path)} comes from a newer version of enumerant (format ${version}).`,
      'Upgrade enumerant.',
    );
  }
  if ((version !== 1 && version !== VERSION) || !Array.isArray(enums)) {
    throw new Misuse(
      `${quoted(path)} is not a lock file of enumerant.`,
      'Correct the path after --lock, or restore the file from version control.',
    );
  }
  if (!isSources(sources) || !isSettings(migrate))
    throw new Misuse(`The field "sources" or "migrate" of ${quoted(path)} is damaged.`, RESTORE);
  return { version, sources, settings: migrate, entries: readEntries(path, enums) } as Lock;
};

export const lockFileOf = (path: string, lock: Lock): FileToWrite => {
  const text = formatLock(lock);
  if (exceedsLimit(text)) {
    throw new Misuse(
      `${quoted(path)} would be too large to read back.`,
      'Split the enums over several lock files with --lock.',
    );
  }
  return { path, text };
};

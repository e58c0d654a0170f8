import { existsSync, realpathSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { attempt } from '../core/attempt.js';
import { EnumError } from '../core/error.js';
import { isRecord, isText } from '../core/guards.js';
import { checkSnapshot, type EnumSnapshot } from '../migrations/snapshot-format.js';
import { Misuse, quoted, reasonOf } from './misuse.js';
import { exceedsLimit, readJsonText } from './read-text.js';

/** `module` is relative to the lock file. An entry without members is the history of a vanished enum. */
export type Entry = { readonly module: string; readonly snapshot: EnumSnapshot };

export type Lock = ReadonlyMap<string, Entry>;

const VERSION = 1;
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

/** `undefined` if the file does not exist. */
export const readLock = (path: string): Lock | undefined => {
  const text = readJsonText(path);
  if (text === undefined) return undefined;
  const content = parse(path, text);
  const { version, enums } = isRecord(content) ? content : {};
  if (typeof version === 'number' && version > VERSION) {
    throw new Misuse(
      `${quoted(path)} comes from a newer version of enumerant (format ${version}).`,
      'Upgrade enumerant.',
    );
  }
  if (version !== VERSION || !Array.isArray(enums))
    throw new Misuse(`${quoted(path)} is not a lock file of enumerant.`, RESTORE);

  const lock = new Map<string, Entry>();
  for (const [index, entry] of enums.entries()) {
    const { name, module, ...fields } = isRecord(entry) ? entry : {};
    const damaged = (fault: string): Misuse =>
      new Misuse(
        `Entry ${isText(name) ? quoted(name) : index + 1} of ${quoted(path)} is damaged. ${fault}`,
        RESTORE,
      );
    if (!isText(name) || !isText(module) || lock.has(name))
      throw damaged('Expected a module, and a name of its own.');
    const snapshot = { ...fields, version };
    const error = attempt(() => checkSnapshot(snapshot));
    if (error instanceof EnumError) throw damaged(error.summary);
    lock.set(name, { module, snapshot: snapshot as EnumSnapshot });
  }
  return lock;
};

const formatList = (items: readonly string[], indent: string): string =>
  items.length === 0
    ? '[]'
    : `[\n${items.map((item) => `${indent}  ${item}`).join(',\n')}\n${indent}]`;

const formatRow = (row: object): string =>
  `{ ${Object.entries(row)
    .map(([field, content]) => `"${field}": ${JSON.stringify(content)}`)
    .join(', ')} }`;

/** Sorted by name, with one member on each line, so that a diff shows just what changed. */
export const formatLock = (lock: Lock): string => {
  const entries = [...lock]
    .sort(([left], [right]) => (left < right ? -1 : 1))
    .map(([name, { module, snapshot }]) => {
      const texts = Object.entries({
        name,
        module,
        kind: snapshot.kind,
        store: snapshot.store,
      }).map(([field, text]) => `"${field}": ${JSON.stringify(text)}`);
      const lists = (['members', 'aliases', 'retired'] as const).map(
        (field) => `"${field}": ${formatList(snapshot[field].map(formatRow), '      ')}`,
      );
      return `{\n      ${[...texts, ...lists].join(',\n      ')}\n    }`;
    });
  return `{\n  "version": ${VERSION},\n  "enums": ${formatList(entries, '  ')}\n}\n`;
};

/** Writes beside the file and renames, so that a crash cannot leave half of it. */
export const writeLock = (path: string, lock: Lock): void => {
  const text = formatLock(lock);
  if (exceedsLimit(text))
    throw new Misuse(
      `${quoted(path)} would be too large to read back.`,
      'Split the enums over several lock files.',
    );
  const target = existsSync(path) ? realpathSync(path) : path;
  const draft = `${target}.${process.pid}.tmp`;
  try {
    writeFileSync(draft, text, { flush: true });
    renameSync(draft, target);
  } catch (error) {
    rmSync(draft, { force: true });
    throw new Misuse(
      `${quoted(path)} could not be written: ${reasonOf(error)}.`,
      'Check that its folder exists and is writable.',
    );
  }
};

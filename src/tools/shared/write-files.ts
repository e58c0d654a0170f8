import {
  accessSync,
  chmodSync,
  constants,
  existsSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { encode, type Decoded } from './encoding.js';
import { Misuse, quoted, reasonOf, shownPath } from './misuse.js';

export type FileToWrite = {
  readonly path: string;
  readonly text: string;
  /** Whether to create its folder. */
  readonly makesFolder?: boolean;
  /** What `text` is an edit of. The file must still hold this, and keeps its encoding. */
  readonly original?: Decoded;
};

/** The new content of a file, in a temporary file beside it. */
type DraftFile = {
  readonly path: string;
  /** The path with its links resolved, so that a link stays a link. */
  readonly target: string;
  readonly temporary: string;
  readonly before: Buffer | undefined;
};

/** What a write has done so far, which is what a failure has to undo. */
type UndoLog = {
  readonly folders: string[];
  readonly drafts: DraftFile[];
  readonly replaced: DraftFile[];
};

const writeDraft = ({ path, text, makesFolder, original }: FileToWrite, log: UndoLog): void => {
  const folder = makesFolder ? mkdirSync(dirname(path), { recursive: true }) : undefined;
  if (folder !== undefined) log.folders.push(folder);
  const before = original || existsSync(path) ? readFileSync(path) : undefined;
  if (original && !before?.equals(encode(original)))
    throw new Error('it changed during the conversion');
  const target = before ? realpathSync(path) : path;
  // A rename would replace a read-only file too.
  if (before) accessSync(target, constants.W_OK);

  const temporary = `${target}.${process.pid}.tmp`;
  // Created first and filled later, so that a rollback removes it only if it is ours.
  writeFileSync(temporary, '', { flag: 'wx' });
  log.drafts.push({ path, target, temporary, before });
  writeFileSync(temporary, original ? encode({ ...original, text }) : text, { flush: true });
  if (before) chmodSync(temporary, statSync(target).mode);
};

const succeeds = (action: () => void): boolean => {
  try {
    action();
    return true;
  } catch {
    return false;
  }
};

/** Undoes all that it can, and returns the files that could not be put back. */
const rollBack = ({ folders, drafts, replaced }: UndoLog): string[] => {
  // The drafts go first, which makes room if the disk is full.
  for (const { temporary } of drafts) succeeds(() => rmSync(temporary, { force: true }));
  const unrestored: string[] = [];
  for (const { target, before } of replaced) {
    const isRestored = succeeds(() => (before ? writeFileSync(target, before) : rmSync(target)));
    if (!isRestored) unrestored.push(target);
  }
  for (const folder of folders) succeeds(() => rmSync(folder, { recursive: true }));
  return unrestored;
};

const notWritten = (path: string, reason: string): Misuse =>
  new Misuse(
    `${quoted(path)} could not be written, so no file was changed: ${reason}.`,
    'Check that its folder exists and is writable.',
  );

/**
 * Writes all of the files or none. They take their places in order, once every draft is whole.
 * `explain` words the error for a failure that was rolled back.
 */
export const writeFiles = (
  files: readonly FileToWrite[],
  explain: (path: string, reason: string) => Misuse = notWritten,
): void => {
  const log: UndoLog = { folders: [], drafts: [], replaced: [] };
  const orRollBack = (path: string, action: () => void): void => {
    try {
      action();
    } catch (error) {
      const unrestored = rollBack(log).map((each) => quoted(shownPath(each)));
      if (unrestored.length === 0) throw explain(path, reasonOf(error));
      throw new Misuse(
        `${quoted(shownPath(path))} cannot be written: ${reasonOf(error)}. These files were already changed and could not be put back: ${unrestored.join(', ')}.`,
        'Restore them from version control, and run the command again.',
      );
    }
  };
  for (const file of files) orRollBack(file.path, () => writeDraft(file, log));
  for (const draft of log.drafts) {
    orRollBack(draft.path, () => renameSync(draft.temporary, draft.target));
    log.replaced.push(draft);
  }
};

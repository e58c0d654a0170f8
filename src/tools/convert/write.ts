import { accessSync, chmodSync, constants, readFileSync, realpathSync } from 'node:fs';
import { renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { encode } from './project/encoding.js';
import type { ChangedFile } from './result.js';
import { shownPath } from '../../cli/convert-report.js';
import { Misuse, quoted, reasonOf } from '../shared/misuse.js';

type Staged = { readonly path: string; readonly draft: string; readonly before: Buffer };

const stage = ({ path: given, original, text }: ChangedFile, staged: Staged[]): void => {
  const path = realpathSync(given);
  const before = encode(original);
  if (!readFileSync(path).equals(before)) throw new Error('it changed during the conversion');
  accessSync(path, constants.W_OK);
  const draft = `${path}.${process.pid}.tmp`;
  writeFileSync(draft, '', { flag: 'wx' });
  staged.push({ path, draft, before });
  writeFileSync(draft, encode({ ...original, text }));
  chmodSync(draft, statSync(path).mode);
};

/** Puts a file back as it was, and says whether that worked. */
const restore = ({ path, before }: Staged): boolean => {
  try {
    writeFileSync(path, before);
    return true;
  } catch {
    return false;
  }
};

/** Writes every file or none: each is written beside its place first, and then all are moved. */
export const writeAll = (files: readonly ChangedFile[]): void => {
  const staged: Staged[] = [];
  const replaced: Staged[] = [];
  let current = '';
  try {
    for (const file of files) {
      current = file.path;
      stage(file, staged);
    }
    for (const each of staged) {
      current = each.path;
      renameSync(each.draft, each.path);
      replaced.push(each);
    }
  } catch (error) {
    // The drafts go first, which makes room if the disk is full.
    for (const { draft } of staged) rmSync(draft, { force: true });
    const stuck = replaced.filter((each) => !restore(each));
    const problem = `${quoted(shownPath(current))} cannot be written: ${reasonOf(error)}.`;
    if (stuck.length > 0) {
      throw new Misuse(
        `${problem} These files were already changed and could not be put back: ${stuck.map(({ path }) => quoted(shownPath(path))).join(', ')}.`,
        'Restore them from version control, and run the command again.',
      );
    }
    throw new Misuse(
      `${problem} No file was changed.`,
      'Make sure that it and its folder are writable and that nothing else is editing it, and run the command again.',
    );
  }
};

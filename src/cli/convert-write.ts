import { accessSync, chmodSync, constants, readFileSync, realpathSync } from 'node:fs';
import { renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { encode } from '../convert/project/encoding.js';
import type { ChangedFile } from '../convert/result.js';
import { shownPath } from './convert-report.js';
import { Misuse, quoted, reasonOf } from './misuse.js';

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
    for (const { path, before } of replaced) writeFileSync(path, before);
    for (const { draft } of staged) rmSync(draft, { force: true });
    throw new Misuse(
      `${quoted(shownPath(current))} cannot be written: ${reasonOf(error)}. No file was changed.`,
      'Make sure that it and its folder are writable and that nothing else is editing it, and run the command again.',
    );
  }
};

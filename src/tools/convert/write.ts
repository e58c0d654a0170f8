import { Misuse, quoted, shownPath } from '../shared/misuse.js';
import { writeFiles } from '../shared/write-files.js';
import type { ChangedFile } from './result.js';

const notWritten = (path: string, reason: string): Misuse =>
  new Misuse(
    `${quoted(shownPath(path))} cannot be written: ${reason}. No file was changed.`,
    'Make sure that it and its folder are writable and that nothing else is editing it, and run the command again.',
  );

/** Writes every converted file or none. */
export const writeAll = (files: readonly ChangedFile[]): void => writeFiles(files, notWritten);

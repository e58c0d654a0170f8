import {
  existsSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { attempt } from '../../core/attempt.js';
import { Misuse, quoted, reasonOf } from './misuse.js';

export type FileToWrite = {
  readonly path: string;
  readonly text: string;
  /** Whether to create its folder. */
  readonly makesFolder?: boolean;
};

type Undo = () => void;

/** Writes beside the file, and returns the step that puts the draft in its place. */
const draft = ({ path, text, makesFolder }: FileToWrite, undos: Undo[]): (() => void) => {
  const folder = makesFolder ? mkdirSync(dirname(path), { recursive: true }) : undefined;
  if (folder !== undefined) undos.push(() => rmSync(folder, { recursive: true }));
  const original = existsSync(path) ? readFileSync(path) : undefined;
  const target = original ? realpathSync(path) : path;
  const temporary = `${target}.${process.pid}.tmp`;
  undos.push(() => rmSync(temporary, { force: true }));
  writeFileSync(temporary, text, { flush: true });
  return () => {
    renameSync(temporary, target);
    undos.push(() => (original ? writeFileSync(target, original) : rmSync(target)));
  };
};

/** Writes all of the files or none. They take their places in order, once every draft is whole. */
export const writeFiles = (files: readonly FileToWrite[]): void => {
  const undos: Undo[] = [];
  const orUndo = <Result>(path: string, action: () => Result): Result => {
    try {
      return action();
    } catch (error) {
      for (const undo of undos.toReversed()) attempt(undo);
      throw new Misuse(
        `${quoted(path)} could not be written, so no file was changed: ${reasonOf(error)}.`,
        'Check that its folder exists and is writable.',
      );
    }
  };
  const drafts = files.map((file) => ({
    path: file.path,
    finish: orUndo(file.path, () => draft(file, undos)),
  }));
  for (const { path, finish } of drafts) orUndo(path, finish);
};

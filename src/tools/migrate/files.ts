import { existsSync, statSync } from 'node:fs';
import { join, relative } from 'node:path';
import { globSync } from 'tinyglobby';
import { Misuse, quoted } from '../shared/misuse.js';
import { readJsonText } from '../shared/read-text.js';
import type { FileToWrite } from '../shared/write-files.js';
import type { FormatInput, PlanRequest, Script } from './formats/format.js';
import type { Output } from './settings.js';

/** What the folder's tool wants planned, and the files that then hold the plan. */
export type FolderDraft = PlanRequest & { readonly files: (script: Script) => FileToWrite[] };

/** A journal may be replaced, but never an earlier migration. */
export const draftOf = (
  { dialect, format, out }: Output,
  content: Pick<FormatInput, 'name' | 'migrations' | 'vouch'>,
): FolderDraft => {
  const shown = relative('.', out) || '.';
  if (existsSync(out) && !statSync(out).isDirectory())
    throw new Misuse(
      `${quoted(shown)} is not a folder.`,
      'Pass --out with the folder of your migrations.',
    );
  const paths = globSync('**', { cwd: out, dot: true, ignore: ['**/node_modules/**'] }).sort();
  const read = (path: string): string => readJsonText(join(shown, path)) ?? '';

  const draft = format({ ...content, dialect, now: new Date(), paths, read });
  return {
    ...draft,
    files: (script) => {
      const files = draft.files(script);
      const [main] = files;
      if (main && paths.includes(main.path))
        throw new Misuse(
          `${quoted(join(shown, main.path))} exists already.`,
          'Give the migration another name.',
        );
      return files.map(({ path, text }) => ({ path: join(shown, path), text, makesFolder: true }));
    },
  };
};

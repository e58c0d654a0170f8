import { createPatch, OMIT_HEADERS } from 'diff';
import type { ChangedFile } from './result.js';

// The package's own headers would print a name such as `café.ts` in octal escapes.
const OPTIONS = { context: 3, headerOptions: OMIT_HEADERS };

/** A unified diff of one file, as `git apply` reads it: with the BOM as part of the first line. */
export const diffOf = ({ original, text }: ChangedFile, name: string): string => {
  const { bom } = original;
  const hunks = createPatch(name, bom + original.text, bom + text, '', '', OPTIONS);
  return `--- a/${name}\n+++ b/${name}\n${hunks}`;
};

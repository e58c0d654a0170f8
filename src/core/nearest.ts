import { foldWords, trimmed } from './fold.js';
import { isText } from './guards.js';
import type { Spelling } from './table.js';

/** Whether that many edits turn one text into the other. Swapping two neighbours is one edit. */
const isNear = (text: string, target: string, edits: number): boolean =>
  text === target ||
  (text.slice(0, 1) === target.slice(0, 1)
    ? isNear(text.slice(1), target.slice(1), edits)
    : edits > 0 &&
      [
        text.slice(1),
        target.slice(0, 1) + text,
        target.slice(0, 1) + text.slice(1),
        text.slice(1, 2) + text.slice(0, 1) + text.slice(2),
      ].some((edited) => isNear(edited, target, edits - 1)));

/** The ordinal of the nearest spelling: one edit away for three characters, two for six or more. */
export const nearest = (input: unknown, spellings: readonly Spelling[]): number | undefined => {
  const text = isText(input) && foldWords(trimmed(input));
  for (let edits = 0; text && edits < 3 && edits * 3 <= text.length; edits++) {
    for (const [spelling, ordinal] of spellings) {
      if (isNear(text, foldWords(spelling), edits)) return ordinal;
    }
  }
  return undefined;
};

import { foldWords, trimmed } from './fold.js';
import { isText } from './guards.js';
import type { Spelling } from './table.js';

/** Whether that many edits turn one text into the other. Swapping two neighbours is one edit. */
const isWithin = (edits: number, text: string, target: string, from = 0, to = 0): boolean => {
  while (from < text.length && text[from] === target[to]) {
    from++;
    to++;
  }
  if (from >= text.length && to >= target.length) return true;
  if (edits === 0) return false;

  const isSwapped = text[from] === target[to + 1] && text[from + 1] === target[to];
  return (
    isWithin(edits - 1, text, target, from + 1, to + 1) || // a wrong character
    isWithin(edits - 1, text, target, from + 1, to) || // an extra one
    isWithin(edits - 1, text, target, from, to + 1) || // a missing one
    (isSwapped && isWithin(edits - 1, text, target, from + 2, to + 2))
  );
};

/** The characters of a text as a set of bits. Some share a bit, which only weakens the shortcut. */
const charactersOf = (text: string): number => {
  let bits = 0;
  for (let index = 0; index < text.length; index++) bits |= 1 << text.charCodeAt(index);
  return bits;
};

const countBits = (bits: number): number => {
  let count = 0;
  for (let rest = bits; rest; rest &= rest - 1) count++;
  return count;
};

/**
 * Returns a search for the ordinal of the nearest spelling: one edit away for three characters, two
 * for six or more. The first of equals wins.
 */
export const createNearest = (
  spellings: readonly Spelling[],
): ((input: unknown) => number | undefined) => {
  const targets = spellings.map(([spelling, ordinal]) => {
    const text = foldWords(spelling);
    return { text, length: text.length, characters: charactersOf(text), ordinal };
  });

  return (input) => {
    const text = isText(input) ? foldWords(trimmed(input)) : '';
    if (!text) return undefined;
    const characters = charactersOf(text);
    let edits = Math.min(2, Math.floor(text.length / 3));
    let best: number | undefined;
    for (const target of targets) {
      // Two cheap tests rule out most targets: an edit adds one character at most, and removes one.
      while (
        Math.abs(text.length - target.length) <= edits &&
        countBits(characters ^ target.characters) <= edits * 2 &&
        isWithin(edits, text, target.text)
      ) {
        best = target.ordinal;
        edits--;
      }
    }
    return best;
  };
};

/** One search, for spellings that will not be searched again. */
export const nearest = (input: unknown, spellings: readonly Spelling[]): number | undefined =>
  createNearest(spellings)(input);

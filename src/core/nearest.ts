import { trimmed } from './fold.js';
import { isText } from './guards.js';
import type { Spelling } from './table.js';

// Rougher than `foldWords` and far quicker, which is right for what is only a suggestion.
const simplify = (text: string): string => text.replace(/[\s_-]/g, '').toLowerCase();

/**
 * Whether that many edits turn the first `left` characters of the text into the first `right` of
 * the target. It works from the end, since the names of an enum often share their start.
 */
const isWithin = (
  edits: number,
  text: string,
  target: string,
  left: number,
  right: number,
): boolean => {
  if (Math.abs(left - right) > edits) return false;
  while (left && right && text[left - 1] === target[right - 1]) {
    left--;
    right--;
  }
  if (!left || !right) return true;
  if (!edits) return false;

  return (
    isWithin(edits - 1, text, target, left - 1, right - 1) || // a wrong character
    isWithin(edits - 1, text, target, left - 1, right) || // an extra one
    isWithin(edits - 1, text, target, left, right - 1) || // a missing one
    // two that are swapped
    (text[left - 1] === target[right - 2] &&
      text[left - 2] === target[right - 1] &&
      isWithin(edits - 1, text, target, left - 2, right - 2))
  );
};

/** The characters of a text as a set of bits. Some share a bit, which only weakens the shortcut. */
const charactersOf = (text: string): number => {
  let bits = 0;
  for (let index = 0; index < text.length; index++) bits |= 1 << text.charCodeAt(index);
  return bits;
};

const hasAtMost = (count: number, bits: number): boolean => {
  // Each turn clears the lowest bit.
  for (let turn = 0; turn < count; turn++) bits &= bits - 1;
  return !bits;
};

/**
 * Returns a search for the ordinal of the nearest spelling: one edit away for three characters, two
 * for six or more. The first of equals wins.
 */
export const createNearest = (
  spellings: readonly Spelling[],
): ((input: unknown) => number | undefined) => {
  const simplified = spellings.map(([spelling]) => simplify(spelling));
  // A key and its value often differ only in case, and need only one comparison.
  const targets = Array.from(new Set(simplified));
  const characters = targets.map(charactersOf);

  return (input) => {
    const text = isText(input) && simplify(trimmed(input));
    if (!text) return undefined;
    const own = charactersOf(text);
    let edits = Math.min(2, (text.length / 3) | 0);
    let best: number | undefined;
    characters.forEach((theirs, index) => {
      const target = targets[index] as string;
      // An edit removes one character at most and adds one, which rules out most targets at once.
      while (
        hasAtMost(edits, own & ~theirs) &&
        hasAtMost(edits, theirs & ~own) &&
        isWithin(edits, text, target, text.length, target.length)
      ) {
        best = spellings[simplified.indexOf(target)]?.[1];
        edits--;
      }
    });
    return best;
  };
};

/** Replaces the text from `start` to `end` of the original. */
export type TextEdit = {
  readonly start: number;
  readonly end: number;
  readonly text: string;
  /** For an insertion, the length of what it encloses: positive before that, negative after it. */
  readonly encloses?: number;
};

// At one position: what closes, inner first; then what opens, outer first; then a replacement.
const RANKS = { closes: 0, opens: 1, replaces: 2 };

const rankOf = ({ encloses = 0 }: TextEdit): number =>
  encloses < 0 ? RANKS.closes : encloses > 0 ? RANKS.opens : RANKS.replaces;

/** The edits in the order of the text. Of two that enclose the same text, the later is outside. */
export const inOrder = (edits: readonly TextEdit[]): TextEdit[] =>
  edits
    .map((edit, index) => ({ edit, rank: rankOf(edit), index }))
    .sort(
      (a, b) =>
        a.edit.start - b.edit.start ||
        a.rank - b.rank ||
        (b.edit.encloses ?? 0) - (a.edit.encloses ?? 0) ||
        (a.rank === RANKS.opens ? b.index - a.index : a.index - b.index),
    )
    .map(({ edit }) => edit);

/** Applies edits that are in order. */
export const applyEdits = (text: string, edits: readonly TextEdit[]): string => {
  let result = '';
  let position = 0;
  for (const edit of edits) {
    result += text.slice(position, Math.max(position, edit.start)) + edit.text;
    position = Math.max(position, edit.end);
  }
  return result + text.slice(position);
};

/** Where a position of the edited text was. Inside new text, that is the start of its edit. */
export const positionBefore = (edits: readonly TextEdit[], position: number): number => {
  let shift = 0;
  for (const { start, end, text } of edits) {
    if (position < start + shift) break;
    if (position < start + shift + text.length) return start;
    shift += text.length - (end - start);
  }
  return position - shift;
};

/** Where a position of the original text is after the edits. */
export const positionAfter = (edits: readonly TextEdit[], position: number): number =>
  edits
    .filter(({ end }) => end <= position)
    .reduce((moved, { start, end, text }) => moved + text.length - (end - start), position);

// In Turkish and Azeri the capital of i is İ, and that of ı is I. Elsewhere the capital of i is I,
// and Lithuanian writes out the dot of a small i, į or j that has an accent.

/** Folded text without those dots. */
export const undotted = (folded: string): string => folded.replace(/\u0307(?<=[IJ]\p{M}+)/gu, '');

/** The place of each i in the row İ, i, I, ı (from -1), where neighbours differ only in case. */
const placesIn = (text: string): number[] =>
  (text.normalize('NFD').match(/[iIı](\u0307(?!\p{M}))?/gu) ?? []).map((letter) =>
    'iIı'.indexOf(letter),
  );

/** Whether each i of one text is that of the other, but for its case in some language. */
export const dotsAgree = (one: string, other: string): boolean => {
  const places = placesIn(other);
  return !placesIn(one).some((place, index) => Math.abs(place - (places[index] as number)) > 1);
};

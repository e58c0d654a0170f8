/** Very long text counts as blank, so that hostile input costs nothing to refuse. */
export const trimmed = (text: string): string => (text.length > 1024 ? '' : text.trim());

// Lower case, then upper, so that ß, ẞ and SS all meet.
export const foldCase = (text: string): string => text.normalize('NFD').toLowerCase().toUpperCase();

/** Also drops separators between words. One between digits counts, whichever it is. */
export const foldWords = (text: string): string =>
  foldCase(text).replace(
    /(?<=[\p{L}\p{M}]|(\p{N}))[\s_-]+(?=\p{L}|(\p{N}))/gu,
    (_, digitBefore, digitAfter) => (digitBefore && digitAfter ? '_' : ''),
  );

/** Decimal text as `String` spells that number, worked out on the digits so that none is rounded. */
export const foldDecimal = (text: string): string =>
  text.replace(/^(?:\+|-(?=[0.]+$)|(-))?0*(\d+)(?:(\.\d*[1-9])0*|\.0+)?$/, '$1$2$3');

import { foldCase, foldDecimal, foldWords, trimmed } from './fold.js';
import { isPrimitive, isText } from './guards.js';
import { spellingsOf, type Table } from './table.js';

/** Returns a search for the ordinals that a non-value could mean, from the first step that has any. */
export const createCoercion = (table: Table): ((input: unknown) => number[]) => {
  const { ordinalOf, names, values } = table;

  // One index serves three steps; the first character of an entry says which.
  const index = new Map<string, Set<number>>();
  const add = (entry: string, ordinal: number): unknown =>
    index.set(entry, (index.get(entry) ?? new Set<number>()).add(ordinal));
  values.forEach((value, ordinal) => add(foldCase(`v${value}`), ordinal));
  for (const [spelling, ordinal] of spellingsOf(table)) {
    add(`c${foldCase(spelling)}`, ordinal);
    add(`w${foldWords(spelling)}`, ordinal);
  }

  return (input) => {
    // A number past 2^53 may have been rounded on its way here.
    const isRounded = typeof input === 'number' && Math.abs(input) >= 2 ** 53;
    const text = isPrimitive(input) && !isRounded && trimmed(`${input}`);
    const exact =
      names.get(input as string) ??
      (isText(input) && text ? (ordinalOf(text) ?? names.get(text)) : undefined);
    if (exact !== undefined) return [exact];
    if (!text) return [];

    const respelt = [...(index.get(foldCase(`v${foldDecimal(text)}`)) ?? [])].filter(
      (ordinal) => typeof values[ordinal] !== typeof input,
    );
    return respelt.length || !isText(input)
      ? respelt
      : [...(index.get(`c${foldCase(text)}`) ?? index.get(`w${foldWords(text)}`) ?? [])];
  };
};

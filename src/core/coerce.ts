import { foldCase, foldDecimal, foldWords, trimmed } from './fold.js';
import { isPrimitive, isText } from './guards.js';
import { spellingsOf, type Table } from './table.js';

/** Returns a search for the ordinals that a non-value could mean, from the first step that has any. */
export const createCoercion = (table: Table): ((input: unknown) => number[]) => {
  // One index serves three steps; the first character of an entry says which.
  const index = new Map<string, Set<number>>();
  const add = (entry: string, ordinal: number): unknown =>
    index.set(entry, (index.get(entry) ?? new Set<number>()).add(ordinal));
  for (const member of table.members) add(foldCase(`v${member.value}`), member.ordinal);
  for (const [spelling, ordinal] of spellingsOf(table)) {
    add(foldCase(`c${spelling}`), ordinal);
    add(`w${foldWords(spelling)}`, ordinal);
  }

  return (input) => {
    // A number past 2^53 may have been rounded on its way here.
    const isRounded = Number.isInteger(input) && !Number.isSafeInteger(input);
    const text = isPrimitive(input) && !isRounded && trimmed(`${input}`);
    const exact =
      table.names.get(input as string) ??
      (isText(input) && text ? (table.ordinalOf(text) ?? table.names.get(text)) : undefined);
    if (exact !== undefined) return [exact];
    if (!text) return [];

    const respelt = [...(index.get(foldCase(`v${foldDecimal(text)}`)) ?? [])].filter(
      (ordinal) => typeof table.values[ordinal] !== typeof input,
    );
    return isText(input) && !respelt.length
      ? [...(index.get(foldCase(`c${text}`)) ?? index.get(`w${foldWords(text)}`) ?? [])]
      : respelt;
  };
};

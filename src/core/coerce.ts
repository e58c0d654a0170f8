import { foldCase, foldDecimal, foldWords, trimmed } from './fold.js';
import { isPrimitive, isText } from './guards.js';
import { perTable, spellingsOf, type Spelling, type Table } from './table.js';

/** Returns a search for the ordinals whose spelling folds to the same text as the input. */
const indexBy = (
  fold: (text: string) => string,
  spellings: readonly Spelling[],
): ((text: string) => readonly number[]) => {
  const index = new Map<string, number[]>();
  for (const [spelling, ordinal] of spellings) {
    const folded = fold(spelling);
    const ordinals = index.get(folded);
    if (ordinals) ordinals.push(ordinal);
    else index.set(folded, [ordinal]);
  }
  return (text) => index.get(fold(text)) ?? [];
};

const searchesOf = perTable((table) => {
  const spellings = spellingsOf(table);
  const values = table.values.map((value, ordinal): Spelling => [`${value}`, ordinal]);
  // A URL or a form delivers a plus as a space.
  const withoutPlus = spellings
    .filter(([text]) => text.includes('+'))
    .map(([text, ordinal]): Spelling => [text.replaceAll('+', ' '), ordinal]);
  return {
    byValue: indexBy(foldCase, values),
    byCase: indexBy(foldCase, spellings),
    byWords: indexBy(foldWords, spellings),
    byLostPlus: indexBy(foldWords, withoutPlus),
  };
});

/** What the first step that finds anything finds, for an input whose trimmed form is `text`. */
const findLoosely = (table: Table, input: unknown, text: string): readonly number[] => {
  const exact = isText(input) ? (table.ordinalOf(text) ?? table.names.get(text)) : undefined;
  if (exact !== undefined) return [exact];

  const { byValue, byCase, byWords, byLostPlus } = searchesOf(table);
  const inAnotherType = byValue(foldDecimal(text)).filter(
    (ordinal) => typeof table.values[ordinal] !== typeof input,
  );
  if (inAnotherType.length > 0 || !isText(input)) return inAnotherType;

  const inAnotherCase = byCase(text);
  if (inAnotherCase.length > 0) return inAnotherCase;

  // This step ignores a minus, so it cannot tell `GMT-1` from a `GMT+1` that has lost its sign.
  const asWords = byWords(text);
  return asWords.length > 0 ? [...asWords, ...byLostPlus(text)] : [];
};

/** The ordinals of the members that an input could mean, if it is not itself a value. */
export const candidatesOf = (table: Table, input: unknown): readonly number[] => {
  const named = table.names.get(input as string);
  if (named !== undefined) return [named];

  // A number past 2^53 may have been rounded on its way here.
  const isRounded = Number.isInteger(input) && !Number.isSafeInteger(input);
  const given = isPrimitive(input) && !isRounded ? `${input}` : '';
  const text = trimmed(given);
  const found = text ? findLoosely(table, input, text) : [];
  if (found.length === 0) return found;

  // What was trimmed may have been a plus too: `A ` is either `A` or `A+`.
  const rivals = text === given ? [] : searchesOf(table).byLostPlus(given);
  return [...new Set([...found, ...rivals])];
};

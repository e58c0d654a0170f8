import { dotsAgree, undotted } from './dotted-i.js';
import { foldCase, foldDecimal, foldWords, trimmed } from './fold.js';
import { groupBy } from './group-by.js';
import { isPrimitive, isText } from './guards.js';
import { perTable, spellingsOf, type Spelling, type Table } from './table.js';

type Search = (table: Table, text: string) => readonly number[];

/** Returns a search for the ordinals whose spelling folds to the same as the text. */
const searchBy = /* @__NO_SIDE_EFFECTS__ */ (
  fold: (text: string) => string,
  spell: (table: Table) => Spelling[],
): Search => {
  const indexOf = perTable((table) => groupBy(spell(table), ([text]) => undotted(fold(text))));
  return (table, text) => {
    const alike = indexOf(table).get(undotted(fold(text))) ?? [];
    const found = alike.filter(([spelling]) => dotsAgree(spelling, text));
    // Failing that, an i may stand for the ı that a keyboard lacks.
    return (found.length ? found : alike.filter(([spelling]) => fold(spelling) === fold(text))).map(
      ([, ordinal]) => ordinal,
    );
  };
};

const byValue = searchBy(
  (text) => text.toLowerCase(),
  (table) => table.values.map((value, ordinal) => [`${value}`, ordinal]),
);
const byCase = searchBy(foldCase, spellingsOf);
const byWords = searchBy(foldWords, spellingsOf);
// A URL or a form delivers a plus as a space.
const byLostPlus = searchBy(foldWords, (table) =>
  spellingsOf(table).map(([text, ordinal]) => [text.replaceAll('+', ' '), ordinal]),
);

/** The ordinals of the values that are spelt like that, and are not of the input's type. */
export const twinsOf = (table: Table, input: unknown, spelling: string): readonly number[] =>
  byValue(table, spelling).filter((ordinal) => typeof table.values[ordinal] !== typeof input);

/** The ordinals from the first step that finds any. `text` is the input, trimmed. */
const findLoosely = (table: Table, input: unknown, text: string): readonly number[] => {
  let found = twinsOf(table, input, foldDecimal(text));
  if (!isText(input)) return found;

  const exact = table.ordinalOf(text) ?? table.names.get(text);
  if (exact !== undefined) found = [exact];
  if (!found.length) found = byCase(table, text);
  // What was trimmed may have been a plus: `A ` is either `A` or `A+`.
  if (found.length) return text === input ? found : [...found, ...byLostPlus(table, input)];

  // This step ignores a minus, so it cannot tell `GMT-1` from a `GMT+1` that lost its sign.
  found = byWords(table, text);
  return found.length ? [...found, ...byLostPlus(table, text)] : found;
};

/** The ordinals of the members that an input could mean, if it is not itself a value. */
export const candidatesOf = (table: Table, input: unknown): readonly number[] => {
  if (table.names.has(input as string)) return [table.names.get(input as string) as number];

  // A number past 2^53 may have been rounded on its way here.
  const isRounded = typeof input === 'number' && Math.abs(input) >= 2 ** 53;
  const text = isPrimitive(input) && !isRounded && trimmed(`${input}`);
  return text ? Array.from(new Set(findLoosely(table, input, text))) : [];
};

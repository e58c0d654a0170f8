import type { Fault } from '../core/error.js';
import { foldCase, foldWords, trimmed } from '../core/fold.js';
import { isText } from '../core/guards.js';
import { createNearest } from '../core/nearest.js';
import { refusal } from '../core/refusals.js';
import type { Table } from '../core/table.js';
import { listOf, printable, show, titleOf } from '../core/wording.js';

export type LabelSearch = {
  readonly locale: string;
  /** By ordinal. */
  readonly labels: readonly string[];
  /** The ordinals of the members that the input could be the label of. */
  readonly find: (input: unknown) => readonly number[];
  /** The ordinal of the nearest label, if one is near. */
  readonly nearest: (input: unknown) => number | undefined;
};

type LabelIndex = ReadonlyMap<string, readonly number[]>;

const indexLabels = (labels: readonly string[], spell: (label: string) => string): LabelIndex => {
  const index = new Map<string, number[]>();
  labels.forEach((label, ordinal) => {
    const spelling = spell(label.trim());
    const ordinals = index.get(spelling);
    if (ordinals) ordinals.push(ordinal);
    else index.set(spelling, [ordinal]);
  });
  return index;
};

/** Looks for the exact label, then for one in any case, then for one with any spacing. */
export const createLabelSearch = (labels: readonly string[], locale: string): LabelSearch => {
  // Lower-cased by the locale first, so that Turkish İ meets i.
  const anyCase = (text: string): string => foldCase(text.toLocaleLowerCase(locale));
  const anySpacing = (text: string): string => foldWords(text.toLocaleLowerCase(locale));

  const exact = indexLabels(labels, String);
  // Built on first use, since most input is exact.
  let byCase: LabelIndex | undefined;
  let bySpacing: LabelIndex | undefined;
  let byLostPlus: LabelIndex | undefined;
  let findNearest: LabelSearch['nearest'] | undefined;

  const findLoosely = (text: string): readonly number[] => {
    const inAnotherCase = (byCase ??= indexLabels(labels, anyCase)).get(anyCase(text));
    if (inAnotherCase) return inAnotherCase;
    const words = anySpacing(text);
    const respaced = (bySpacing ??= indexLabels(labels, anySpacing)).get(words);
    if (!respaced) return [];
    // This step ignores a minus, so it cannot tell `GMT-1` from a `GMT+1` that has lost its sign.
    byLostPlus ??= indexLabels(labels, (label) => anySpacing(label.replaceAll('+', ' ')));
    return [...new Set([...respaced, ...(byLostPlus.get(words) ?? [])])];
  };

  const find = (input: unknown): readonly number[] => {
    const text = isText(input) ? trimmed(input) : '';
    return text === '' ? [] : (exact.get(text) ?? findLoosely(text));
  };
  const nearest = (input: unknown): number | undefined =>
    (findNearest ??= createNearest(labels.map((label, ordinal) => [label, ordinal])))(input);
  return { locale, labels, find, nearest };
};

/** Offers labels, not keys: whoever typed the text has never seen the keys. */
export const labelRefusal = (
  table: Table,
  { labels, find, nearest }: LabelSearch,
  input: unknown,
): Fault => {
  const ordinals = find(input);
  if (ordinals.length === 0) {
    const near = nearest(input);
    return refusal(table, {
      input,
      role: 'label',
      expected: listOf(labels, show),
      suggestion: table.keys[near as number],
      resolution: near === undefined ? undefined : `Did you mean ${show(labels[near])}?`,
    });
  }

  const rivals = [...new Set(ordinals.map((ordinal) => labels[ordinal]?.trim()))];
  const keys = listOf(ordinals, (ordinal) => printable(table.keys[ordinal] as string));
  const isShared = rivals.length === 1;
  return refusal(table, {
    code: 'AMBIGUOUS_INPUT',
    problem: `${show(input)} could be the label of ${keys} in ${titleOf(table.name)}.`,
    expected: isShared ? 'a label that only one member has' : listOf(rivals, show),
    resolution: isShared ? 'Give each of them its own label.' : 'Write the one you mean exactly.',
    input,
  });
};

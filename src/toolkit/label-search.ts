import type { Fault } from '../core/error.js';
import { foldCase, foldWords, trimmed } from '../core/fold.js';
import { groupBy } from '../core/group-by.js';
import { isText } from '../core/guards.js';
import { createNearest } from '../core/nearest.js';
import { refusal } from '../core/refusals.js';
import type { Table } from '../core/table.js';
import { listOf, printable, show, titleOf } from '../core/wording.js';
import { caseRulesOf, type CaseRule } from './case-rules.js';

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

const indexLabels = (labels: readonly string[], spell: (label: string) => string): LabelIndex =>
  groupBy(Array.from(labels.keys()), (ordinal) => spell((labels[ordinal] as string).trim()));

type Search = (text: string) => readonly number[];

/** Looks for a label in any case, then with any spacing. Its indexes wait, since most input is exact. */
const looseSearch = (labels: readonly string[], { respell, onlyFor }: CaseRule): Search => {
  const anyCase = (text: string): string => foldCase(respell(text));
  const anySpacing = (text: string): string => foldWords(respell(text));
  let byCase: LabelIndex | undefined;
  let bySpacing: LabelIndex | undefined;
  let byLostPlus: LabelIndex | undefined;

  const search: Search = (text) => {
    const inAnotherCase = (byCase ??= indexLabels(labels, anyCase)).get(anyCase(text));
    if (inAnotherCase) return inAnotherCase;
    const words = anySpacing(text);
    const respaced = (bySpacing ??= indexLabels(labels, anySpacing)).get(words);
    if (!respaced) return [];
    // This step ignores a minus, so it cannot tell `GMT-1` from a `GMT+1` that has lost its sign.
    byLostPlus ??= indexLabels(labels, (label) => anySpacing(label.replaceAll('+', ' ')));
    return Array.from(new Set([...respaced, ...(byLostPlus.get(words) ?? [])]));
  };
  return (text) =>
    search(text).filter(
      (ordinal) => !onlyFor || onlyFor(text) || onlyFor(labels[ordinal] as string),
    );
};

/** Looks for the exact label, and then loosely by each of the locale's rules for case. */
export const createLabelSearch = (labels: readonly string[], locale: string): LabelSearch => {
  const exact = indexLabels(labels, String);
  const searches = caseRulesOf(locale).map((rule) => looseSearch(labels, rule));
  let findNearest: LabelSearch['nearest'] | undefined;

  const findLoosely: Search = (text) => {
    for (const search of searches) {
      const found = search(text);
      if (found.length > 0) return found;
    }
    return [];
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

  const rivals = Array.from(new Set(ordinals.map((ordinal) => labels[ordinal]?.trim())));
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

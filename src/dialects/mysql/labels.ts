import { isText } from '../../core/guards.js';
import type { EnumPrimitive } from '../../core/types/definition.js';
import { show } from '../../core/wording.js';
import { unpadded } from '../../storage/reader.js';
import { TEXT_LENGTH } from './types.js';

/** Why a column cannot hold a stored form. The reason continues a sentence that names the form. */
export type Misfit = {
  readonly reason: string;
  readonly expected: string;
  readonly resolution: string;
};

export const lengthOf = (stored: EnumPrimitive): number => Array.from(`${stored}`).length;

/** As a default collation sees it: without case, accents or trailing spaces, and all emoji alike. */
const folded = (stored: EnumPrimitive): string =>
  `${stored}`
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replace(/[^\0-\uffff]/gu, '\ufffd')
    .toLowerCase()
    .trimEnd();

/** The first stored form that a default collation takes for an earlier one. */
export const findLookalike = (stored: readonly EnumPrimitive[]): EnumPrimitive | undefined => {
  const seen = new Set<string>();
  for (const form of stored) {
    if (seen.has(folded(form))) return form;
    seen.add(folded(form));
  }
  return undefined;
};

/** Whether every character set holds these, and no collation takes two of them for one. */
export const areDistinctEverywhere = (stored: readonly EnumPrimitive[]): boolean =>
  /^[ -~]*$/.test(stored.join('')) && findLookalike(stored) === undefined;

/** Why a stored form cannot be a label of an ENUM. */
export const labelMisfit = (stored: EnumPrimitive): Misfit | false => {
  const misfit = (reason: string, expected: string): Misfit => ({
    reason: `cannot be a label of a MySQL ENUM, ${reason}`,
    expected,
    resolution:
      "Store the key with `store: 'key'`, or use a column with a CHECK in place of the ENUM.",
  });
  if (!isText(stored)) return misfit('which takes a number for the position of a label', 'text');
  if (stored === '')
    return misfit('which stores empty text for a bad label', 'text that is not empty');
  if (stored.endsWith(' ')) return misfit('which drops trailing spaces', 'no space at the end');
  return lengthOf(stored) > TEXT_LENGTH && misfit('since it is too long', 'at most 255 characters');
};

/** Even the binary collation ignores trailing spaces, so `WHERE` could not tell such text apart. */
export const paddingMisfit = (
  form: EnumPrimitive,
  stored: readonly EnumPrimitive[],
): Misfit | false => {
  if (!`${form}`.endsWith(' ')) return false;
  const twin = stored.find(
    (other) => other !== form && unpadded(`${other}`) === unpadded(`${form}`),
  );
  return (
    twin !== undefined && {
      reason: `is the same as ${show(twin)} to MySQL, which ignores trailing spaces`,
      expected: 'stored forms that differ in more than that',
      resolution: "Change one of them, or store the key with `store: 'key'`.",
    }
  );
};

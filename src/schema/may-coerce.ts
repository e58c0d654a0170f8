// `coerce` forgives case, spacing and the spelling of a number, but never a wrong letter. Most bad
// text has one, and so can be refused at a fraction of the cost of `coerce`'s searches.
import { foldCase } from '../core/fold.js';
import { isText } from '../core/guards.js';
import { perTable, type Table } from '../core/table.js';

const SHORT_ASCII = /^[ -~]{0,1024}$/;

/** A hash of the letters A to Z in a text, whatever their case. */
const hashLetters = (text: string): number => {
  let hash = 0;
  for (let index = 0; index < text.length; index++) {
    const lower = text.charCodeAt(index) | 0x20;
    if (lower >= 0x61 && lower <= 0x7a) hash = (hash * 31 + lower) & 0xff_ffff;
  }
  return hash;
};

const hashesOf = /* @__PURE__ */ perTable(
  ({ names, values }) =>
    new Set(
      [...Array.from(names.keys()), ...values].map((spelling) =>
        hashLetters(foldCase(`${spelling}`)),
      ),
    ),
);

/** False only where `coerce` is sure to find no member. */
export const mayCoerce = (table: Table, input: unknown): boolean =>
  !isText(input) || !SHORT_ASCII.test(input) || hashesOf(table).has(hashLetters(input));

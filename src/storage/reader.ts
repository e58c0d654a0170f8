import { fail } from '../core/error.js';
import { foldDecimal } from '../core/fold.js';
import { isPrimitive } from '../core/guards.js';
import type { Table } from '../core/table.js';
import type { EnumPrimitive } from '../core/types/definition.js';
import { printable, show, titleOf } from '../core/wording.js';
import { isStoredAlias } from './aliases.js';
import type { ColumnType } from './column-type.js';

/** From what a driver returned to the value, or `undefined` for what no member is stored as. */
export type Reader = (raw: unknown) => EnumPrimitive | undefined;

const BOOLEAN_SPELLINGS = { true: ['1', 't'], false: ['0', 'f'] };

// Not a pattern, which would backtrack over a long run of blanks.
export const unpadded = (text: string): string => {
  let end = text.length;
  while (text[end - 1] === ' ') end--;
  return text.slice(0, end);
};

/** A number as JavaScript spells it: a numeric column gives `2.00`, a double as text `1e-07`. */
const respell = (text: string, type: ColumnType): string => {
  if (type === 'text' || text.length > 1024) return text;
  return type === 'real' && /^-?\d+(\.\d+)?(e[+-]\d+)?$/.test(text)
    ? `${Number(text)}`
    : foldDecimal(text);
};

export const createReader = (
  table: Table,
  stored: readonly EnumPrimitive[],
  type: ColumnType,
  attribute: string | undefined,
): Reader => {
  // Drivers differ in the type that they return, so everything is compared as text.
  const ordinals = new Map<string, number>();
  stored.forEach((form, ordinal) => {
    const twin = ordinals.get(`${form}`);
    if (twin !== undefined) {
      fail({
        code: 'UNREPRESENTABLE',
        problem: `${show(table.keys[twin])} and ${show(table.keys[ordinal])} of ${titleOf(table.name)} would both be stored as ${printable(`${form}`)}.`,
        expected: 'a distinct stored form for each member',
        resolution:
          attribute === undefined
            ? 'Store the keys instead, with store: "key".'
            : `Give each of them its own ${show(attribute)}.`,
        enumName: table.name,
        input: form,
      });
    }
    ordinals.set(`${form}`, ordinal);
    if (type === 'boolean')
      for (const spelling of BOOLEAN_SPELLINGS[`${form as boolean}`])
        ordinals.set(spelling, ordinal);
  });
  table.names.forEach((ordinal, name) => {
    if (name !== table.keys[ordinal] && isStoredAlias(name, stored[ordinal], ordinals, attribute))
      ordinals.set(name, ordinal);
  });

  const readAnySpelling: Reader = (raw) => {
    if (!isPrimitive(raw)) return undefined;
    // An integer past 2^53 that arrives as a number may have been rounded by the driver.
    if (type !== 'real' && typeof raw === 'number' && Math.abs(raw) >= 2 ** 53) return undefined;
    const text = `${raw}`;
    const ordinal = ordinals.get(text) ?? ordinals.get(respell(unpadded(text), type));
    return table.values[ordinal as number];
  };
  // Most rows hold exactly what was written, which needs no conversion to text.
  const exact = new Map<unknown, EnumPrimitive | undefined>(
    stored.map((form) => [form, readAnySpelling(form)]),
  );
  return (raw) => exact.get(raw) ?? readAnySpelling(raw);
};

import { encodeContent, type StoredItem } from '../column-spec.js';
import type { TypeormSpec } from './spec.js';

// TypeORM compares a column with the database's as text. So a default is spelt as the database
// reports it, or every schema diff would change the column again.

/** An array as PostgreSQL prints it, with quotes only where they are needed. */
const printedArray = (items: readonly StoredItem[]): string => {
  const printed = items.map((item) => {
    if (item === null) return 'NULL';
    if (typeof item === 'boolean') return item ? 't' : 'f';
    const text = `${item}`;
    return /^$|^null$|[{},"\\ \t-\r]/i.test(text) ? `"${text.replace(/["\\]/g, '\\$&')}"` : text;
  });
  return `{${printed.join(',')}}`;
};

/**
 * TypeORM puts text between quotes without escaping it. A function that returns SQL is no way out:
 * 0.3 quotes its source for a native type, and MySQL's driver takes any "now" in it for a time.
 */
export const defaultOf = (spec: TypeormSpec): unknown => {
  if (spec.defaultValue === undefined) return undefined;
  const stored = encodeContent(spec, spec.defaultValue);
  // MySQL's driver rounds any other number.
  if (stored === null || typeof stored === 'boolean' || Number.isSafeInteger(stored)) return stored;
  const text = (Array.isArray(stored) ? printedArray(stored) : `${stored}`).replaceAll("'", "''");
  return spec.dialect?.escape?.(text) ?? text;
};

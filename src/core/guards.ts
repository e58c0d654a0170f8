import type { EnumPrimitive } from './types/definition.js';

export const isText = (input: unknown): input is string => typeof input === 'string';

/** The built-in kind of anything: `'Object'`, `'Map'`, `'Undefined'`. */
export const tagOf = (input: unknown): string => ({}).toString.call(input).slice(8, -1);

// Arrays, dates and maps fail this test; objects from another realm pass it.
export const isRecord = (input: unknown): input is Readonly<Record<string, unknown>> =>
  tagOf(input) === 'Object';

export const isPrimitive = (input: unknown): input is EnumPrimitive =>
  isText(input) ||
  Number.isFinite(input) ||
  typeof input === 'bigint' ||
  typeof input === 'boolean';

/** A copy of an array, with `undefined` for its holes; `undefined` for anything else. */
export const itemsOf = (input: unknown): unknown[] | undefined => {
  try {
    return Array.isArray(input)
      ? Array.from({ length: input.length }, (_, index) => input[index])
      : undefined;
  } catch {
    // A revoked Proxy throws even when asked whether it is an array.
    return undefined;
  }
};

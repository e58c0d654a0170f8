import type { EnumPrimitive } from '../core/types/definition.js';

export type ColumnType = 'integer' | 'bigint' | 'real' | 'boolean' | 'text';

/** What a column may hold. */
export type Domain = {
  readonly type: ColumnType;
  readonly isFlags: boolean;
  readonly stored: readonly EnumPrimitive[];
};

const isInteger = (value: EnumPrimitive): boolean =>
  typeof value === 'bigint' || Number.isSafeInteger(value);

/** The narrowest type that holds all of these. Mixed types are held as text. */
export const columnTypeOf = (stored: readonly EnumPrimitive[]): ColumnType => {
  if (stored.every(isInteger)) {
    return stored.every((value) => (value as number) >= -(2 ** 31) && (value as number) < 2 ** 31)
      ? 'integer'
      : 'bigint';
  }
  if (stored.every((value) => typeof value === 'number')) return 'real';
  return stored.every((value) => typeof value === 'boolean') ? 'boolean' : 'text';
};

/** A bigint column still holds integers, so it is never narrowed. */
export const needsNewType = (from: ColumnType, to: ColumnType): boolean =>
  from !== to && !(from === 'bigint' && to === 'integer');

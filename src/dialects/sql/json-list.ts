import { isText } from '../../core/guards.js';
import type { EnumPrimitive } from '../../core/types/definition.js';
import type { ColumnType } from '../../storage/column-type.js';

/** `bare` writes an item that needs no quotes. */
export const jsonListText = (
  type: ColumnType,
  items: readonly (EnumPrimitive | null)[],
  bare: (item: EnumPrimitive) => string,
): string => {
  const written = items.map((item) => {
    if (item === null) return 'null';
    return type === 'text' || isText(item) ? JSON.stringify(`${item}`) : bare(item);
  });
  return `[${written.join(',')}]`;
};

export const parseJsonList = (text: string, type: ColumnType): unknown => {
  // JSON.parse rounds an integer past 2^53, unless it is quoted.
  const exact = type === 'bigint' ? text.replace(/(?<=[[,\s])-?\d{16,}(?=[\],\s])/g, '"$&"') : text;
  try {
    return JSON.parse(exact);
  } catch {
    return text;
  }
};

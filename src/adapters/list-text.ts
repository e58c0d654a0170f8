import type { ColumnType } from '../storage/column-type.js';

// Each parser hands back text that is no list, for its caller to refuse.

/** The ORMs' own parsers cannot tell NULL from the text "NULL". */
export const parsePostgresArray = (text: string): unknown =>
  !/^\{(?!\{).*\}$/s.test(text)
    ? text
    : Array.from(
        text.matchAll(/"((?:[^"\\]|\\.)*)"|[^,{}]+/gs),
        ([bare, quoted]) => quoted?.replace(/\\(.)/gs, '$1') ?? (bare === 'NULL' ? null : bare),
      );

export const parseJsonList = (text: string, type: ColumnType): unknown => {
  // JSON.parse rounds an integer past 2^53, unless it is quoted.
  const exact = type === 'bigint' ? text.replace(/(?<=[[,\s])-?\d{16,}(?=[\],\s])/g, '"$&"') : text;
  try {
    return JSON.parse(exact);
  } catch {
    return text;
  }
};

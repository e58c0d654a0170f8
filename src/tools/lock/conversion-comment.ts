import { plain } from '../shared/misuse.js';

/** The line of a migration's heading by which `lock` knows later that it converted this column. */
export const conversionComment = (columnTitle: string): string =>
  `Converts the rows of ${plain(columnTitle)}.`;

import type { Conversion } from '../../snapshots/conversion.js';
import type { SqlDialect } from '../dialect.js';
import { literal } from './text.js';

/** The new stored form of one item. A single expression, so that a swap cannot convert a row twice. */
export const convertExpression = (
  dialect: SqlDialect,
  { from, toType, forms }: Conversion,
  item: string,
): string => {
  const pairs = Array.from(forms).map(([old, now]) => [
    literal(dialect, from.type, old),
    literal(dialect, toType, from.isFlags ? (now ?? 0) : now),
  ]);
  if (from.isFlags) {
    // Starting from the item keeps NULL as NULL.
    return [
      `(${item} & 0)`,
      ...pairs.map(([old, now]) => `(CASE WHEN (${item} & ${old}) <> 0 THEN ${now} ELSE 0 END)`),
    ].join(' | ');
  }
  return pairs.length > 0
    ? `CASE ${item} ${pairs.map(([old, now]) => `WHEN ${old} THEN ${now}`).join(' ')} END`
    : 'NULL';
};

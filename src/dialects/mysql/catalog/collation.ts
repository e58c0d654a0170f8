import type { EnumPrimitive } from '../../../core/types/definition.js';
import type { CollationFaults, LiveColumn, Query } from '../../catalog.js';
import { exactItem } from '../../sql/expressions.js';
import { mysql } from '../dialect.js';
import { areDistinctEverywhere } from '../labels.js';

/** Has the server convert each form as the column would, and compare the results. */
export const collationFaults = async (
  query: Query,
  live: LiveColumn,
  forms: readonly EnumPrimitive[],
): Promise<CollationFaults> => {
  if (areDistinctEverywhere(forms)) return { lost: [], confused: [] };
  const trials = forms.map((form, place) => {
    const text = mysql.textLiteral(`${form}`);
    return `SELECT ${place} AS place, ${live.cast(text)} AS held, ${exactItem(mysql, 'text', text)} AS bytes`;
  });
  const rows = await query(`SELECT ${exactItem(mysql, 'text', 'held')} <> bytes AS is_lost,
  COUNT(*) OVER (PARTITION BY held) > 1 AS is_confused FROM (${trials.join(' UNION ALL ')}) AS trials ORDER BY place`);
  return {
    lost: forms.filter((_, place) => rows[place]?.is_lost === '1'),
    confused: forms.filter((_, place) => rows[place]?.is_confused === '1'),
  };
};

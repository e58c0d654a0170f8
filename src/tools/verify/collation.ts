import { areDistinctEverywhere } from '../../dialects/mysql/migration/column-type.js';
import { formsOf, shown, type Subject } from './subject.js';

/** Each MySQL column has its own character set and collation, which may lose or confuse members. */
export const collationMismatchOf = async (subject: Subject): Promise<string | undefined> => {
  const { dialect, reader, query, snapshot, column, live } = subject;
  const forms = formsOf(snapshot);
  if (dialect.name !== 'mysql' || areDistinctEverywhere(forms)) return undefined;
  const trials = forms.map((form, place) => {
    const text = dialect.textLiteral(`${form}`);
    return `SELECT ${place} AS place, ${live.cast(text)} AS held, ${reader.text(text)} AS bytes`;
  });
  const rows = await query(`SELECT ${reader.text('held')} <> bytes AS is_lost,
  COUNT(*) OVER (PARTITION BY held) > 1 AS has_twin FROM (${trials.join(' UNION ALL ')}) AS trials ORDER BY place`);
  const lost = forms.filter((_, place) => rows[place]?.is_lost === '1');
  if (lost.length > 0) return `, in a character set that cannot hold ${shown(lost)}`;
  // The items of a list are compared as JSON.
  const twins = column.array ? [] : forms.filter((_, place) => rows[place]?.has_twin === '1');
  return twins.length > 0 ? `, in a collation that cannot tell apart ${shown(twins)}` : undefined;
};

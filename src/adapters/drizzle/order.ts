import { sql, type Column, type SQL } from 'drizzle-orm';
import { storedInOrder } from '../order.js';
import { exactly } from './conditions.js';
import { literalOf } from './literals.js';
import { drizzleSpecOf } from './spec.js';

/**
 * A row's rank in the enum's order, counted from 0, for `orderBy`, `desc` or an aggregate. It is
 * NULL where the column holds no member.
 */
export function enumOrder(column: Column): SQL<number | null> {
  const spec = drizzleSpecOf(column);
  // With parameters, PostgreSQL cannot see that GROUP BY repeats the expression that is selected.
  const ranks = storedInOrder(spec).map(
    (stored, rank) => sql`when ${literalOf(spec, stored)} then ${sql.raw(`${rank}`)}`,
  );
  return sql`(case ${exactly(spec, column) ?? column} ${sql.join(ranks, sql` `)} end)`.mapWith(
    Number,
  );
}

import { sql, type SQL } from 'drizzle-orm';
import { isText } from '../../core/guards.js';
import { literal } from '../../dialects/sql/text.js';
import type { StoredItem } from '../column-spec.js';
import type { DrizzleSpec } from './dialect.js';

/** A stored item, or the text of a list, written out to be compared with the column. */
export const literalOf = ({ dialect, type, isArray }: DrizzleSpec, stored: StoredItem): SQL => {
  if (!isText(stored)) return sql.raw(literal(dialect, type, stored));
  const write = isArray ? dialect.listDefault : (dialect.comparedText ?? dialect.textLiteral);
  return sql.raw(write(stored));
};

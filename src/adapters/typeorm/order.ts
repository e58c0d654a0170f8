import { isText } from '../../core/guards.js';
import type { EnumPrimitive } from '../../core/types/definition.js';
import { show } from '../../core/wording.js';
import { postgres } from '../../dialects/postgres/dialect.js';
import { literal, singleQuoted } from '../../dialects/sql/text.js';
import { misuse } from '../column-spec.js';
import { storedInOrder } from '../order.js';
import type { EnumColumn } from './column.js';
import { matcherOf } from './conditions.js';
import { typeormSpecOf, type TypeormSpec } from './spec.js';

/** `orderBy` takes no parameters, so each stored form is written into the SQL. */
const operandOf = ({ type, dialect }: TypeormSpec, stored: EnumPrimitive): string => {
  if (!isText(stored)) return literal(postgres, type, stored);
  return (dialect?.textLiteral ?? singleQuoted)(stored);
};

/**
 * SQL for a row's rank in the enum's order, for a query builder's `orderBy` or `addSelect`. `path`
 * names the property, as in `'post.status'`. The rank is NULL where the column holds no member.
 */
export function enumOrder<Subject>(column: EnumColumn<Subject>, path: string): string {
  const spec = typeormSpecOf(column);
  if (!isText(path) || !/^[\p{L}\p{N}_$."`]+$/u.test(path)) {
    misuse(spec.codec, {
      problem: `${show(path)} is not the path of a property.`,
      expected: 'an alias and a property, such as "post.status"',
      resolution: 'Pass the path alone, and give the direction to orderBy.',
      input: path,
    });
  }
  const isOneOf = matcherOf(spec);
  const ranks = storedInOrder(spec).map(
    (stored, rank) => `WHEN ${isOneOf(path, [operandOf(spec, stored)])} THEN ${rank}`,
  );
  return `(CASE ${ranks.join(' ')} END)`;
}

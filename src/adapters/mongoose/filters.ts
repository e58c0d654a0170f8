import type { Schema } from 'mongoose';
import { isText } from '../../core/guards.js';
import { castMember } from './cast.js';
import { castCondition, type CastItem } from './conditions.js';
import { checkOrder, COMPARISONS } from './order.js';
import { isFields, mapFields, targetOf, type Target } from './paths.js';

/** Finds what a key of a filter leads to. */
export type Locate = (key: string) => Target | undefined;

const HOLDS_FILTERS = [
  '$and',
  '$or',
  '$nor',
  '$not',
  '$elemMatch',
  '$eq',
  '$ne',
  '$in',
  '$nin',
  '$all',
];

export const within =
  ({ schema, prefix = '' }: { schema: Schema; prefix?: string }): Locate =>
  (key) =>
    targetOf(schema, prefix + key);

/** Mongoose casts the literals of an `$expr`, but its comparisons are still of stored forms. */
const checkExpression = (locate: Locate, expression: unknown): void => {
  if (!isFields(expression) && !Array.isArray(expression)) return;
  for (const [operator, operands] of Object.entries(expression)) {
    for (const operand of COMPARISONS.has(operator) ? [operands].flat() : []) {
      const target = isText(operand) && operand.startsWith('$') && locate(operand.slice(1));
      if (target && 'attribute' in target)
        checkOrder(target, operator, 'Compare outside $expr, or use $in with range(…).');
    }
    checkExpression(locate, operands);
  }
};

/** A condition on objects: exact ones, or `$elemMatch`, `$in` and their like. */
const castInside = (locate: Locate, condition: unknown, cast: CastItem): unknown =>
  Array.isArray(condition)
    ? condition.map((item) => castInside(locate, item, cast))
    : castFilter(locate, condition, cast);

/** A copy of a filter with stored forms in it. Unlike Mongoose's cast, it sees `undefined` too. */
export const castFilter = (
  locate: Locate,
  filter: unknown,
  cast: CastItem = castMember,
): unknown => {
  if (!isFields(filter)) return filter;
  return mapFields(filter, (key, condition) => {
    if (key === '$expr') checkExpression(locate, condition);
    if (key.startsWith('$'))
      return HOLDS_FILTERS.includes(key) ? castInside(locate, condition, cast) : condition;
    const target = locate(key);
    if (!target) return condition;
    if ('schema' in target) return castInside(within(target), condition, cast);
    return castCondition(target, condition, cast, target.kind === 'item' || undefined);
  });
};

import { castMember } from './cast.js';
import { castCondition, type CastItem } from './conditions.js';
import { castAgreed, kindsIn } from './discriminators.js';
import { castExpression } from './expressions.js';
import { castJsonSchema } from './json-schema.js';
import { isFields, mapFields, within, type Fields, type Locate } from './paths.js';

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

/**
 * A copy of a filter with stored forms in it. Unlike Mongoose's cast, it sees `undefined` too.
 * `around` has the conditions of the enclosing filters, which may name a discriminator.
 */
export const castFilter = (
  locate: Locate,
  filter: unknown,
  cast: CastItem = castMember,
  around: Fields = {},
): unknown => {
  if (Array.isArray(filter)) return filter.map((item) => castFilter(locate, item, cast, around));
  if (!isFields(filter)) return filter;
  const known: Fields = Object.assign({}, around, ...[filter.$and].flat().filter(isFields), filter);
  return mapFields(filter, (key, condition) => {
    if (key === '$expr') return castExpression(locate, condition, true);
    if (key === '$jsonSchema') return castJsonSchema(locate, condition);
    if (key.startsWith('$'))
      return HOLDS_FILTERS.includes(key) ? castFilter(locate, condition, cast, known) : condition;
    return castAgreed(key, condition, locate(key, kindsIn(known, key)), (target) =>
      'schema' in target
        ? castFilter(within(target), condition, cast)
        : castCondition(target, condition, cast, target.kind === 'item' || undefined),
    );
  });
};

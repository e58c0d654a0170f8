import { fail } from '../../core/error.js';
import { itemsOf } from '../../core/guards.js';
import { printable, show } from '../../core/wording.js';
import { castMember, type EnumPath } from './cast.js';
import { checkOrder, COMPARISONS, isStoredInOrder, storedInOrder } from './order.js';
import { isFields, mapFields, type Fields } from './paths.js';
import { isPattern, listPatterns, storesOwnText } from './patterns.js';

/** Converts one member that a filter names. */
export type CastItem = (at: EnumPath, input: unknown) => unknown;

const MEMBER_OPERATORS = ['$eq', '$ne', ...Array.from(COMPARISONS.keys())];
const LIST_OPERATORS = ['$in', '$nin', '$all'];
const NESTING_OPERATORS = ['$not', '$elemMatch'];

const castItems = (at: EnumPath, input: unknown, cast: CastItem): unknown =>
  input === null || (isPattern(input) && storesOwnText(at.attribute.codec))
    ? input
    : (itemsOf(input)?.map((item) => castItems(at, item, cast)) ?? cast(at, input));

const castOperand = (at: EnumPath, operator: string, operand: unknown, cast: CastItem): unknown => {
  if (MEMBER_OPERATORS.includes(operator)) return castItems(at, operand, cast);
  if (LIST_OPERATORS.includes(operator))
    return (itemsOf(operand) ?? [operand]).map((item) =>
      isPattern(item) ? castItems(at, item, cast) : castCondition(at, item, cast),
    );
  if (!NESTING_OPERATORS.includes(operator)) return operand;
  return castCondition(at, operand, cast, operator === '$elemMatch');
};

const USE_RANGE = 'Use $in with range(…).';

/** Replaces `$gte` and its like with a list of the members in range. */
const listRange = (at: EnumPath, condition: Fields, isOfOneItem: boolean): Fields => {
  const { attribute } = at;
  const bounds = Array.from(COMPARISONS).filter(([operator]) => operator in condition);
  if (!bounds.length || isStoredInOrder(attribute.codec)) return condition;

  const ordered: unknown[] = storedInOrder(attribute.codec);
  let members = (condition.$in as unknown[] | undefined) ?? ordered;
  for (const [operator, holds] of bounds) {
    const bound = ordered.indexOf(condition[operator]);
    if (bound < 0) return condition;
    // On a list, two operators may be met by two different items, which one `$in` cannot say.
    if (!isOfOneItem && bounds.length + Number('$in' in condition) > 1)
      checkOrder(at, operator, USE_RANGE);
    const inRange = new Set(ordered.filter((_, place) => holds(place, bound)));
    members = members.filter((form) => inRange.has(form));
  }
  const listed: Fields = { ...condition, $in: members };
  for (const [operator] of bounds) Reflect.deleteProperty(listed, operator);
  return listed;
};

/** What a filter asks of one path, in stored forms. Unknown operators are left to `castOperator`. */
export const castCondition = (
  at: EnumPath,
  given: unknown,
  cast: CastItem = castMember,
  isOfOneItem: boolean = !at.attribute.options.many,
): unknown => {
  const condition = listPatterns(at.attribute.codec, given);
  if (!isFields(condition) || !Object.keys(condition).some((key) => key.startsWith('$')))
    return castItems(at, condition, cast);
  const operands = mapFields(condition, (operator, operand) =>
    operator === '$not'
      ? castCondition(at, operand, cast, isOfOneItem)
      : castOperand(at, operator, operand, cast),
  );
  return listRange(at, operands, isOfOneItem);
};

/** Refuses what is left in a cast condition that would give a wrong answer. */
const checkOperator = (at: EnumPath, operator: string, operand: unknown): void => {
  const { codec, options } = at.attribute;
  const others = options.many ? ['$exists', '$type', '$size', '$elemMatch'] : ['$exists', '$type'];
  const known = [...MEMBER_OPERATORS, ...LIST_OPERATORS, '$not', ...others];
  if (storesOwnText(codec)) known.push('$regex', '$options');
  if (!known.includes(operator)) {
    fail({
      code: 'INVALID_ARGUMENT',
      problem: `The operator ${printable(operator)} does not apply to the enum at ${show(at.path)}.`,
      expected: `one of ${known.join(', ')}`,
      resolution: 'List the members that you mean with $in.',
      enumName: codec.table.name,
      input: operator,
    });
  }
  if (COMPARISONS.has(operator)) checkOrder(at, operator, USE_RANGE);
  for (const inner of [operand].flat().filter(isFields))
    for (const [name, content] of Object.entries(inner)) checkOperator(at, name, content);
};

/** One operator's operand, for Mongoose's own cast, which cannot replace the operator. */
export const castOperator = (at: EnumPath, operator: string, operand: unknown): unknown => {
  const stored = castOperand(at, operator, operand, castMember);
  checkOperator(at, operator, stored);
  return stored;
};

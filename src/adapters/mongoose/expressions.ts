import { isText } from '../../core/guards.js';
import { castExactValue, type EnumPath } from './cast.js';
import { checkOrder, COMPARISONS } from './order.js';
import { agreedTarget, isFields, mapFields, type Locate } from './paths.js';

const SET_OPERATORS = ['$setUnion', '$setIntersection', '$setDifference', '$concatArrays'];
/** Operators whose operands are all of one enum, if one of them is. */
const COMPARE_MEMBERS = [
  '$eq',
  '$ne',
  '$in',
  '$ifNull',
  '$setEquals',
  '$setIsSubset',
  '$indexOfArray',
  ...SET_OPERATORS,
];
/** The keys under which an expression holds what it may give. */
const GIVE_MEMBERS = [
  '$cond',
  '$switch',
  'branches',
  'then',
  'else',
  'default',
  '$ifNull',
  ...SET_OPERATORS,
];

export const looksLikeField = (input: unknown): input is string =>
  isText(input) && input.startsWith('$');

/** Converts the literals that an expression may give, where it stands for an enum path. */
export const castResult = (at: EnumPath, expression: unknown): unknown => {
  if (looksLikeField(expression)) return expression;
  if (Array.isArray(expression)) return expression.map((item) => castResult(at, item));
  if (!isFields(expression)) {
    const stored = castExactValue(at, expression);
    return looksLikeField(stored) ? { $literal: stored } : stored;
  }
  return mapFields(expression, (key, content) => {
    if (key === '$literal')
      return Array.isArray(content)
        ? content.map((item) => castExactValue(at, item))
        : castExactValue(at, content);
    if (key === '$cond' && Array.isArray(content))
      return [content[0], ...content.slice(1).map((branch) => castResult(at, branch))];
    return GIVE_MEMBERS.includes(key) ? castResult(at, content) : content;
  });
};

const enumAmong = (locate: Locate, operands: readonly unknown[]): EnumPath | undefined =>
  operands
    .filter(looksLikeField)
    .map((field) => agreedTarget(locate(field.slice(1))))
    .find((target) => target !== undefined && 'attribute' in target);

/**
 * Converts the values that an expression compares with an enum path. Outside a filter, one that
 * names no value may mean to compare stored forms, so their order is not checked.
 */
export const castExpression = (locate: Locate, expression: unknown, isFilter = false): unknown => {
  if (Array.isArray(expression))
    return expression.map((item) => castExpression(locate, item, isFilter));
  if (!isFields(expression)) return expression;
  return mapFields(expression, (operator, content) => {
    if (operator === '$literal') return content;
    const operands = castExpression(locate, content, isFilter);
    const isRange = COMPARISONS.has(operator);
    if (!Array.isArray(operands) || !(isRange || COMPARE_MEMBERS.includes(operator)))
      return operands;
    const at = enumAmong(locate, operands);
    if (!at) return operands;
    // The further operands of `$indexOfArray` are positions.
    const cast = operands.map((operand, place) =>
      operator === '$indexOfArray' && place > 1 ? operand : castResult(at, operand),
    );
    const namesValue = cast.some((each, place) => !isFields(each) && each !== operands[place]);
    if (isRange && (isFilter || namesValue))
      checkOrder(at, operator, 'Compare outside $expr, or use $in with range(…).');
    return cast;
  });
};

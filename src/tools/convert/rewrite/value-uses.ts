import type TS from 'typescript';
import { mayBeUnchecked } from '../find/unchecked-keys.js';
import { partsOf } from '../find/enum-types.js';
import type { Usages } from '../find/usages.js';
import { listsDifferently, type Candidate, type Reference, type View } from '../model.js';
import { accessedName, isAccess, isJavaScript, withoutWrappers } from '../syntax.js';
import { SourceChange } from './source-change.js';

const hasMember = ({ members }: Candidate, name: string | undefined): boolean =>
  members.some((member) => member.name === name);

/** `E.A as const` is allowed on a native enum only, and has become needless. */
const dropConstAssertion = (change: SourceChange, access: TS.Node): void => {
  const { ts } = change.view;
  let operand = access;
  while (ts.isParenthesizedExpression(operand.parent)) operand = operand.parent;
  const { parent } = operand;
  if (!ts.isAssertionExpression(parent) || !ts.isConstTypeReference(parent.type)) return;
  if (ts.isAsExpression(parent)) change.splice(operand.end, parent.end, '');
  else change.splice(parent.getStart(), operand.getStart(), '');
};

/** Whether the code around a name would compile with `undefined` in its place. */
const takesUndefined = (view: View, node: TS.Expression): boolean => {
  const { ts, checker } = view;
  const { parent } = node;
  if (ts.isTemplateSpan(parent) || ts.isIfStatement(parent) || ts.isPrefixUnaryExpression(parent))
    return true;
  if (ts.isTypeOfExpression(parent)) return true;
  if (ts.isConditionalExpression(parent) && parent.condition === node) return true;
  if (ts.isBinaryExpression(parent)) {
    const operator = parent.operatorToken.getText();
    const other = parent.left === node ? parent.right : parent.left;
    if (operator === '+')
      return !!(checker.getTypeAtLocation(other).flags & ts.TypeFlags.StringLike);
    if (/^[!=]==?$/.test(operator)) return /^(?:undefined|null)$/.test(other.getText());
    if (/^(?:\?\?|\|\|)$/.test(operator) && parent.left === node)
      return !ts.isStringLiteralLike(other) || !!checker.getContextualType(parent);
  }
  const wanted = checker.getContextualType(node);
  const loose = ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.Undefined;
  return !!wanted && partsOf(wanted).some(({ flags }) => flags & loose);
};

/** Rewrites `E[key]` as a helper's call, where the key's type shows which helper is the same. */
const rewriteLookup = (
  usages: Usages,
  change: SourceChange,
  access: TS.ElementAccessExpression,
): boolean => {
  const { owner, view } = change;
  const { ts, checker } = view;
  const key = access.argumentExpression;

  const type = checker.getTypeAtLocation(withoutWrappers(ts, key));
  const parts = partsOf(type);
  const isNumber = partsOf(checker.getBaseConstraintOfType(type) ?? type).every(
    ({ flags }) => flags & ts.TypeFlags.NumberLike,
  );
  const isKey = parts.every((part) => part.isStringLiteral() && hasMember(owner, part.value));
  const helper = isNumber ? 'tryKeyOf' : 'tryFromKey';
  const isSame = isNumber
    ? owner.members.every(({ value }) => typeof value === 'number') && !owner.hasRepeats
    : isKey && !owner.hasNumbers;
  if (!isSame || hasMember(owner, helper) || access.questionDotToken) return false;
  if (ts.isBinaryExpression(key) && key.operatorToken.getText() === ',') return false;
  if (mayBeUnchecked(usages, { view, node: key }, isNumber ? 'number' : 'name')) return false;

  change.note('lookup', access);
  change.splice(key.pos - 1, key.pos, `.${helper}(`).splice(access.end - 1, access.end, ')');

  const isAsserted = ts.isAssertionExpression(access.parent);
  if (isNumber && !isJavaScript(view) && !isAsserted && !takesUndefined(view, access))
    change.assert(access, 'string');
  return true;
};

const NON_MUTATING =
  /^(?:map|flatMap|filter|forEach|some|every|find|includes|indexOf|join|length)$/;

/** Handles `for…in`, `Object.keys` and the like on an enum of distinct strings. */
const rewriteListing = (change: SourceChange, node: TS.Node): boolean => {
  const { ts } = change.view;
  const { parent } = node;
  if (ts.isForInStatement(parent)) return true;
  if (!ts.isCallExpression(parent) || parent.arguments.length !== 1 || parent.typeArguments)
    return false;
  const callee = parent.expression.getText();
  if (callee === 'Object.keys' || callee === 'JSON.stringify') return true;
  if (callee !== 'Object.values' || hasMember(change.owner, 'values')) return false;
  // `values()` is frozen, so whatever might change the list gets a copy.
  const user = parent.parent;
  const onlyReads =
    ts.isForOfStatement(user) ||
    ts.isSpreadElement(user) ||
    (ts.isPropertyAccessExpression(user) && NON_MUTATING.test(user.name.text));
  change.replace(parent, `${node.getText()}.values()`);
  if (!onlyReads) change.wrap(parent, '[...', ']');
  return true;
};

/** `const { A, B } = E`, which works on the converted enum as it is. */
const takesOnlyMembers = ({ target, view: { ts }, node: { parent } }: Reference): boolean =>
  ts.isVariableDeclaration(parent) &&
  ts.isObjectBindingPattern(parent.name) &&
  parent.name.elements.every(
    ({ dotDotDotToken, propertyName, name }) =>
      !dotDotDotToken && hasMember(target, (propertyName ?? name).getText()),
  );

/** The change for a use that `defineEnum` can serve, or `undefined` if it needs the native object. */
export const rewriteValueUse = (usages: Usages, reference: Reference): SourceChange | undefined => {
  const { target, view, node } = reference;
  const { ts } = view;
  const { parent } = node;
  const change = new SourceChange(target, view);
  if (ts.isExportAssignment(parent) || takesOnlyMembers(reference)) return change;
  if (isAccess(ts, parent) && parent.expression === node) {
    if (hasMember(target, accessedName(ts, parent))) {
      dropConstAssertion(change, parent);
      return change;
    }
    return ts.isElementAccessExpression(parent) && rewriteLookup(usages, change, parent)
      ? change
      : undefined;
  }
  if (listsDifferently(target)) return undefined;
  return rewriteListing(change, node) ? change : undefined;
};

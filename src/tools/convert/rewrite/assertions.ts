import type TS from 'typescript';
import type { Enums } from '../find/enums.js';
import { enumPartOf, enumsMentioned, partsOf, type EnumPart } from '../find/enum-types.js';
import { memoized } from '../maps.js';
import type { View } from '../model.js';
import { isAccess, isAssignment, isCall, isIncrement, isWrapper, walk } from '../syntax.js';
import { SourceChange } from './source-change.js';
import { nameAt } from './enum-names.js';
import { literal } from './style.js';

// Any `number` is assignable to a native enum. An assertion lets it in as unchecked as before.

const hasFlags = (type: TS.Type, flags: TS.TypeFlags): boolean =>
  partsOf(type).some((part) => part.flags & flags);

const isNumber = ({ ts, checker }: View, type: TS.Type): boolean =>
  partsOf(checker.getBaseConstraintOfType(type) ?? type).some((part) =>
    (part.isIntersection() ? part.types : [part]).some(({ flags }) => flags & ts.TypeFlags.Number),
  );

/** The members that are allowed, with what else `source` may be, such as `undefined`. */
const spellTarget = (
  enums: Enums,
  change: SourceChange,
  { isWhole, members }: EnumPart,
  source: TS.Type,
  scope: TS.Node,
): string | undefined => {
  const { view } = change;
  const name = nameAt(enums, change, scope);
  if (!name) return undefined;
  const memberType = ({ symbol }: TS.Type): string =>
    /^[\w$]+$/.test(symbol.name)
      ? `typeof ${name}.${symbol.name}`
      : `(typeof ${name})[${literal(view, symbol.name)}]`;
  const others = partsOf(source)
    .filter((part) => !isNumber(view, part) && !(part.flags & view.ts.TypeFlags.NumberLike))
    .map((part) => view.checker.typeToString(part, scope));
  return [...(isWhole ? [name] : members.map(memberType)), ...others].join(' | ');
};

const numericPart = (enums: Enums, view: View, type: TS.Type | undefined): EnumPart | undefined => {
  const part = enumPartOf(enums, view, type);
  return part?.target.hasNumbers ? part : undefined;
};

/** What `++` or `|=` changes in a file. From there on, the compiler sees a `number` in it. */
const countersOf = memoized(({ ts, file }: View): Set<string> => {
  const names = new Set<string>();
  walk(file, (node) => {
    if (isIncrement(ts, node)) names.add(node.operand.getText());
    if (isAssignment(ts, node) && /^[^=?]+=$/.test(node.operatorToken.getText()))
      names.add(node.left.getText());
  });
  return names;
});

/** Whether the node is the whole of a value that is assigned, passed or returned. */
const isContextuallyTyped = ({ ts }: View, node: TS.Node): boolean => {
  const { parent } = node;
  if (!ts.isExpression(node) || isWrapper(ts, parent)) return false;
  if (ts.isBinaryExpression(parent))
    return parent.right === node && /^(?:\?\?|\|\||&&)?=$/.test(parent.operatorToken.getText());
  if (ts.isConditionalExpression(parent) || ts.isJsxExpression(node)) return false;
  return (parent as TS.NamedDeclaration).name !== node || ts.isShorthandPropertyAssignment(parent);
};

/** Asserts a number where the enum is wanted. */
export const assertNumber = (enums: Enums, view: View, node: TS.Node): SourceChange | undefined => {
  const { ts, checker } = view;
  if (!isContextuallyTyped(view, node)) return undefined;
  const wanted = checker.getContextualType(node as TS.Expression);
  const part = numericPart(enums, view, wanted);
  if (!wanted || !part || hasFlags(wanted, ts.TypeFlags.Number)) return undefined;
  const source = checker.getTypeAtLocation(node);
  if (!isNumber(view, source)) return undefined;
  const change = new SourceChange(part.target, view);
  const type = spellTarget(enums, change, part, source, node);
  return type ? change.assert(node, type) : undefined;
};

/** Asserts a variable of the enum's type that was counted up, where it is used as the enum. */
export const assertCounter = (
  enums: Enums,
  view: View,
  node: TS.Node,
): SourceChange | undefined => {
  const { ts, checker } = view;
  const variable = isIncrement(ts, node) ? node.operand : node;
  if (!ts.isIdentifier(variable) && !isAccess(ts, variable)) return undefined;
  if (!countersOf(view).has(variable.getText()) || !isContextuallyTyped(view, node))
    return undefined;
  const isKey =
    ts.isElementAccessExpression(node.parent) && node.parent.argumentExpression === node;
  const wanted = checker.getContextualType(node as TS.Expression);
  const source = checker.getTypeAtLocation(variable);
  const part = numericPart(enums, view, source);
  if (!part || !(isKey || numericPart(enums, view, wanted))) return undefined;
  const change = new SourceChange(part.target, view);
  const type = spellTarget(enums, change, part, source, node);
  return type ? change.assert(node, type) : undefined;
};

/** `a.flags |= E.A` becomes `a.flags = (a.flags | E.A) as E`, if naming it twice is harmless. */
export const assertCompound = (
  enums: Enums,
  view: View,
  left: TS.Node,
): SourceChange | undefined => {
  const { ts, checker } = view;
  const { parent } = left;
  if (!isAssignment(ts, parent) || parent.left !== left) return undefined;
  const operator = /^(?:[-+*/%|&^]|\*\*|<<|>>>?)(?==$)/.exec(parent.operatorToken.getText())?.[0];
  const source = checker.getTypeAtLocation(left);
  const part = numericPart(enums, view, source);
  let isRepeatable = true;
  walk(left, (node) => {
    if (isCall(ts, node) || isIncrement(ts, node) || isAssignment(ts, node)) isRepeatable = false;
  });
  if (!operator || !part || !isRepeatable) return undefined;
  const change = new SourceChange(part.target, view);
  const type = nameAt(enums, change, left);
  if (!type) return undefined;
  const { right } = parent;
  const isOperand =
    isAccess(ts, right) ||
    isCall(ts, right) ||
    ts.isPrefixUnaryExpression(right) ||
    right.getChildCount() === 0;
  if (!isOperand) change.wrap(right, '(', ')');
  change.replace(parent.operatorToken, '=').note('assertion', parent);
  return change.wrap(right, `(${left.getText()} ${operator} `, `) as ${type}`);
};

/** Asserts a list, an object or a function that has a number where the wanted type has the enum. */
export const assertObject = (enums: Enums, view: View, node: TS.Node): SourceChange | undefined => {
  const { ts, checker } = view;
  const wanted = ts.isExpression(node) ? checker.getContextualType(node) : undefined;
  const source = checker.getTypeAtLocation(node);
  if (!wanted || wanted === source || !hasFlags(source, ts.TypeFlags.Object)) return undefined;
  const target = [wanted, source]
    .flatMap((type) => [...enumsMentioned(enums, view, [type])])
    .find(({ hasNumbers }) => hasNumbers);
  if (!target) return undefined;
  const change = new SourceChange(target, view);
  const type = checker.typeToString(wanted, node, ts.TypeFormatFlags.NoTruncation);
  // Imports the enum if the type names it and this file does not.
  if (type.includes(target.name)) nameAt(enums, change, node);
  return /\bimport\(|\n/.test(type) ? undefined : change.assert(node, type);
};

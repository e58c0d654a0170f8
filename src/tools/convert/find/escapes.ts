import type TS from 'typescript';
import type { View } from '../model.js';
import { isAccess, isCall, parametersOf, symbolAt, walk, withWrappers } from '../syntax.js';

/** The functions that are known to read their argument and to keep no hold of it. */
const READERS =
  /^(?:Object\.(?:keys|values|entries|hasOwn|getOwnPropertyNames|assign)|Reflect\.(?:has|get|ownKeys)|JSON\.stringify|console\.\w+|.*\.hasOwnProperty\.call|String|IsEnum|(?:\w+\.)?(?:nativeEnum|enum|pgEnum))$/;

const variableEscapes = (view: View, name: TS.BindingName, seen: Set<TS.Node>): boolean => {
  const { ts } = view;
  if (!ts.isIdentifier(name) || seen.has(name)) return false;
  seen.add(name);
  const symbol = symbolAt(view, name);
  let isEscaping = false;
  walk(ts.findAncestor(name, ts.isFunctionLike) ?? name.getSourceFile(), (node) => {
    if (node === name || !ts.isIdentifier(node) || node.text !== name.text) return;
    if (symbolAt(view, node) === symbol && mayEscape(view, node, seen)) isEscaping = true;
  });
  return isEscaping;
};

const argumentEscapes = (
  view: View,
  call: TS.CallExpression | TS.NewExpression,
  index: number,
  seen: Set<TS.Node>,
): boolean => {
  const callee = call.expression.getText();
  if (READERS.test(callee)) return false;
  const declaration = view.checker.getResolvedSignature(call)?.declaration;
  if (!declaration || !(declaration as TS.FunctionDeclaration).body) return true;
  const parameter = parametersOf(declaration as TS.FunctionDeclaration)[index];
  if (!parameter || parameter.dotDotDotToken || parameter.modifiers) return true;
  return variableEscapes(view, parameter.name, seen);
};

/**
 * Whether an object may be stored, as the key of a registry is, and so must be the same object
 * everywhere. It is followed into variables, and into functions whose code is in sight.
 */
export const mayEscape = (
  view: View,
  expression: TS.Node,
  seen: Set<TS.Node> = new Set(),
): boolean => {
  const { ts } = view;
  const node = withWrappers(ts, expression);
  const { parent } = node;
  if (isAccess(ts, parent) && parent.expression === node) return false;
  if (isCall(ts, parent))
    return argumentEscapes(
      view,
      parent,
      parent.arguments?.indexOf(node as TS.Expression) ?? -1,
      seen,
    );
  if (ts.isVariableDeclaration(parent)) {
    const isExported = ts.getCombinedModifierFlags(parent) & ts.ModifierFlags.Export;
    return variableEscapes(view, parent.name, seen) || !!isExported;
  }
  const isRead =
    (ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.InKeyword) ||
    ts.isForInStatement(parent) ||
    ts.isSpreadAssignment(parent) ||
    ts.isJsxSpreadAttribute(parent) ||
    ts.isTypeOfExpression(parent) ||
    (ts.isTemplateSpan(parent) && !ts.isTaggedTemplateExpression(parent.parent.parent)) ||
    // ORMs and schemas list the values of their `enum` option.
    (ts.isPropertyAssignment(parent) && parent.name.getText() === 'enum');
  return !isRead;
};

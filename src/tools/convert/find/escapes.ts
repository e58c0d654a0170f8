import type TS from 'typescript';
import type { View } from '../model.js';
import { isAccess, isCall, parametersOf, symbolAt, walk, withWrappers } from '../syntax.js';

/**
 * What becomes of an object. One that is only `read` may be a copy. One that may be `kept`, as the
 * key of a registry is, must be the same object everywhere.
 */
export type Fate = 'read' | 'kept';

const READERS =
  /^(?:Object\.(?:keys|values|entries|hasOwn|getOwnPropertyNames|assign)|Reflect\.(?:has|get|ownKeys)|JSON\.stringify|console\.\w+|.*\.hasOwnProperty\.call|String|IsEnum|(?:\w+\.)?(?:nativeEnum|enum|pgEnum))$/;

const fateOfVariable = (view: View, name: TS.BindingName, seen: Set<TS.Node>): Fate => {
  const { ts } = view;
  if (!ts.isIdentifier(name) || seen.has(name)) return 'read';
  seen.add(name);
  const symbol = symbolAt(view, name);
  const fates = new Set<Fate>();
  walk(ts.findAncestor(name, ts.isFunctionLike) ?? name.getSourceFile(), (node) => {
    if (node === name || !ts.isIdentifier(node) || node.text !== name.text) return;
    if (symbolAt(view, node) === symbol) fates.add(fateOf(view, node, seen));
  });
  return fates.has('kept') ? 'kept' : 'read';
};

const fateOfArgument = (
  view: View,
  call: TS.CallExpression | TS.NewExpression,
  index: number,
  seen: Set<TS.Node>,
): Fate => {
  const callee = call.expression.getText();
  if (READERS.test(callee)) return 'read';
  const declaration = view.checker.getResolvedSignature(call)?.declaration;
  if (!declaration || !(declaration as TS.FunctionDeclaration).body) return 'kept';
  const parameter = parametersOf(declaration as TS.FunctionDeclaration)[index];
  if (!parameter || parameter.dotDotDotToken || parameter.modifiers) return 'kept';
  return fateOfVariable(view, parameter.name, seen);
};

/** Follows an object into the variables and the functions whose code is in sight. */
export const fateOf = (view: View, expression: TS.Node, seen: Set<TS.Node> = new Set()): Fate => {
  const { ts } = view;
  const node = withWrappers(ts, expression);
  const { parent } = node;
  if (isAccess(ts, parent) && parent.expression === node) return 'read';
  if (isCall(ts, parent))
    return fateOfArgument(
      view,
      parent,
      parent.arguments?.indexOf(node as TS.Expression) ?? -1,
      seen,
    );
  if (ts.isVariableDeclaration(parent)) {
    const fate = fateOfVariable(view, parent.name, seen);
    const isExported = ts.getCombinedModifierFlags(parent) & ts.ModifierFlags.Export;
    return fate === 'read' && isExported ? 'kept' : fate;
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
  return isRead ? 'read' : 'kept';
};

import type TS from 'typescript';
import { memoized } from '../maps.js';
import type { Compiler, View } from '../model.js';
import { hasModifier, isAssignment, isCall, isErased, walk } from '../syntax.js';

/** Visits the code that runs as soon as `root` does, which leaves out functions and fields. */
export const walkEager = (ts: Compiler, root: TS.Node, visit: (node: TS.Node) => void): void =>
  walk(root, (node) => {
    if (isErased(ts, node) || ts.isImportDeclaration(node) || ts.isExportDeclaration(node))
      return false;
    const isDeferred =
      ts.isFunctionLike(node) ||
      (ts.isPropertyDeclaration(node) && !hasModifier(node, ts.SyntaxKind.StaticKeyword));
    if (!isDeferred) return visit(node);
    const { parameters = [], name } = node as Partial<TS.MethodDeclaration>;
    const decorators = [node, ...parameters].flatMap(
      (each) => (ts.canHaveDecorators(each) && ts.getDecorators(each)) || [],
    );
    for (const decorator of decorators) walkEager(ts, decorator, visit);
    if (name && ts.isComputedPropertyName(name)) walkEager(ts, name, visit);
    return false;
  });

export const eagerNodesOf: (view: View) => Set<TS.Node> = memoized(({ ts, file }) => {
  const nodes = new Set<TS.Node>();
  walkEager(ts, file, (node) => void nodes.add(node));
  return nodes;
});

const HARMLESS_CALLEE =
  /^(?:(?:Weak)?(?:Map|Set)|RegExp|\w*Array|Text(?:En|De)coder|Symbol(?:\.for)?|BigInt|Object\.(?:freeze|create|keys|values|entries)|Math\.\w+|defineEnum|toNativeEnum)$/;

/** Whether loading the module may do more than define its own names. */
export const hasEffects: (view: View) => boolean = memoized((view) => {
  const { ts } = view;
  return [...eagerNodesOf(view)].some(
    (node) =>
      (isCall(ts, node) && !HARMLESS_CALLEE.test(node.expression.getText())) ||
      (isAssignment(ts, node) && !ts.isIdentifier(node.left)) ||
      ts.isDecorator(node) ||
      ts.isTaggedTemplateExpression(node) ||
      ts.isAwaitExpression(node) ||
      ts.isDeleteExpression(node) ||
      ts.isThrowStatement(node),
  );
});

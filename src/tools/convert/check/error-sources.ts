import type TS from 'typescript';
import type { Enums } from '../find/enums.js';
import { enumsMentioned } from '../find/enum-types.js';
import type { Candidate, Compiler, View } from '../model.js';
import { isAccess, isAssignment, isCall, nodeAt, symbolAt, walk } from '../syntax.js';
import type { NewError } from './new-errors.js';

/** The node that an error is about: for an error on a name or on `return`, the value beside it. */
export const subjectOf = ({ view, start, end }: NewError): TS.Node => {
  const { ts, file } = view;
  const node = nodeAt(file, start, Math.max(start, end));
  const parent = node.parent ?? node;
  if (ts.isReturnStatement(node)) return node.expression ?? node;
  if (isAssignment(ts, parent) && parent.left === node) return parent.right;
  const { name, initializer } = parent as TS.VariableDeclaration;
  const value = (name === node && initializer) || node;
  return (ts.isJsxExpression(value) && value.expression) || value;
};

/** The statement or the class member around a node. */
export const statementOf = ({ ts, file }: View, node: TS.Node): TS.Node =>
  ts.findAncestor(
    node,
    (each) => ts.isClassElement(each) || (ts.isStatement(each) && !ts.isBlock(each)),
  ) ?? file;

/** The enums in the types that meet at an error, looking ever further around it. */
export const enumsAt = (enums: Enums, error: NewError): Set<Candidate> => {
  const { view } = error;
  const { ts, checker } = view;
  const subject = subjectOf(error);
  const statement = statementOf(view, subject);
  for (let node = subject; !ts.isSourceFile(node); node = node.parent) {
    const types: (TS.Type | undefined)[] = [];
    for (const each of [node, ...node.getChildren()]) {
      if (ts.isExpression(each)) types.push(checker.getContextualType(each));
      if (ts.isExpression(each) || ts.isTypeNode(each)) types.push(checker.getTypeAtLocation(each));
    }
    const found = enumsMentioned(enums, view, types);
    if (found.size > 0 || node === statement) return found;
  }
  return new Set();
};

/** The code that a declaration takes its type from. */
const sourcesOfDeclaration = (ts: Compiler, declaration: TS.Node): TS.Node[] => {
  const { parent } = declaration;
  const { type, initializer, body } = declaration as Partial<
    Record<'type' | 'initializer' | 'body', TS.Node>
  >;
  if (ts.isSourceFile(declaration) || ts.isModuleDeclaration(declaration)) return [];
  if (ts.isEnumMember(declaration)) return [];
  if (type) return [type];
  if (ts.isShorthandPropertyAssignment(declaration)) return [declaration];
  if (ts.isExportAssignment(declaration)) return [declaration.expression];
  if (ts.isBindingElement(declaration)) {
    const root = ts.walkUpBindingElementsAndPatterns(declaration);
    return [...(initializer ? [initializer] : []), ...sourcesOfDeclaration(ts, root)];
  }
  if (initializer ?? body) return [(initializer ?? body) as TS.Node];
  if (ts.isVariableDeclaration(declaration) && ts.isForOfStatement(parent.parent))
    return [parent.parent.expression];
  // A callback's parameter is typed by the call that it is passed to.
  if (ts.isParameter(declaration) && isCall(ts, parent.parent)) return [parent.parent];
  // A variable or a field without a value is typed by what is assigned to it.
  const isOpen = ts.isVariableDeclaration(declaration) || ts.isPropertyDeclaration(declaration);
  return isOpen ? [ts.isVariableDeclaration(declaration) ? parent.parent.parent : parent] : [];
};

const MAX_STEPS = 8;

/**
 * The nodes that the types at an error may come from, nearest first: the code at the error, then
 * the declarations of the names in it, and so on.
 */
export function* typeSourcesOf(
  views: ReadonlyMap<string, View>,
  error: NewError,
): Generator<[View, TS.Node][]> {
  const { ts } = error.view;
  const subject = subjectOf(error);
  // A `case` is about its `switch`, and an argument about its callee.
  const start = ts.findAncestor(subject.parent, (each) => isCall(ts, each) || ts.isStatement(each));
  const seen = new Set<TS.Node>();
  const rootOf = (node: TS.Node): TS.Node[] =>
    ts.isSwitchStatement(node) || ts.isIfStatement(node) ? [node.expression, subject] : [node];
  let level: [View, TS.Node][] = rootOf(start && !ts.isBlock(start) ? start : subject).map(
    (node) => [error.view, node],
  );

  for (let step = 0; step < MAX_STEPS && level.length > 0; step++) {
    const nodes: [View, TS.Node][] = [];
    for (const [view, root] of level) {
      walk(root, (node) => {
        if (seen.has(node)) return false;
        seen.add(node);
        nodes.push([view, node]);
        return true;
      });
    }
    yield nodes;
    level = nodes.flatMap(([view, node]) => {
      const isName = ts.isIdentifier(node) || ts.isPrivateIdentifier(node) || isAccess(ts, node);
      return (isName ? (symbolAt(view, node)?.declarations ?? []) : []).flatMap((declaration) => {
        const file = declaration.getSourceFile();
        const home = views.get(file.fileName);
        if (!home) return [];
        const own = home.file === file ? home : { ...view, file };
        return sourcesOfDeclaration(ts, declaration).map((source): [View, TS.Node] => [
          own,
          source,
        ]);
      });
    });
  }
}

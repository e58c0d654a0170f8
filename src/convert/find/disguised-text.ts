import type TS from 'typescript';
import type { View } from '../model.js';
import { isCall, symbolAt, walk, withoutWrappers } from '../syntax.js';
import { partsOf } from './types.js';

const MAX_STEPS = 3;

/** The code that gives a variable or a callback's parameter its value. */
const originOf = ({ ts }: View, declaration: TS.Node): TS.Node | undefined => {
  const root = ts.isBindingElement(declaration)
    ? ts.walkUpBindingElementsAndPatterns(declaration)
    : declaration;
  const holder = root.parent?.parent;
  if (ts.isParameter(root)) return holder && isCall(ts, holder) ? holder.expression : undefined;
  if (!ts.isVariableDeclaration(root)) return undefined;
  return holder && ts.isForOfStatement(holder) ? holder.expression : root.initializer;
};

/**
 * Whether a value that is typed as a number came through an assertion from something else, as in
 * `Object.keys(counts) as unknown as Color[]`. A native enum finds `'1'` as well as `1`.
 */
export const mayBeText = (view: View, code: TS.Node, steps: number = MAX_STEPS): boolean => {
  const { ts, checker, file } = view;
  let isSuspect = false;
  walk(code, (node) => {
    if (ts.isAssertionExpression(node) && !ts.isConstTypeReference(node.type)) {
      const operand = checker.getTypeAtLocation(withoutWrappers(ts, node));
      isSuspect ||= !partsOf(operand).every(({ flags }) => flags & ts.TypeFlags.NumberLike);
    } else if (ts.isIdentifier(node) && steps > 0) {
      const declaration = symbolAt(view, node)?.valueDeclaration;
      const origin = declaration?.getSourceFile() === file && originOf(view, declaration);
      const isAny = origin && checker.getTypeAtLocation(origin).flags & ts.TypeFlags.Any;
      isSuspect ||= !!origin && (!!isAny || mayBeText(view, origin, steps - 1));
    }
    return !isSuspect;
  });
  return isSuspect;
};

import type TS from 'typescript';
import type { View } from '../model.js';

/** Whether `emitDecoratorMetadata` writes the type reference at this node into the JavaScript. */
export const isInMetadata = ({ ts, options }: View, node: TS.Node): boolean => {
  if (!options.emitDecoratorMetadata) return false;
  const isDecorated = (each: TS.Node): boolean =>
    ts.canHaveDecorators(each) && !!ts.getDecorators(each)?.length;
  let holder = (ts.findAncestor(node, ts.isTypeNode) as TS.Node | undefined)?.parent;
  while (holder && (ts.isUnionTypeNode(holder) || ts.isParenthesizedTypeNode(holder)))
    holder = holder.parent;
  if (holder && ts.isParameter(holder)) holder = holder.parent;
  if (!holder || !ts.isClassElement(holder)) return false;
  return (
    isDecorated(ts.isConstructorDeclaration(holder) ? holder.parent : holder) ||
    (ts.isFunctionLike(holder) && holder.parameters.some(isDecorated))
  );
};

import type TS from 'typescript';
import type { Enums } from '../find/enums.js';
import { enumsMentioned, type EnumPart } from '../find/enum-types.js';
import type { View } from '../model.js';
import { isCall } from '../syntax.js';
import { isSomeMembers, spellType, wholeEnumIn } from './annotations.js';
import { SourceChange } from './source-change.js';

// The compiler widens `E.A` to `E` wherever a value may change. A property of a constant keeps its
// literal type, so this file writes down what was inferred.

/** `[E.A]` gets the type `E[]`: as an annotation of its variable, or else as an assertion. */
const widenArray = (
  enums: Enums,
  view: View,
  node: TS.ArrayLiteralExpression,
): SourceChange | undefined => {
  const { ts, checker } = view;
  const type = checker.getTypeAtLocation(node);
  const element = checker.isArrayType(type) ? type.getNumberIndexType() : undefined;
  const part = wholeEnumIn(enums, view, element);
  if (!element || !part || !node.elements.some((each) => isSomeMembers(enums, view, each)))
    return undefined;
  const change = new SourceChange(part.target, view);
  const item = spellType(enums, change, element, node);
  if (!item) return undefined;
  const list = item.includes(' ') ? `(${item})[]` : `${item}[]`;
  const { parent } = node;
  const isInitializer =
    (ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent)) &&
    !parent.type &&
    !('elements' in parent.name);
  return isInitializer ? change.wrap(parent.name, '', `: ${list}`) : change.assert(node, list);
};

/** `new Set([E.A])` and `useState(E.A)` get their type arguments. */
const widenCall = (
  enums: Enums,
  view: View,
  call: TS.CallExpression | TS.NewExpression,
  part: EnumPart,
  argument: TS.Node,
): SourceChange | undefined => {
  const { ts, checker } = view;
  const signature = checker.getResolvedSignature(call)?.declaration as TS.SignatureDeclaration;
  const change = new SourceChange(part.target, view);
  let types: readonly (TS.Type | undefined)[] = [];
  if (ts.isNewExpression(call)) {
    const instance = checker.getTypeAtLocation(call) as TS.TypeReference;
    const count = instance.target?.typeParameters?.length;
    if (count && count === (signature.typeParameters?.length ?? count))
      types = checker.getTypeArguments(instance).slice(0, count);
  } else if (signature.typeParameters?.length === 1 && argument.parent === call) {
    types = [checker.getBaseTypeOfLiteralType(checker.getTypeAtLocation(argument))];
  }
  const texts = types.map((type) => type && spellType(enums, change, type, call));
  if (texts.length === 0 || !texts.every(Boolean) || (call as TS.CallExpression).questionDotToken)
    return undefined;
  return change.wrap(call.expression, '', `<${texts.join(', ')}>`);
};

/** The call whose type arguments are inferred from this value. */
const inferringCall = (
  view: View,
  node: TS.Node,
): TS.CallExpression | TS.NewExpression | undefined => {
  const { ts, checker } = view;
  const call = ts.findAncestor(node.parent, (each) => isCall(ts, each));
  if (!call || call.typeArguments || node.pos < call.expression.end) return undefined;
  const signature = checker.getResolvedSignature(call)?.declaration;
  const owner = signature && ts.isConstructorDeclaration(signature) ? signature.parent : signature;
  return owner?.typeParameters ? call : undefined;
};

const functionReturning = ({ ts }: View, node: TS.Node): TS.SignatureDeclaration | undefined => {
  const { parent } = node;
  const returns =
    ts.isReturnStatement(parent) || (ts.isArrowFunction(parent) && parent.body === node);
  const owner = returns ? ts.findAncestor(parent, ts.isFunctionLike) : undefined;
  return owner?.type ? undefined : owner;
};

/** The type that the place of a value was given, where nobody wrote one. */
const inferredTypeFor = (view: View, node: TS.Node): TS.Type | undefined => {
  const { ts, checker } = view;
  const { parent } = node;
  if (ts.isShorthandPropertyAssignment(parent) || ts.isPropertyAssignment(parent)) {
    const symbol = checker.getSymbolAtLocation(parent.name);
    const property = symbol && checker.getTypeAtLocation(parent.parent).getProperty(symbol.name);
    return property && checker.getTypeOfSymbol(property);
  }
  if (ts.isBindingElement(parent) && parent.initializer === node)
    return checker.getTypeAtLocation(parent.name);
  if (ts.isArrayLiteralExpression(parent)) {
    const type = checker.getTypeAtLocation(parent);
    const index = checker.isTupleType(type) ? parent.elements.indexOf(node as TS.Expression) : 0;
    return checker.getTypeArguments(type as TS.TypeReference)[index];
  }
  const owner = functionReturning(view, node);
  const result = owner && checker.getSignatureFromDeclaration(owner)?.getReturnType();
  return result && checker.getAwaitedType(result);
};

/** The change that gives a node the wide type it had, and the node that this is about. */
export const widen = (
  enums: Enums,
  view: View,
  node: TS.Node,
): { readonly node: TS.Node; readonly change: SourceChange } | undefined => {
  const { ts, checker } = view;
  const { parent } = node;
  const isValue =
    (parent as TS.NamedDeclaration).name !== node || ts.isShorthandPropertyAssignment(parent);
  if (!isValue || !isSomeMembers(enums, view, node)) return undefined;

  const call = inferringCall(view, node);
  const inferred =
    call && wholeEnumIn(enums, view, checker.getContextualType(node as TS.Expression));
  const flowsOut =
    inferred && enumsMentioned(enums, view, [checker.getTypeAtLocation(call)]).has(inferred.target);
  const ofCall = flowsOut && widenCall(enums, view, call, inferred, node);
  if (ofCall) return { node: call, change: ofCall };
  const ofArray = ts.isArrayLiteralExpression(parent) && widenArray(enums, view, parent);
  if (ofArray) return { node: parent, change: ofArray };

  const part =
    wholeEnumIn(enums, view, inferredTypeFor(view, node)) ?? (flowsOut ? inferred : undefined);
  if (!part) return undefined;
  const change = new SourceChange(part.target, view);
  const type = spellType(enums, change, checker.getTypeAtLocation(node), node);
  if (!type) return undefined;
  const owner = functionReturning(view, node);
  const result = owner && checker.getSignatureFromDeclaration(owner)?.getReturnType();
  const closing = owner?.getChildren().find(({ kind }) => kind === ts.SyntaxKind.CloseParenToken);
  const annotation = result && closing && spellType(enums, change, result, owner);
  return annotation
    ? { node: owner, change: change.wrap(closing, '', `: ${annotation}`) }
    : { node, change: change.assert(node, type) };
};

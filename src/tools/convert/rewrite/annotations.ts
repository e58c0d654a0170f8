import type TS from 'typescript';
import type { Enums } from '../find/enums.js';
import { enumPartOf, partsOf, type EnumPart } from '../find/enum-types.js';
import type { View } from '../model.js';
import { isAccess } from '../syntax.js';
import { SourceChange } from './source-change.js';
import { nameAt } from './enum-names.js';

/** `E`, or `E | undefined`, or nothing for a type that has other objects in it. */
export const spellType = (
  enums: Enums,
  change: SourceChange,
  type: TS.Type,
  scope: TS.Node,
): string | undefined => {
  const { view, owner } = change;
  const { ts, checker } = view;
  const isOwn = (part: TS.Type): boolean => enums.around(view, part.symbol) === owner;
  const others = partsOf(type).filter((part) => !isOwn(part));
  const unnamed = ts.TypeFlags.Object | ts.TypeFlags.EnumLike | ts.TypeFlags.Intersection;
  if (others.some(({ flags }) => flags & unnamed)) return undefined;
  const name = others.length < partsOf(type).length ? nameAt(enums, change, scope) : '';
  const texts = others.map((part) => checker.typeToString(checker.getBaseTypeOfLiteralType(part)));
  return name === undefined ? name : [...new Set([name, ...texts])].filter(Boolean).join(' | ');
};

export const wholeEnumIn = (
  enums: Enums,
  view: View,
  type: TS.Type | undefined,
): EnumPart | undefined => {
  const part = enumPartOf(enums, view, type);
  return part?.isWhole ? part : undefined;
};

/** Whether an expression has the type of some members of an enum, and not of all. */
export const isSomeMembers = (enums: Enums, view: View, node: TS.Node): boolean => {
  const { ts, checker } = view;
  const mayBeMember =
    isAccess(ts, node) ||
    ts.isIdentifier(node) ||
    ts.isConditionalExpression(node) ||
    ts.isParenthesizedExpression(node) ||
    (ts.isBinaryExpression(node) && /^(?:\?\?|\|\||&&)$/.test(node.operatorToken.getText()));
  return mayBeMember && enumPartOf(enums, view, checker.getTypeAtLocation(node))?.isWhole === false;
};

/** `let s = E.A` becomes `let s: E = E.A`, and so do fields and parameters. */
export const annotateVariable = (
  enums: Enums,
  view: View,
  node: TS.Node,
): SourceChange | undefined => {
  const { ts, checker } = view;
  const isVariable =
    ts.isVariableDeclaration(node) || ts.isPropertyDeclaration(node) || ts.isParameter(node);
  if (!isVariable || node.type || !node.initializer || 'elements' in node.name) return undefined;
  if (ts.isVariableDeclaration(node) && node.parent.flags & ts.NodeFlags.Const) return undefined;
  if (!isSomeMembers(enums, view, node.initializer)) return undefined;
  const declared = checker.getTypeAtLocation(node.name);
  const part = wholeEnumIn(enums, view, declared);
  if (!part) return undefined;
  const change = new SourceChange(part.target, view);
  const type = spellType(enums, change, declared, node);
  const end = (ts.isPropertyDeclaration(node) && node.questionToken) || node.name;
  return type ? change.wrap(end, '', `: ${type}`) : undefined;
};

import type TS from 'typescript';
import { partsOf } from '../find/enum-types.js';
import type { Compiler, Reference } from '../model.js';
import { isInMetadata } from '../project/decorator-metadata.js';
import { SourceChange } from './source-change.js';
import { literal } from './style.js';

const withParentheses = (ts: Compiler, node: TS.Node): TS.Node =>
  ts.isParenthesizedTypeNode(node.parent) ? withParentheses(ts, node.parent) : node;

/** `E.A` becomes `typeof E.A`. */
const rewriteMemberType = (reference: Reference, name: TS.QualifiedName): SourceChange => {
  const { target, view } = reference;
  const change = new SourceChange(target, view);
  const type = name.parent;
  const value = target.members.find((member) => member.name === name.right.text)?.value;
  // The metadata of a `typeof` is Object, and that of a literal Number or String, as before.
  if (value !== undefined && isInMetadata(view, type)) {
    change.removals.push({ node: type, keepsLoading: true });
    return change.replace(type, `${literal(view, value)} /* ${name.getText()} */`);
  }
  const isOperand =
    view.ts.isArrayTypeNode(type.parent) ||
    (view.ts.isIndexedAccessTypeNode(type.parent) && type.parent.objectType === type);
  return isOperand ? change.wrap(type, '(typeof ', ')') : change.wrap(type, 'typeof ', '');
};

/** `import A = E.A` becomes `const A = E.A`, since a constant is no namespace. */
const rewriteMemberAlias = ({ target, view }: Reference, alias: TS.Node): SourceChange => {
  const keyword = alias.getChildren().find(({ kind }) => kind === view.ts.SyntaxKind.ImportKeyword);
  return new SourceChange(target, view).replace(keyword as TS.Node, 'const');
};

/** Rewrites `typeof E`, whose keys would now include the helpers. */
const rewriteObjectType = (
  { target, view }: Reference,
  query: TS.Node,
): SourceChange | undefined => {
  const { ts } = view;
  const change = new SourceChange(target, view);
  const text = query.getText();
  const operand = withParentheses(ts, query);
  const { parent } = operand;
  const isKeyOf = (node: TS.Node): boolean =>
    ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.KeyOfKeyword;
  const plain = (node: TS.Node): string => node.getText().replace(/[\s()]/g, '');
  const isValueUnion = (node: TS.Node): boolean =>
    ts.isIndexedAccessTypeNode(node) && plain(node) === `${plain(query)}[keyof${plain(query)}]`;

  if (isValueUnion(parent)) return change.replace(parent, text.replace(/^typeof\s*/, ''));
  if (isKeyOf(parent)) {
    if (isValueUnion(withParentheses(ts, parent).parent)) return undefined;
    return change.replace(withParentheses(ts, parent), `${change.library('EnumKey')}<${text}>`);
  }
  if (ts.isIndexedAccessTypeNode(parent) && parent.objectType === operand) {
    const keys = partsOf(view.checker.getTypeFromTypeNode(parent.indexType));
    if (keys.every((key) => key.isStringLiteral())) return undefined;
  }
  return change.replace(operand, `${change.library('NativeEnum')}<${text}>`);
};

const isQuery = (ts: Compiler, node: TS.Node): boolean =>
  ts.isTypeQueryNode(node) || (ts.isImportTypeNode(node) && node.isTypeOf);

/** Whether the enum is named in a type, or in an alias such as `import A = E.A`. */
export const isTypeUse = ({ view: { ts }, node: { parent } }: Reference): boolean =>
  ts.isQualifiedName(parent) ||
  ts.isTypeReferenceNode(parent) ||
  ts.isTypeQueryNode(parent) ||
  ts.isImportTypeNode(parent);

export const rewriteTypeUse = (reference: Reference): SourceChange | undefined => {
  const { ts, options, file } = reference.view;
  const { parent } = reference.node;
  if (isQuery(ts, parent)) return rewriteObjectType(reference, parent);
  if (ts.isQualifiedName(parent)) {
    if (ts.isImportEqualsDeclaration(parent.parent))
      return rewriteMemberAlias(reference, parent.parent);
    const isType = ts.isTypeNode(parent.parent) && !isQuery(ts, parent.parent);
    return isType ? rewriteMemberType(reference, parent) : undefined;
  }
  // A compiler that reads one file at a time knows an enum of that file, but not what EnumValue is.
  const isAtRisk =
    (options.isolatedModules || options.verbatimModuleSyntax) &&
    file === reference.target.view.file &&
    isInMetadata(reference.view, reference.node);
  return isAtRisk
    ? new SourceChange(reference.target, reference.view).note('metadata', reference.node)
    : undefined;
};

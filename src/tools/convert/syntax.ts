import type TS from 'typescript';
import type { Compiler, View } from './model.js';

/** Visits a node and all below it, except below a node for which `visit` returns `false`. */
export const walk = (root: TS.Node, visit: (node: TS.Node) => unknown): void => {
  const step = (node: TS.Node): void => {
    if (visit(node) !== false) node.forEachChild(step);
  };
  step(root);
};

/** The largest node that starts at `start` and ends by `end`, else the smallest around `start`. */
export const nodeAt = (file: TS.SourceFile, start: number, end: number): TS.Node => {
  let node: TS.Node = file;
  for (;;) {
    const child: TS.Node | undefined = node.forEachChild((each) =>
      each.getStart() <= start && start < each.end ? each : undefined,
    );
    if (!child) return node;
    if (child.getStart() === start && child.end <= end) return child;
    node = child;
  }
};

/** Whether the node passes its operand on unchanged, as parentheses and assertions do. */
export const isWrapper = (ts: Compiler, node: TS.Node): node is TS.ParenthesizedExpression =>
  ts.isParenthesizedExpression(node) ||
  ts.isAssertionExpression(node) ||
  ts.isSatisfiesExpression(node) ||
  ts.isNonNullExpression(node);

export const withWrappers = (ts: Compiler, node: TS.Node): TS.Node =>
  isWrapper(ts, node.parent) ? withWrappers(ts, node.parent) : node;

export const withoutWrappers = (ts: Compiler, node: TS.Node): TS.Node =>
  isWrapper(ts, node) ? withoutWrappers(ts, node.expression) : node;

export const isAccess = (ts: Compiler, node: TS.Node): node is TS.AccessExpression =>
  ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);

/** The name in `a.name` or `a['name']`. */
export const accessedName = (ts: Compiler, access: TS.AccessExpression): string | undefined => {
  if (ts.isPropertyAccessExpression(access)) return access.name.text;
  const key = access.argumentExpression;
  return ts.isStringLiteralLike(key) ? key.text : undefined;
};

export const isAssignment = (ts: Compiler, node: TS.Node): node is TS.BinaryExpression =>
  ts.isBinaryExpression(node) &&
  node.operatorToken.kind >= ts.SyntaxKind.FirstAssignment &&
  node.operatorToken.kind <= ts.SyntaxKind.LastAssignment;

export const isIncrement = (ts: Compiler, node: TS.Node): node is TS.PostfixUnaryExpression =>
  (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) &&
  (node.operator === ts.SyntaxKind.PlusPlusToken ||
    node.operator === ts.SyntaxKind.MinusMinusToken);

export const isCall = (ts: Compiler, node: TS.Node): node is TS.CallExpression | TS.NewExpression =>
  ts.isCallExpression(node) || ts.isNewExpression(node);

/** The parameters that take arguments, which `this` does not. */
export const parametersOf = (code: TS.SignatureDeclaration): TS.ParameterDeclaration[] =>
  code.parameters.filter(({ name }) => name.getText() !== 'this');

export const hasModifier = (node: TS.Node, kind: TS.SyntaxKind): boolean =>
  (node as TS.EnumDeclaration).modifiers?.some((each) => each.kind === kind) ?? false;

export const isJavaScript = ({ ts, file }: View): boolean =>
  !!(file.flags & ts.NodeFlags.JavaScriptFile);

/** Not `isExternalModule`, which by its ending or the tsconfig also counts a CommonJS file. */
const isEsModule = ({ ts, file }: View): boolean =>
  file.impliedNodeFormat === ts.ModuleKind.ESNext ||
  (ts.isExternalModule(file) && /\bimport\.meta\b/.test(file.text)) ||
  file.statements.some(
    (node) =>
      ts.isImportDeclaration(node) ||
      ts.isExportDeclaration(node) ||
      ts.isExportAssignment(node) ||
      hasModifier(node, ts.SyntaxKind.ExportKeyword),
  );

/** Whether the file is JavaScript that uses `require` or `exports`, where an import would not do. */
export const isCommonJsScript = (view: View): boolean =>
  isJavaScript(view) && !isEsModule(view) && /\brequire\(|\bexports\b/.test(view.file.text);

export const isAmbient = (ts: Compiler, node: TS.Node): boolean =>
  node.getSourceFile().isDeclarationFile ||
  !!ts.findAncestor(node, (each) => hasModifier(each, ts.SyntaxKind.DeclareKeyword));

/** Whether the node is gone from the JavaScript, along with all below it. */
export const isErased = (ts: Compiler, node: TS.Node): boolean =>
  ts.isHeritageClause(node)
    ? node.token === ts.SyntaxKind.ImplementsKeyword
    : (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node)) ||
      ts.isInterfaceDeclaration(node) ||
      ts.isTypeAliasDeclaration(node) ||
      hasModifier(node, ts.SyntaxKind.DeclareKeyword);

export const followAlias = ({ ts, checker }: View, symbol: TS.Symbol): TS.Symbol =>
  symbol.flags & ts.SymbolFlags.Alias
    ? checker.getAliasedSymbol(symbol)
    : checker.getExportSymbolOfSymbol(symbol);

/** What a name stands for, through imports and re-exports. */
export const symbolAt = (view: View, name: TS.Node): TS.Symbol | undefined => {
  const { parent } = name;
  const symbol = view.ts.isShorthandPropertyAssignment(parent)
    ? view.checker.getShorthandAssignmentValueSymbol(parent)
    : view.checker.getSymbolAtLocation(name);
  return symbol && followAlias(view, symbol);
};

/** The function that a call runs. For an overload, that is the one with the body. */
export const codeCalledBy = (
  { checker }: View,
  call: TS.CallExpression | TS.NewExpression,
): TS.FunctionDeclaration | undefined => {
  const code = checker.getResolvedSignature(call)?.declaration as
    TS.FunctionDeclaration | undefined;
  const overloads = code?.name && checker.getSymbolAtLocation(code.name)?.declarations;
  return (overloads as TS.FunctionDeclaration[] | undefined)?.find(({ body }) => body) ?? code;
};

/** A pattern for a whole identifier. */
export const word = (name: string): string =>
  `(?<![\\p{ID_Continue}$])${name.replaceAll('$', '\\$')}(?![\\p{ID_Continue}$])`;

export const hasWord = (text: string, name: string): boolean =>
  text.includes(name) && new RegExp(word(name), 'u').test(text);

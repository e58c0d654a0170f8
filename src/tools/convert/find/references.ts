import type TS from 'typescript';
import type { Candidate, Reference, View } from '../model.js';
import { followAlias, isJavaScript, symbolAt, walk } from '../syntax.js';
import type { Enums } from './enums.js';
import { isPromisedWhole, isUsedWhole } from './module-objects.js';
import type { Usages } from './usages.js';

export type References = {
  readonly direct: Reference[];
  /** Places where an enum passes out of sight, inside its module or namespace object. */
  readonly escaped: Reference[];
};

/** The enums that a module or namespace exports, at any depth. */
export const enumsWithin = (
  enums: Enums,
  view: View,
  symbol: TS.Symbol,
  seen: Set<TS.Symbol> = new Set(),
): Candidate[] => {
  const candidate = enums.named(view, symbol);
  if (candidate) return [candidate];
  if (!(symbol.flags & view.ts.SymbolFlags.Module) || seen.has(symbol)) return [];
  seen.add(symbol);
  return view.checker
    .getExportsOfModule(symbol)
    .flatMap((each) => enumsWithin(enums, view, followAlias(view, each), seen));
};

const isAliasDeclaration = ({ ts }: View, node: TS.Node): node is TS.ImportSpecifier =>
  ts.isImportSpecifier(node) ||
  ts.isExportSpecifier(node) ||
  ts.isImportClause(node) ||
  ts.isNamespaceImport(node) ||
  ts.isNamespaceExport(node) ||
  ts.isImportEqualsDeclaration(node);

/** In JavaScript, the compiler takes `const Color = require('./color').Color` for an import. */
const isRequireAlias = (view: View, node: TS.Node): node is TS.VariableDeclaration =>
  isJavaScript(view) &&
  view.ts.isVariableDeclaration(node) &&
  !!((view.checker.getSymbolAtLocation(node.name)?.flags ?? 0) & view.ts.SymbolFlags.Alias);

/** Every name that an enum or its container may go by, so that the checker is asked about few. */
const namesToWatch = (enums: Enums, views: readonly View[]): Set<string> => {
  const names = new Set(['default', ...enums.all.map(({ name }) => name)]);
  const renamings: [string, string][] = [];
  for (const view of views) {
    const { ts } = view;
    walk(view.file, (node) => {
      if (ts.isModuleDeclaration(node)) names.add(node.name.text);
      const keepsName =
        (ts.isImportSpecifier(node) || ts.isExportSpecifier(node)) && !node.propertyName;
      if (isAliasDeclaration(view, node) && node.name && !keepsName) names.add(node.name.text);
      if (isRequireAlias(view, node)) names.add(node.name.getText());
      if (ts.isBindingElement(node) && node.propertyName && ts.isIdentifier(node.name))
        renamings.push([(node.propertyName as TS.Identifier).text, node.name.text]);
    });
  }
  for (const [from, to] of renamings) if (names.has(from)) names.add(to);
  return names;
};

/** `Theme.Color` for its last name. */
const wholeName = ({ ts }: View, name: TS.Node): TS.Node => {
  const { parent } = name;
  const isLast =
    (ts.isPropertyAccessExpression(parent) && parent.name === name) ||
    (ts.isQualifiedName(parent) && parent.right === name) ||
    (ts.isElementAccessExpression(parent) && ts.isStringLiteralLike(name));
  return isLast ? parent : name;
};

/** The export that `const { Color } = await import('./color')` takes. */
const destructuredExport = (view: View, element: TS.Node | undefined): TS.Symbol | undefined => {
  const { ts, checker } = view;
  if (!element || !ts.isBindingElement(element) || !ts.isObjectBindingPattern(element.parent))
    return undefined;
  const key = (element.propertyName ?? element.name) as TS.Identifier;
  const property = checker.getTypeAtLocation(element.parent).getProperty(key.text ?? '');
  return property && followAlias(view, property);
};

/** The enums that pass out of sight inside what `import()` gives, or `require` in JavaScript. */
const escapedByLoading = (enums: Enums, usages: Usages, view: View, node: TS.Node): Reference[] => {
  const { ts, checker } = view;
  if (!ts.isCallExpression(node)) return [];
  const isImport = node.expression.kind === ts.SyntaxKind.ImportKeyword;
  const isRequire = isJavaScript(view) && node.expression.getText() === 'require';
  const [specifier] = node.arguments;
  const module = (isImport || isRequire) && specifier && symbolAt(view, specifier);
  if (!module || !(module.flags & ts.SymbolFlags.Module)) return [];
  const names = checker
    .getExportsOfModule(module)
    .filter((each) => enumsWithin(enums, view, followAlias(view, each)).length > 0)
    .map(({ name }) => name);
  const site = { view, node };
  const isWhole =
    names.length > 0 &&
    (isImport ? isPromisedWhole(usages, site, names) : isUsedWhole(usages, site));
  return isWhole ? enumsWithin(enums, view, module).map((target) => ({ target, ...site })) : [];
};

export const findReferences = (
  enums: Enums,
  usages: Usages,
  views: readonly View[],
): References => {
  const names = namesToWatch(enums, views);
  const found: References = { direct: [], escaped: [] };

  const inspect = (view: View, name: TS.Node): void => {
    const { ts } = view;
    const { parent } = name;
    if (ts.isBindingElement(parent) && parent.initializer !== name) {
      const target = enums.named(view, destructuredExport(view, parent));
      if (target && !ts.isIdentifier(parent.name))
        found.escaped.push({ target, view, node: parent });
      return;
    }
    const declares =
      (parent as TS.NamedDeclaration).name === name &&
      !ts.isShorthandPropertyAssignment(parent) &&
      !ts.isPropertyAccessExpression(parent);
    if (declares) return;

    const own = symbolAt(view, name);
    const symbol = destructuredExport(view, own?.valueDeclaration) ?? own;
    if (!symbol) return;
    const node = wholeName(view, name);
    const target = enums.named(view, symbol);
    const isContainer =
      symbol.flags & ts.SymbolFlags.ValueModule &&
      !(symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Function));
    if (isAliasDeclaration(view, node.parent) || isRequireAlias(view, node.parent)) return;
    if (target) found.direct.push({ target, view, node });
    else if (isContainer && isUsedWhole(usages, { view, node })) {
      for (const target of enumsWithin(enums, view, symbol))
        found.escaped.push({ target, view, node });
    }
  };

  for (const view of views) {
    const { ts } = view;

    const visit = (node: TS.Node): void => {
      const isName =
        ts.isIdentifier(node) ||
        (ts.isStringLiteralLike(node) && ts.isElementAccessExpression(node.parent));
      if (isName && names.has(node.text)) inspect(view, node);
      found.escaped.push(...escapedByLoading(enums, usages, view, node));
      // JavaScript has its types in comments, which `walk` passes by.
      if (isJavaScript(view))
        for (const doc of (node as { jsDoc?: TS.Node[] }).jsDoc ?? []) walk(doc, visitType);
    };
    const visitType = (node: TS.Node): boolean => {
      if (ts.isTypeNode(node)) walk(node, visit);
      return !ts.isTypeNode(node);
    };
    walk(view.file, visit);
  }
  return found;
};

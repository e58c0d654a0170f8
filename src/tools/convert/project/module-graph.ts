import { isBuiltin } from 'node:module';
import type TS from 'typescript';
import { memoized } from '../maps.js';
import type { View } from '../model.js';
import { isErased, symbolAt, walk } from '../syntax.js';
import { isInMetadata } from './decorator-metadata.js';

/** A use of an imported name as a value, with what it leads to through namespaces. */
export type ImportUse = { readonly node: TS.Node; readonly symbol: TS.Symbol };

/** An import or a re-export. The compiler drops it, unless it `isKept` or a use needs it. */
export type Dependency = {
  readonly node: TS.Node;
  /** The file of one of the users' modules, or the name of a package. */
  readonly target: string;
  readonly isKept: boolean;
  readonly uses: ImportUse[];
};

const useAt = (view: View, start: TS.Node): ImportUse | undefined => {
  const { ts } = view;
  let node = start;
  let symbol = symbolAt(view, node);
  while (symbol && symbol.flags & ts.SymbolFlags.Module) {
    if (!ts.isPropertyAccessExpression(node.parent)) break;
    node = node.parent;
    symbol = symbolAt(view, node);
  }
  return symbol && symbol.flags & ts.SymbolFlags.Value ? { node: start, symbol } : undefined;
};

const readDependencies = (view: View, views: ReadonlyMap<string, View>): Dependency[] => {
  const { ts, file, checker, options } = view;
  const dependencies: Dependency[] = [];
  const byName = new Map<string, Dependency>();
  const add = (node: TS.Node, specifier: TS.Node, isKept: boolean): Dependency => {
    const name = (specifier as TS.StringLiteral).text;
    const home = symbolAt(view, specifier)?.valueDeclaration?.getSourceFile().fileName;
    const target = home && views.has(home) ? home : name;
    const dependency = { node, target, isKept: isKept || !!options.verbatimModuleSyntax, uses: [] };
    if (!isBuiltin(target)) dependencies.push(dependency);
    return dependency;
  };

  for (const node of file.isDeclarationFile ? [] : file.statements) {
    if (ts.isImportDeclaration(node) && !node.importClause?.isTypeOnly) {
      const dependency = add(node, node.moduleSpecifier, !node.importClause);
      walk(node, (name) => {
        const isBinding = ts.isIdentifier(name) && (name.parent as TS.ImportClause).name === name;
        if (isBinding) byName.set(name.text, dependency);
      });
    } else if (ts.isImportEqualsDeclaration(node) && !node.isTypeOnly) {
      if (ts.isExternalModuleReference(node.moduleReference))
        byName.set(node.name.text, add(node, node.moduleReference.expression, false));
    } else if (ts.isExportDeclaration(node) && node.moduleSpecifier && !node.isTypeOnly) {
      const list = node.exportClause && ts.isNamedExports(node.exportClause) && node.exportClause;
      const { uses } = add(node, node.moduleSpecifier, !list);
      for (const { name, isTypeOnly } of list ? list.elements : []) {
        const use = !isTypeOnly && useAt(view, name);
        if (use) uses.push(use);
      }
    }
  }

  walk(file, (node) => {
    const isEmitted =
      (ts.isTypeReferenceNode(node) || ts.isUnionTypeNode(node)) && isInMetadata(view, node);
    if ((isErased(ts, node) && !isEmitted) || ts.isImportDeclaration(node)) return false;
    if (ts.isExportDeclaration(node)) return !node.moduleSpecifier && !node.isTypeOnly;
    if (!ts.isIdentifier(node) || !byName.has(node.text)) return true;
    const { parent } = node;
    const isOtherName =
      (parent as TS.NamedDeclaration).name === node &&
      !ts.isShorthandPropertyAssignment(parent) &&
      !ts.isExportSpecifier(parent);
    const found = checker.resolveName(node.text, node, ts.SymbolFlags.Value, false);
    const use = !isOtherName && found && found.flags & ts.SymbolFlags.Alias && useAt(view, node);
    if (use) byName.get(node.text)?.uses.push(use);
    return false;
  });
  return dependencies;
};

/** Which modules load which. Files are read as they are reached. */
export class ModuleGraph {
  readonly views: ReadonlyMap<string, View>;
  readonly dependenciesOf: (view: View) => Dependency[];

  constructor(views: ReadonlyMap<string, View>) {
    this.views = views;
    this.dependenciesOf = memoized((view) => readDependencies(view, views));
  }

  /** For each start, the modules that it loads and then itself, in the order that they run. */
  loadOrders(
    isLoaded: (dependency: Dependency, view: View) => boolean,
  ): (start: string) => Set<string> {
    const targetsOf = memoized((view: View) =>
      this.dependenciesOf(view).flatMap((each) => (isLoaded(each, view) ? each.target : [])),
    );
    const orders = new Map<string, Set<string>>();
    return (start) => {
      const order = orders.get(start) ?? new Set<string>();
      if (order.size > 0) return order;
      const entered = new Set<string>();
      const enter = (module: string): void => {
        if (entered.has(module)) return;
        entered.add(module);
        const view = this.views.get(module);
        if (view) targetsOf(view).forEach(enter);
        order.add(module);
      };
      enter(start);
      orders.set(start, order);
      return order;
    };
  }
}

import { posix } from 'node:path';
import type TS from 'typescript';
import type { Enums } from '../find/enums.js';
import type { Candidate, View } from '../model.js';
import { packageOf } from '../project/packages.js';
import { followAlias, isCommonJsScript, symbolAt, walk } from '../syntax.js';
import type { SourceChange } from './source-change.js';
import { importsOf, specifierOf } from './imports.js';
import { freeName } from './style.js';

/** `['Theme', 'Color']` for the enum `Color` in the namespace `Theme`. */
export const pathOf = ({ view: { ts }, node, name }: Candidate): string[] => {
  const path = [name];
  for (let scope: TS.Node = node.parent; !ts.isSourceFile(scope); scope = scope.parent) {
    if (ts.isModuleDeclaration(scope)) path.unshift(scope.name.text);
  }
  return path;
};

/** The names that lead from a symbol to the enum, if any do. */
const routeFrom = (
  enums: Enums,
  { view, owner }: SourceChange,
  start: TS.Symbol | undefined,
): string[] | undefined => {
  const path = pathOf(owner);
  const exportOf = (symbol: TS.Symbol | undefined, name: string): TS.Symbol | undefined => {
    if (!symbol || !(symbol.flags & view.ts.SymbolFlags.Module)) return undefined;
    const found = view.checker.tryGetMemberInModuleExports(name, symbol);
    return found && followAlias(view, found);
  };
  for (let skipped = path.length; skipped >= 0; skipped--) {
    const route = path.slice(skipped);
    if (enums.named(view, route.reduce(exportOf, start)) === owner) return route;
  }
  return undefined;
};

const importedNames = (view: View): string[] => {
  const names: string[] = [];
  for (const { importClause } of importsOf(view)) {
    if (!importClause) continue;
    walk(importClause, (node) => {
      if (view.ts.isIdentifier(node)) names.push(node.text);
    });
  }
  return names;
};

/** How a file can import the enum's own module: as it already does, or by a relative path. */
export const specifierFor = (view: View, { view: home }: Candidate): string | undefined => {
  const present = importsOf(view).find(
    ({ moduleSpecifier }) =>
      (symbolAt(view, moduleSpecifier)?.valueDeclaration as TS.SourceFile | undefined)?.fileName ===
      home.file.fileName,
  );
  if (present) return specifierOf(present);
  const canImport = view.ts.isExternalModule(view.file) && !isCommonJsScript(view);
  if (!canImport || packageOf(view)?.folder !== packageOf(home)?.folder) return undefined;

  const path = posix.relative(posix.dirname(view.file.fileName), home.file.fileName);
  const sample = importsOf(view)
    .map(specifierOf)
    .find((each) => each.startsWith('.'));
  const needsEnding = view.file.impliedNodeFormat === view.ts.ModuleKind.ESNext;
  const hasEnding = sample === undefined ? needsEnding : /\.[cm]?js$/.test(sample);
  const spelt = /\.[cm]?tsx?$/.test(sample ?? '')
    ? path
    : path.replace(/\.([cm]?)tsx?$/, (_, kind) => (hasEnding || kind ? `.${kind}js` : ''));
  return spelt.startsWith('../') ? spelt : `./${spelt}`;
};

/** The name of the change's enum at a node. If none is in scope, the change imports one. */
export const nameAt = (enums: Enums, change: SourceChange, scope: TS.Node): string | undefined => {
  const { view, owner } = change;
  const { ts, checker } = view;
  const inScope = (name: string, meaning: TS.SymbolFlags): TS.Symbol | undefined => {
    const symbol = checker.resolveName(name, scope, meaning, false);
    return symbol && followAlias(view, symbol);
  };
  const path = pathOf(owner);
  for (const root of [...path.toReversed(), ...importedNames(view)]) {
    const route = routeFrom(enums, change, inScope(root, ts.SymbolFlags.Namespace));
    if (route) return [root, ...route].join('.');
  }

  const present = importsOf(view).find(
    ({ moduleSpecifier }) =>
      routeFrom(enums, change, symbolAt(view, moduleSpecifier))?.length === path.length,
  );
  const module = owner.view.checker.getSymbolAtLocation(owner.view.file);
  const [name, ...rest] = path as [string, ...string[]];
  const isExported = module && owner.view.checker.tryGetMemberInModuleExports(name, module);
  const from = present ? specifierOf(present) : isExported && specifierFor(view, owner);
  if (!from || view.file.fileName === owner.view.file.fileName) return undefined;
  const local = freeName(view, name);
  change.imports.push({ from, name, local, isType: true });
  return [local, ...rest].join('.');
};

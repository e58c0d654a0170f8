import { loadsModule, type ModuleSource, type SyntaxNode } from './read-source.js';

/** Which imported modules the values of a module come from. */
export type Origins = {
  /** Those whose exports it exports again, or calls to make its own. */
  readonly ofValues: readonly string[];
  /** The same for what its exported functions return. */
  readonly ofResults: readonly string[];
  readonly ofVariable: (name: string) => readonly string[];
};

/** A top-level name: imported from `module`, or else defined by `node`. */
type Binding = { readonly module?: string; readonly node: SyntaxNode };

const isFunction = ({ type }: SyntaxNode): boolean => /Function|ObjectMethod/.test(type);

const childrenOf = (node: SyntaxNode): SyntaxNode[] =>
  Object.values(node)
    .flat()
    .filter((child): child is SyntaxNode => !!(child as SyntaxNode | null)?.type);

const namesIn = (pattern: SyntaxNode): string[] =>
  pattern.name === undefined ? childrenOf(pattern).flatMap(namesIn) : [pattern.name];

const bindingsIn = (statement: SyntaxNode): [string, Binding][] => {
  if (statement.type === 'ImportDeclaration') {
    const module = statement.source?.value as string;
    return (statement.specifiers ?? [])
      .filter((node) => node.importKind !== 'type' && statement.importKind !== 'type')
      .map((node) => [node.local?.name as string, { module, node }]);
  }
  const declaration = statement.declaration ?? statement;
  return (declaration.declarations ?? [declaration]).flatMap((each) => {
    const node = isFunction(each) ? each : each.init;
    return node && each.id
      ? namesIn(each.id).map((name): [string, Binding] => [name, { node }])
      : [];
  });
};

/** What a function returns, and its variables, since it may return one of those. */
const returnedBy = (node: SyntaxNode): SyntaxNode[] =>
  childrenOf(node).flatMap((child) => {
    if (isFunction(child)) return [];
    if (child.type === 'VariableDeclarator') return child.init ?? [];
    return child.type === 'ReturnStatement' ? (child.argument ?? []) : returnedBy(child);
  });

/** Whether a statement does more than declare something. */
const acts = ({ type, declarations = [] }: SyntaxNode): boolean =>
  type.endsWith('Statement') ||
  declarations.some(({ init }) => init?.argument ?? (init?.callee && !loadsModule(init)));

export const originsIn = ({ code, statements }: ModuleSource): Origins => {
  const bindings = new Map(statements.flatMap(bindingsIn));
  const mentionsExports = (node: SyntaxNode | null | undefined): boolean =>
    !!node && /^(module\.|\w+_)?exports\b/.test(code.slice(node.start, node.end));
  /** What a statement exports, also as CommonJS and as its compilers' helpers write it. */
  const exportedBy = (statement: SyntaxNode): readonly SyntaxNode[] => {
    const { type, exportKind, source, declaration, specifiers = [], expression } = statement;
    if (type === 'TSExportAssignment') return childrenOf(statement);
    if (mentionsExports(expression?.left)) return [expression?.right as SyntaxNode];
    if (expression?.arguments?.some(mentionsExports)) return expression.arguments;
    if (!type.startsWith('Export') || exportKind === 'type') return [];
    if (declaration)
      return declaration.declarations?.flatMap(({ init }) => init ?? []) ?? [declaration];
    const values = specifiers.filter((each) => each.exportKind !== 'type');
    if (!source) return values.flatMap(({ local }) => local ?? []);
    return values.length > 0 || specifiers.length === 0 ? [statement] : [];
  };
  const isScript = statements.some((each) => acts(each) && exportedBy(each).length === 0);
  const isWholeModule = ({ name = '' }: SyntaxNode): boolean => {
    const node = bindings.get(name)?.node;
    return !!node && (node.type === 'ImportNamespaceSpecifier' || loadsModule(node));
  };

  const originsOf = (node: SyntaxNode, isCalled: boolean, seen: Set<string>): string[] => {
    const ofAll = (nodes: readonly SyntaxNode[], called = isCalled): string[] =>
      nodes.flatMap((each) => originsOf(each, called, seen));
    const { type, name, source, callee, object, body } = node;
    if (source) return [source.value as string];
    if (loadsModule(node)) return [`${node.arguments?.[0]?.value}`];
    if (name !== undefined) {
      const [binding, visit] = [bindings.get(name), `${name} ${isCalled}`];
      if (!binding || seen.has(visit)) return [];
      seen.add(visit);
      return binding.module === undefined ? ofAll([binding.node]) : [binding.module];
    }
    if (callee) {
      // Object.freeze and list.map hand on what they are given. A server that is given an enum does not.
      const handsOn = /^Object\.|\.map$/.test(code.slice(callee.start, callee.end));
      return ofAll(handsOn ? (node.arguments ?? []) : [callee], true);
    }
    // In a script, `Status.LIVE` is more likely a member than `Enums.Status` is an enum.
    if (object)
      return isScript && !isWholeModule(object) && !loadsModule(object) ? [] : ofAll([object]);
    if (isFunction(node) && body) {
      if (!isCalled || node.async) return [];
      return ofAll(body.type === 'BlockStatement' ? returnedBy(body) : [body]);
    }
    if (type === 'AwaitExpression') return ofAll(childrenOf(node).filter(loadsModule));
    if (type === 'ObjectProperty') return ofAll([node.value as SyntaxNode]);
    if (type.startsWith('TS')) return node.expression ? ofAll([node.expression]) : [];
    return /Class|Template|Binary|JSX/.test(type) ? [] : ofAll(childrenOf(node));
  };

  const exported = statements.flatMap(exportedBy);
  return {
    ofValues: exported.flatMap((node) => originsOf(node, false, new Set())),
    ofResults: exported.flatMap((node) => originsOf(node, true, new Set())),
    ofVariable: (name) =>
      originsOf({ type: 'Identifier', name, start: 0, end: 0 }, true, new Set()),
  };
};

import type TS from 'typescript';
import type { Enums } from '../find/enums.js';
import { isConverted, type Candidate, type NativeMember } from '../model.js';
import type { ModuleGraph } from '../project/module-graph.js';
import { isAmbient, symbolAt } from '../syntax.js';

/** The members written as `Other.MEMBER` or `LIMIT` that can stay so, and need not be folded. */
export const initializersToKeep = (enums: Enums, graph: ModuleGraph): Set<TS.Node> => {
  const mayLoad = graph.loadOrders(({ isKept, uses }) => isKept || uses.length > 0);

  const canStay = (
    { view, node: declaration }: Candidate,
    { node, value }: NativeMember,
  ): boolean => {
    const { ts, file, checker, options } = view;
    const { initializer } = node;
    if (!initializer || options.isolatedDeclarations) return false;
    if (!ts.isPropertyAccessExpression(initializer) && !ts.isIdentifier(initializer)) return false;
    const source = symbolAt(view, initializer)?.valueDeclaration;
    const isExact = (checker.getTypeAtLocation(initializer) as TS.LiteralType).value === value;
    if (!source || !isExact) return false;
    const home = source.getSourceFile();
    // What is only declared may not exist at run time, unless a package declares it.
    const isOwn = graph.views.has(home.fileName);
    if (!ts.isExternalModule(home) || (isOwn && isAmbient(ts, source))) return false;
    // It must be there by then, which an import cycle does not promise.
    return home === file
      ? source.end <= declaration.pos
      : !graph.dependenciesOf(view).some(({ target }) => mayLoad(target).has(file.fileName));
  };

  return new Set(
    enums.all
      .filter(isConverted)
      .flatMap((each) => each.members.filter((member) => canStay(each, member)))
      .map(({ node }) => node),
  );
};

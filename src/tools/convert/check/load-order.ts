import type TS from 'typescript';
import type { Enums } from '../find/enums.js';
import {
  isConverted,
  leave,
  locationOf,
  type Candidate,
  type Reference,
  type View,
} from '../model.js';
import { eagerNodesOf, hasEffects } from '../project/load-time.js';
import type { Dependency, ModuleGraph, ImportUse } from '../project/module-graph.js';

const isConstEnum = ({ ts }: View, { symbol }: ImportUse): boolean =>
  !!(symbol.flags & ts.SymbolFlags.ConstEnum);

/** Whether the JavaScript had this use before the conversion. That of a const enum is inlined. */
const wasEmitted = (view: View, use: ImportUse): boolean => {
  const { isolatedModules, preserveConstEnums } = view.options;
  const isExport = view.ts.isExportSpecifier(use.node.parent);
  return !isConstEnum(view, use) || !!isolatedModules || (isExport && !!preserveConstEnums);
};

const wasLoaded = ({ isKept, uses }: Dependency, view: View): boolean =>
  isKept || uses.some((use) => wasEmitted(view, use));

/** In an import cycle a native enum may be passed on as `undefined`, which `toNativeEnum` refuses. */
export const checkUsesInCycles = (graph: ModuleGraph, nativeUses: readonly Reference[]): void => {
  const loads = graph.loadOrders(wasLoaded);
  for (const { target, view, node } of nativeUses) {
    const [home, user] = [target.view.file.fileName, view.file.fileName];
    if (home === user || !eagerNodesOf(view).has(node) || !loads(home).has(user)) continue;
    leave(
      target,
      'It is passed on in an import cycle, where it may not exist yet. Move it to a module that imports nothing.',
      locationOf(node),
    );
  }
};

/**
 * Leaves the enums whose conversion would change what runs while modules load. The compiler writes
 * the values of a const enum in place and drops its import, and folding a formula can drop one too.
 */
export const checkLoadOrder = (
  enums: Enums,
  graph: ModuleGraph,
  keptInitializers: ReadonlySet<TS.Node>,
): void => {
  const converted = (candidate: Candidate | undefined): Candidate | undefined =>
    candidate && isConverted(candidate) ? candidate : undefined;
  /** The converted enum whose member has this use in an initializer that becomes a literal. */
  const foldedBy = (view: View, { node }: ImportUse): Candidate | undefined => {
    const member = view.ts.findAncestor(node, view.ts.isEnumMember);
    return member && !keptInitializers.has(member)
      ? converted(enums.declaredBy(member.parent))
      : undefined;
  };
  /** The const enum that this use names, if it becomes an object that has to be imported. */
  const noLongerInlined = (view: View, use: ImportUse): Candidate | undefined =>
    isConstEnum(view, use) && !foldedBy(view, use)
      ? converted(enums.named(view, use.symbol))
      : undefined;
  const isLoaded = ({ isKept, uses }: Dependency, view: View): boolean =>
    isKept ||
    uses.some(
      (use) => !foldedBy(view, use) && (wasEmitted(view, use) || noLongerInlined(view, use)),
    );

  const before = graph.loadOrders(wasLoaded);
  const after = graph.loadOrders(isLoaded);
  const runsCode = (module: string): boolean => {
    const view = graph.views.get(module);
    return !view || hasEffects(view);
  };
  const isInCycle = (module: string): boolean => {
    const view = graph.views.get(module);
    return (view ? graph.dependenciesOf(view) : []).some(
      (each) => isLoaded(each, view as View) && after(each.target).has(module),
    );
  };
  const isOrderSensitive = (module: string): boolean => runsCode(module) || isInCycle(module);
  const keepsOrder = (module: string): boolean =>
    [...before(module)].filter(isOrderSensitive).join() ===
    [...after(module)].filter(isOrderSensitive).join();

  const faultOf = (view: View, dependency: Dependency): string | undefined => {
    const { target, uses } = dependency;
    const module = view.file.fileName;
    const inlined = uses.filter((use) => noLongerInlined(view, use));
    const isChanged = wasLoaded(dependency, view) !== isLoaded(dependency, view);
    if (inlined.length > 0 && after(target).has(module)) {
      const mayRunEarly =
        inlined.some(({ node }) => eagerNodesOf(view).has(node)) ||
        [...after(target)].some((each) => runsCode(each) && after(each).has(module));
      if (isChanged || mayRunEarly)
        return 'Its values are written in place, and as an object it would be imported in a cycle. Move it to a module that imports nothing.';
    }
    if (!isChanged || ![...after(target)].some(isOrderSensitive) || keepsOrder(module))
      return undefined;
    return inlined.length > 0
      ? 'Its values are written in place, and importing it as an object would change which modules run, or in what order. Move it to a module that does nothing else.'
      : 'Folding its values would drop the import of a module that runs code. Spell the values out by hand.';
  };

  const hasFormulas = ({ view, node }: Candidate): boolean =>
    node.members.some(
      ({ initializer }) => initializer && !view.ts.isLiteralExpression(initializer),
    );
  const convertsConst = enums.all.some((each) => each.isConst && isConverted(each));
  const views = convertsConst
    ? graph.views.values()
    : new Set(
        enums.all
          .filter(isConverted)
          .filter(hasFormulas)
          .map(({ view }) => view),
      );
  // All are judged against one graph, so they are left only afterwards.
  const faults = [...views].flatMap((view) =>
    graph.dependenciesOf(view).flatMap((dependency) => {
      const causes = dependency.uses.flatMap(
        (use) => foldedBy(view, use) ?? noLongerInlined(view, use) ?? [],
      );
      const reason = causes.length > 0 && faultOf(view, dependency);
      return reason
        ? causes.map((cause) => ({ cause, reason, at: locationOf(dependency.node) }))
        : [];
    }),
  );
  for (const { cause, reason, at } of faults) leave(cause, reason, at);
};

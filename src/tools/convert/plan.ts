import { checkEarlyUse } from './check/early-use.js';
import { checkLoadOrder, checkUsesInCycles } from './check/load-order.js';
import type { Enums } from './find/enums.js';
import { findReferences } from './find/references.js';
import { Usages } from './find/usages.js';
import { findWrite } from './find/writes.js';
import { isConverted, leave, locationAt, locationOf } from './model.js';
import type { Candidate, Reference, View } from './model.js';
import { isGenerated } from './project/generated.js';
import { ModuleGraph } from './project/module-graph.js';
import { canImportLibrary, LIBRARY } from './project/packages.js';
import type { SourceChange } from './rewrite/source-change.js';
import { rewriteDeclaration } from './rewrite/declaration.js';
import { initializersToKeep } from './rewrite/kept-initializers.js';
import { rewriteNativeUses } from './rewrite/native-uses.js';
import { isTypeUse, rewriteTypeUse } from './rewrite/type-uses.js';
import { rewriteValueUse } from './rewrite/value-uses.js';
import { isCommonJsScript } from './syntax.js';

export const NOT_INSTALLED = 'A package that would import enumerant does not have it installed.';

const enclosingEnum = (enums: Enums, { view: { ts }, node }: Reference): Candidate | undefined => {
  const declaration = ts.findAncestor(node, ts.isEnumDeclaration);
  return declaration && enums.declaredBy(declaration);
};

const leaveEscaped = ({ target, node }: Reference): void =>
  leave(
    target,
    'It is reached through the object of its module or namespace, where its uses cannot be followed. Import it by name there, or move it to a module of its own.',
    locationOf(node),
  );

/** The changes that declarations and references need, as far as they are known without recompiling. */
export class RewritePlan {
  readonly changes: SourceChange[] = [];
  /** Enums whose members are computed from another enum, with the reference to that one. */
  readonly #dependents: [Candidate, Reference][] = [];
  readonly #usages: Usages;

  constructor(enums: Enums, views: ReadonlyMap<string, View>) {
    this.#usages = new Usages(views);
    const { direct, escaped } = findReferences(enums, this.#usages, [...views.values()]);
    escaped.forEach(leaveEscaped);
    const nativeUses = new Map(enums.all.map((candidate) => [candidate, [] as Reference[]]));
    for (const reference of direct) {
      if (!isConverted(reference.target)) continue;
      const dependent = enclosingEnum(enums, reference);
      if (dependent) this.#dependents.push([dependent, reference]);
      else if (!this.#rewrite(reference)) nativeUses.get(reference.target)?.push(reference);
    }

    for (const candidate of enums.all.filter(isConverted)) checkEarlyUse(enums, candidate);
    this.#leaveBlocked(this.changes);
    const graph = new ModuleGraph(views);
    const keptInitializers = initializersToKeep(enums, graph);
    checkLoadOrder(enums, graph, keptInitializers);
    checkUsesInCycles(graph, [...nativeUses.values()].flat());

    for (const candidate of enums.all.filter(isConverted)) {
      const { changes, copy } = rewriteNativeUses(candidate, nativeUses.get(candidate) ?? []);
      this.changes.push(...changes, rewriteDeclaration(candidate, keptInitializers, copy));
    }
  }

  /** Adds the change for a use, and says `false` if the use needs the native object instead. */
  #rewrite(reference: Reference): boolean {
    const isType = isTypeUse(reference);
    const write = !isType && findWrite(this.#usages, reference);
    if (write)
      leave(
        reference.target,
        'It is changed at run time, and defineEnum gives a frozen object.',
        locationOf(write),
      );
    const change = isType ? rewriteTypeUse(reference) : rewriteValueUse(this.#usages, reference);
    if (change) this.changes.push(change);
    return isType || !!change;
  }

  /** The planned changes and the repairs, without those of the enums that have to stay native. */
  viableChanges(repairs: readonly SourceChange[]): SourceChange[] {
    const all = [...this.changes, ...repairs];
    this.#leaveBlocked(all);
    return all.filter(({ owner }) => isConverted(owner));
  }

  /**
   * Leaves each enum that needs a change which cannot be made, such as one to a generated file, and
   * each that a native enum takes a value from.
   */
  #leaveBlocked(changes: readonly SourceChange[]): void {
    for (const { owner, view, edits, imports } of changes) {
      const [edit] = edits;
      if (!edit || !isConverted(owner)) continue;
      const at = locationAt(view.file, edit.start);
      if (isGenerated(view))
        leave(owner, 'A generated file uses it in a way that would need mending.', at);
      const isModule = view.ts.isExternalModule(view.file) || isCommonJsScript(view);
      if (imports.some(({ isType }) => !isType) && !isModule)
        leave(
          owner,
          'A script uses it in a way that needs an import. Make that file a module.',
          at,
        );
      if (imports.some(({ from }) => from === LIBRARY) && !canImportLibrary(view))
        leave(owner, NOT_INSTALLED, at);
    }
    for (let isStable = false; !isStable;) {
      isStable = true;
      for (const [dependent, { target, node }] of this.#dependents) {
        if (isConverted(dependent) || !isConverted(target)) continue;
        leave(
          target,
          `The enum ${dependent.name} stays native and takes a value from it.`,
          locationOf(node),
        );
        isStable = false;
      }
    }
  }
}

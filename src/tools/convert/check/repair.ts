import type TS from 'typescript';
import type { Enums } from '../find/enums.js';
import { idOf } from '../find/usages.js';
import type { View } from '../model.js';
import { isGenerated } from '../project/generated.js';
import { annotateVariable } from '../rewrite/annotations.js';
import {
  assertCompound,
  assertCounter,
  assertNumber,
  assertObject,
} from '../rewrite/assertions.js';
import type { SourceChange } from '../rewrite/source-change.js';
import { widen } from '../rewrite/widening.js';
import { isJavaScript, nodeAt, walk } from '../syntax.js';
import type { NewError } from './new-errors.js';
import { enumsAt, typeSourcesOf, statementOf, subjectOf } from './error-sources.js';

/** A change, and the node that it is recorded under. */
type Repair = { readonly node: TS.Node; readonly change: SourceChange };

/** The changes that repair new type errors. A node gets one at most, so the repairs come to an end. */
export class Repairs {
  readonly #enums: Enums;
  readonly #views: ReadonlyMap<string, View>;
  readonly #made = new Map<string, SourceChange>();

  constructor(enums: Enums, views: ReadonlyMap<string, View>) {
    this.#enums = enums;
    this.#views = views;
  }

  get changes(): SourceChange[] {
    return [...this.#made.values()];
  }

  /** Annotates every variable that starts as a member, whether or not an error would show it. */
  annotate(view: View): void {
    if (isJavaScript(view) || isGenerated(view)) return;
    walk(view.file, (node) => {
      const change = annotateVariable(this.#enums, view, node);
      if (change) this.#made.set(idOf(node), change);
    });
  }

  /** Adds the nearest repair for each error, and says whether there was any. */
  attempt(errors: readonly NewError[]): boolean {
    const found = errors.flatMap((error) => (error.start < 0 ? [] : this.#repairsFor(error)));
    for (const { node, change } of found) this.#made.set(idOf(node), change);
    return found.length > 0;
  }

  #repairsFor(error: NewError): Repair[] {
    const enums = this.#enums;
    const { view } = error;
    const isUsable = (repair: Repair | undefined): repair is Repair =>
      !!repair && !this.#made.has(idOf(repair.node)) && !isJavaScript(repair.change.view);
    const repairsAt = (node: TS.Node, assertion: typeof assertNumber): Repair[] => {
      const change = assertion(enums, view, node);
      return [change && { node, change }].filter(isUsable);
    };
    const repairsBelow = (root: TS.Node, assertion: typeof assertNumber): Repair[] => {
      const repairs: Repair[] = [];
      walk(root, (node) => void repairs.push(...repairsAt(node, assertion)));
      return repairs;
    };

    const subject = subjectOf(error);
    // An error in a comment, such as an unused @ts-expect-error, has no code to mend.
    if (subject === view.file) return [];
    const errorNode = nodeAt(view.file, error.start, error.end);
    const direct = [
      ...repairsBelow(statementOf(view, subject), assertNumber),
      ...repairsAt(errorNode, assertCompound),
      ...repairsBelow(subject, assertCounter),
    ];
    if (direct.length > 0) return direct;

    const involved = enumsAt(enums, error);
    for (const nodes of typeSourcesOf(this.#views, error)) {
      const repairs = nodes
        .map(([home, node]) => widen(enums, home, node))
        .filter(isUsable)
        .filter(({ change }) => involved.has(change.owner));
      if (repairs.length > 0) return repairs;
    }
    return repairsAt(subject, assertObject);
  }
}

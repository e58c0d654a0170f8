import type TS from 'typescript';
import type { Enums } from '../find/enums.js';
import { idOf } from '../find/usages.js';
import type { View } from '../model.js';
import { isGenerated } from '../project/generated.js';
import { annotateVariable } from '../rewrite/annotations.js';
import { assertCompound, assertCounter, assertNumber, assertWhole } from '../rewrite/assertions.js';
import type { Change } from '../rewrite/change.js';
import { widen } from '../rewrite/widening.js';
import { isJavaScript, nodeAt, walk } from '../syntax.js';
import type { NewError } from './diagnostics.js';
import { enumsAt, originsOf, statementOf, subjectOf } from './trace.js';

type Cure = [TS.Node, Change];

/** The changes that cure new type errors. A node gets one at most, so the repairs come to an end. */
export class Repairs {
  readonly #enums: Enums;
  readonly #views: ReadonlyMap<string, View>;
  readonly #made = new Map<string, Change>();

  constructor(enums: Enums, views: ReadonlyMap<string, View>) {
    this.#enums = enums;
    this.#views = views;
  }

  get changes(): Change[] {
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

  /** Adds the nearest cure for each error, and says whether there was any. */
  attempt(errors: readonly NewError[]): boolean {
    const found = errors.flatMap((error) => (error.start < 0 ? [] : this.#curesFor(error)));
    for (const [node, change] of found) this.#made.set(idOf(node), change);
    return found.length > 0;
  }

  #curesFor(error: NewError): Cure[] {
    const enums = this.#enums;
    const { view } = error;
    const isUsable = (cure: Cure | undefined): cure is Cure =>
      !!cure && !this.#made.has(idOf(cure[0])) && !isJavaScript(cure[1].view);
    const curesIn = (root: TS.Node, cure: typeof assertNumber, isDeep = true): Cure[] => {
      const cures: Cure[] = [];
      walk(root, (node) => {
        const change = cure(enums, view, node);
        if (change) cures.push([node, change]);
        return isDeep;
      });
      return cures.filter(isUsable);
    };

    const subject = subjectOf(error);
    // An error in a comment, such as an unused @ts-expect-error, has no code to mend.
    if (subject === view.file) return [];
    const place = nodeAt(view.file, error.start, error.end);
    const direct = [
      ...curesIn(statementOf(view, subject), assertNumber),
      ...curesIn(place, assertCompound, false),
      ...curesIn(subject, assertCounter),
    ];
    if (direct.length > 0) return direct;

    const involved = enumsAt(enums, error);
    for (const nodes of originsOf(this.#views, error)) {
      const cures = nodes
        .map(([home, node]) => widen(enums, home, node))
        .filter(isUsable)
        .filter(([, { owner }]) => involved.has(owner));
      if (cures.length > 0) return cures;
    }
    return curesIn(subject, assertWhole, false);
  }
}

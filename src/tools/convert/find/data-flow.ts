import type TS from 'typescript';
import type { Compiler, View } from '../model.js';
import { accessedName } from '../syntax.js';
import { idOf, type Site, type Usages } from './usages.js';

/** The properties that lead from an object to a value in it: `['a', 'b']` for `object.a.b`. */
export type AccessPath = readonly string[];

/** A value that is being followed: it lies at `path` in what the node stands for. */
export type Step = Site & { readonly path: AccessPath };

/** In a path, a property whose name is not known, such as an index. */
export const ANY_KEY = '*';

const MAX_PATH = 4;

export const keyOfAccess = (ts: Compiler, access: TS.AccessExpression): string =>
  accessedName(ts, access) ?? ANY_KEY;

export const keyOfName = (name: TS.Node): string =>
  (name as Partial<TS.Identifier>).text ?? ANY_KEY;

export const keyOfBinding = ({ ts }: View, element: TS.BindingElement): string =>
  ts.isArrayBindingPattern(element.parent)
    ? ANY_KEY
    : keyOfName(element.propertyName ?? element.name);

/** Whether a path may start with the key. */
export const leadsThrough = ([first]: AccessPath, key: string): boolean =>
  first !== undefined && (first === key || first === ANY_KEY || key === ANY_KEY);

/** The operands that an expression such as `a ?? b` or `await a` may have as its value. */
export const branchesOf = (ts: Compiler, node: TS.Node): TS.Node[] => {
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  if (ts.isAwaitExpression(node)) return [node.expression];
  if (!ts.isBinaryExpression(node)) return [];
  const operator = node.operatorToken.getText();
  if (/^(?:\?\?|\|\|)=?$/.test(operator)) return [node.left, node.right];
  return /^(?:&&=?|[,=])$/.test(operator) ? [node.right] : [];
};

/** The steps that follow from one, or `'found'` if the search ends at it. */
type Successors = (usages: Usages, step: Step) => readonly Step[] | 'found';

/**
 * Makes a search that takes steps until `next` says that one is `'found'`, and gives that one. The
 * searches of one project share what each step led to, since most of them soon reach the same code.
 */
export const searchBy = (next: Successors): ((usages: Usages, start: Site) => Step | undefined) => {
  const projects = new WeakMap<Usages, Map<string, ReturnType<Successors>>>();
  return (usages, { view, node }) => {
    const known = projects.get(usages) ?? new Map<string, ReturnType<Successors>>();
    projects.set(usages, known);
    const seen = new Set<string>();
    const queue: Step[] = [{ view, node, path: [] }];
    for (const step of queue) {
      const id = `${idOf(step.node)} ${step.path.join()}`;
      if (step.path.length > MAX_PATH || seen.has(id)) continue;
      seen.add(id);
      const result = known.get(id) ?? next(usages, step);
      known.set(id, result);
      if (result === 'found') return step;
      for (const each of result) queue.push(each);
    }
    // None of these leads to a find, so a later search can stop at them.
    for (const id of seen) known.set(id, []);
    return undefined;
  };
};

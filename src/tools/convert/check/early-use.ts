import type TS from 'typescript';
import type { Enums } from '../find/enums.js';
import { leave, locationOf, type Candidate } from '../model.js';
import { walkEager } from '../project/load-time.js';
import { isCall, isErased, symbolAt, walk, withoutWrappers } from '../syntax.js';

/**
 * Leaves an enum that code above its declaration may read, since a `const` throws there. That works
 * with a const enum always, and with another where the bundler writes its values in place.
 */
export const checkEarlyUse = (enums: Enums, candidate: Candidate): void => {
  const { view, node: declaration } = candidate;
  const { ts, file } = view;
  const isEnum = (node: TS.Node): boolean =>
    ts.isIdentifier(node) &&
    node.text === candidate.name &&
    enums.named(view, symbolAt(view, node)) === candidate;
  const followed = new Set<TS.Node>();

  const mayRead = (code: TS.Node): boolean => {
    if (followed.has(code) || code.getSourceFile() !== file) return false;
    followed.add(code);
    let reads = false;
    walk(code, (node) => {
      if (reads || isErased(ts, node)) return false;
      if (!ts.isIdentifier(node)) return true;
      reads = isEnum(node) || (symbolAt(view, node)?.declarations ?? []).some(isCodeThatReads);
      return false;
    });
    return reads;
  };
  // Any function that a call can reach may run, but for an ordinary enum few such programs work.
  const isCodeThatReads = (target: TS.Node): boolean =>
    (candidate.isConst ? !ts.isSourceFile(target) : ts.isFunctionDeclaration(target)) &&
    mayRead(target);

  const owner = ts.findAncestor(declaration, ts.isFunctionLike) as
    TS.FunctionDeclaration | undefined;
  walkEager(ts, owner?.body ?? file, (node) => {
    if (node.end > declaration.pos) return;
    const runs = isCall(ts, node) || ts.isDecorator(node) || ts.isTaggedTemplateExpression(node);
    const code =
      candidate.isConst || !isCall(ts, node) ? node : withoutWrappers(ts, node.expression);
    if (!isEnum(node) && !(runs && mayRead(code))) return;
    leave(
      candidate,
      'Code above its declaration may read it before it exists. Move the declaration up.',
      locationOf(node),
    );
  });
};

import { mayEscape } from '../find/escapes.js';
import { leave, locationOf, type Candidate, type Reference } from '../model.js';
import { hasModifier, isAssignment, isCommonJsScript } from '../syntax.js';
import { SourceChange } from './source-change.js';
import type { SharedCopy } from './declaration.js';
import { specifierFor } from './enum-names.js';
import { freeName } from './style.js';

const runsOnce = ({ view: { ts }, node }: Reference): boolean =>
  !ts.findAncestor(
    node,
    (each) =>
      ts.isFunctionLike(each) ||
      ts.isPropertyDeclaration(each) ||
      ts.isIterationStatement(each, false),
  );

/** The compiler follows `exports.Color = Color` as a re-export, so a copy cannot stand there. */
const isReExported = ({ view, node }: Reference): boolean => {
  const { ts } = view;
  const { parent } = ts.isObjectLiteralElement(node.parent) ? node.parent.parent : node;
  return (
    isCommonJsScript(view) &&
    isAssignment(ts, parent) &&
    /^(?:module\.)?exports\b/.test(parent.left.getText())
  );
};

const copyInPlace = ({ target, view, node }: Reference): SourceChange => {
  const change = new SourceChange(target, view);
  return change.wrap(node, `${change.library('toNativeEnum')}(`, ')');
};

const useSharedCopy = ({ target, view, node }: Reference, copy: SharedCopy): SourceChange => {
  const { ts } = view;
  const change = new SourceChange(target, view);
  const isTopLevel = ts.isSourceFile(target.node.parent);
  if (!isTopLevel && ts.isPropertyAccessExpression(node))
    return change.replace(node.name, copy.name);
  if (view.file.fileName === target.view.file.fileName) return change.replace(node, copy.name);

  const from = isTopLevel && specifierFor(view, target);
  const local = freeName(view, copy.name);
  if (from) change.imports.push({ from, name: copy.name, local, isType: false });
  else {
    leave(
      target,
      'It is passed on as an object that must stay the same everywhere, from a file that cannot import its module directly.',
      locationOf(node),
    );
  }
  change.removals.push({ node, keepsLoading: true });
  return change.replace(node, local);
};

/**
 * Gives the native object to the uses that need it. `toNativeEnum` makes a new one at each call, so
 * uses that may compare it or keep it as a key, as GraphQL's `registerEnumType` does, share one.
 */
export const rewriteNativeUses = (
  target: Candidate,
  references: readonly Reference[],
): { readonly changes: SourceChange[]; readonly copy: SharedCopy | undefined } => {
  const reExport = references.find(isReExported);
  if (reExport)
    leave(
      target,
      'A CommonJS file exports it again, where its uses cannot be followed. Import it from its own module.',
      locationOf(reExport.node),
    );
  const escaping = new Set(references.filter(({ view, node }) => mayEscape(view, node)));
  const isShared = escaping.size > 1 || ![...escaping].every(runsOnce);
  const { ts } = target.view;
  const isExported = ts.isSourceFile(target.node.parent)
    ? [...escaping].some(({ view }) => view.file.fileName !== target.view.file.fileName)
    : hasModifier(target.node, ts.SyntaxKind.ExportKeyword);
  const copy = isShared
    ? { name: freeName(target.view, `Native${target.name}`), isExported }
    : undefined;
  const changes = references.map((reference) =>
    (copy && escaping.has(reference) ? useSharedCopy(reference, copy) : copyInPlace(reference))
      .spellOut(reference.node)
      .note('native', reference.node),
  );
  return { changes, copy };
};

import type TS from 'typescript';
import type { View } from '../model.js';
import { walk } from '../syntax.js';
import type { TextEdit } from './edits.js';

/** Code that a change takes out, and whether the modules that it names must still be loaded. */
export type Removal = { readonly node: TS.Node; readonly keepsLoading: boolean };

export type UnusedImports = {
  readonly specifiers: TS.ImportSpecifier[];
  readonly keepsLoading: boolean;
};

/** The imported names that only the removed code used. */
export const unusedIn = (
  { ts, file, options }: View,
  list: TS.NamedImports,
  removals: readonly Removal[],
): UnusedImports => {
  let keepsLoading = !!options.verbatimModuleSyntax;
  const specifiers = list.elements.filter(({ name }) => {
    if (!removals.some(({ node }) => node.getText().includes(name.text))) return false;
    // For each use of the name, the removal that takes it out.
    const causes: (Removal | undefined)[] = [];
    walk(file, (use) => {
      if (use !== name && ts.isIdentifier(use) && use.text === name.text)
        causes.push(removals.find(({ node }) => node.pos <= use.pos && use.end <= node.end));
    });
    keepsLoading ||= causes.some((cause) => cause?.keepsLoading);
    return causes.length > 0 && causes.every(Boolean);
  });
  return { specifiers, keepsLoading };
};

/** Takes names out of an import, and the import itself if it is left with nothing to do. */
export const removalEdits = (list: TS.NamedImports, unused: UnusedImports): TextEdit[] => {
  const cut = (start: number, end: number): TextEdit => ({ start, end, text: '' });
  const { elements, parent: clause } = list;
  const statement = clause.parent;
  const rest = elements.filter((each) => !unused.specifiers.includes(each));
  if (rest.length === elements.length) return [];
  if (rest.length > 0 || clause.name) {
    const last = rest.at(-1)?.end ?? elements.pos;
    const inner = unused.specifiers
      .filter(({ pos }) => pos < last)
      .map((each) =>
        cut(each.getStart(), (elements[elements.indexOf(each) + 1] as TS.Node).getStart()),
      );
    return [...inner, cut(last, rest.length > 0 ? (elements.at(-1) as TS.Node).end : elements.end)];
  }
  if (unused.keepsLoading) return [cut(clause.getStart(), statement.moduleSpecifier.getStart())];
  const { text } = list.getSourceFile();
  const lineEnd = /^\r?\n/.exec(text.slice(statement.end, statement.end + 2))?.[0] ?? '';
  return [cut(statement.getStart(), statement.end + lineEnd.length)];
};

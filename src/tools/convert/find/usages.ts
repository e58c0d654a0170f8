import type TS from 'typescript';
import { addTo } from '../maps.js';
import type { View } from '../model.js';
import { isAssignment, symbolAt, walk, withWrappers } from '../syntax.js';

/** A node, with a view whose checker knows it. */
export type Site = { readonly view: View; readonly node: TS.Node };

/** Each project has its own symbols and may have its own nodes, so nodes are told apart by position. */
export const idOf = (node: TS.Node): string =>
  `${node.getSourceFile().fileName}:${node.pos}:${node.end}:${node.kind}`;

/** The value in `target = value`. */
export const assignedTo = ({ view: { ts }, node }: Site): TS.Node | undefined => {
  const target = withWrappers(ts, node);
  const { parent } = target;
  return isAssignment(ts, parent) && parent.left === target ? parent.right : undefined;
};

/** The declaration whose name a function is called by. */
export const holderOf = ({ ts }: View, code: TS.Node): TS.Node => {
  const { parent } = withWrappers(ts, code);
  const isHeld = ts.isConstructorDeclaration(code) || ts.isExpression(code);
  return isHeld ? parent : code;
};

/** Finds where a variable, a function or a property is named, in all the users' files. */
export class Usages {
  readonly #views: ReadonlyMap<string, View>;
  readonly #byName = new Map<string, Site[]>();
  /** The other names that imports and exports give to a declaration. */
  readonly #aliases = new Map<string, string[]>();
  readonly #declarations = new Map<TS.Node, TS.Node[]>();

  constructor(views: ReadonlyMap<string, View>) {
    this.#views = views;
  }

  /** The declarations of a name or a property access that are in the users' files. */
  declarationsOf({ view, node }: Site): TS.Node[] {
    const name = view.ts.isElementAccessExpression(node) ? node.argumentExpression : node;
    if (name !== node && !view.ts.isStringLiteralLike(name)) return [];
    const found =
      this.#declarations.get(node) ??
      (symbolAt(view, name)?.declarations ?? []).filter(
        (each) => !view.ts.isSourceFile(each) && this.#views.has(each.getSourceFile().fileName),
      );
    this.#declarations.set(node, found);
    return found;
  }

  /** The expressions that name a declaration. `isWanted` spares the checker the others. */
  of({ view: { ts }, node }: Site, isWanted: (site: Site) => boolean = () => true): Site[] {
    if (this.#byName.size === 0) for (const view of this.#views.values()) this.#index(view);
    const id = idOf(node);
    const isLocal =
      (ts.isVariableDeclaration(node) || ts.isBindingElement(node) || ts.isParameter(node)) &&
      !ts.isParameterPropertyDeclaration(node, node.parent) &&
      !!ts.findAncestor(node, ts.isFunctionLike);
    const { fileName } = node.getSourceFile();
    // A method may be called through an interface or a base class, which its name stands for.
    const isSame = (other: TS.Node): boolean =>
      idOf(other) === id ||
      (ts.isClassElement(node) && ts.isTypeElement(other)) ||
      (ts.isMethodDeclaration(node) && (ts.isTypeElement(other) || ts.isMethodDeclaration(other)));
    const own = (node as TS.NamedDeclaration).name?.getText() ?? '';
    return [...new Set([own, ...(this.#aliases.get(id) ?? [])])]
      .flatMap((name) => this.#byName.get(name) ?? [])
      .filter((site) => (!isLocal || site.view.file.fileName === fileName) && isWanted(site))
      .filter((site) => this.declarationsOf(site).some(isSame));
  }

  #index(view: View): void {
    const { ts } = view;
    walk(view.file, (name) => {
      if (!ts.isMemberName(name)) return !ts.isTypeNode(name);
      const { parent } = name;
      if ((parent as TS.NamedDeclaration).name !== name || ts.isShorthandPropertyAssignment(parent))
        return addTo(this.#byName, name.text, { view, node: name });
      if (ts.isPropertyAccessExpression(parent))
        return addTo(this.#byName, name.text, { view, node: parent });
      if (
        ts.isImportClause(parent) ||
        (ts.isImportOrExportSpecifier(parent) && parent.propertyName)
      )
        for (const each of this.declarationsOf({ view, node: name }))
          addTo(this.#aliases, idOf(each), name.text);
      return false;
    });
  }
}

import type TS from 'typescript';
import type { View } from '../model.js';
import { LIBRARY } from '../project/packages.js';
import { isJavaScript } from '../syntax.js';
import { freeName, literal } from './style.js';

/** A name to import. The name `*` is the whole module, for a file that must use `require`. */
export type Import = {
  readonly from: string;
  readonly name: string;
  readonly local: string;
  readonly isType: boolean;
};

export const importsOf = ({ ts, file }: View): TS.ImportDeclaration[] =>
  file.statements.filter(ts.isImportDeclaration);

export const specifierOf = (declaration: TS.ImportDeclaration): string =>
  (declaration.moduleSpecifier as TS.StringLiteral).text;

export const namedImportsFrom = (view: View, from: string): TS.NamedImports[] =>
  importsOf(view)
    .filter((declaration) => specifierOf(declaration) === from)
    .flatMap(({ importClause }) => importClause?.namedBindings ?? [])
    .filter(view.ts.isNamedImports);

/** How to write a name of enumerant in a file, and the import that this needs. */
export const libraryImport = (
  view: View,
  name: string,
  isType: boolean,
): { readonly text: string; readonly needed?: Import } => {
  const { ts, file, options } = view;
  const present = namedImportsFrom(view, LIBRARY)
    .flatMap(({ elements }) => elements)
    .find(
      (element) =>
        (element.propertyName ?? element.name).text === name &&
        (isType || !ts.isTypeOnlyImportDeclaration(element)),
    );
  if (present) return { text: present.name.text };

  if (isType && (isJavaScript(view) || !ts.isExternalModule(file)))
    return { text: `import(${literal(view, LIBRARY)}).${name}` };

  const isCommonJs =
    file.impliedNodeFormat === ts.ModuleKind.CommonJS || options.module === ts.ModuleKind.CommonJS;
  if (
    options.verbatimModuleSyntax &&
    isCommonJs &&
    !isJavaScript(view) &&
    importsOf(view).every(isTypeOnly)
  ) {
    const local = freeName(view, LIBRARY);
    return { text: `${local}.${name}`, needed: { from: LIBRARY, name: '*', local, isType: false } };
  }
  const local = freeName(view, name);
  return { text: local, needed: { from: LIBRARY, name, local, isType } };
};

export const isTypeOnly = ({ importClause }: TS.ImportDeclaration): boolean =>
  !!importClause?.isTypeOnly;

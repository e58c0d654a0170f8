import type TS from 'typescript';
import { memoized } from '../maps.js';
import type { Compiler, TsProject, View } from '../model.js';
import { walk } from '../syntax.js';

export type Style = {
  readonly quote: string;
  readonly semicolon: string;
  readonly newline: string;
  /** What stands inside braces: a space or nothing. */
  readonly padding: string;
};

/** The style that a file shows, by its first string, statement, line end and import. */
const detectStyle = (ts: Compiler, file: TS.SourceFile): Partial<Style> => {
  let quote: string | undefined;
  let semicolon: string | undefined;
  let padding: string | undefined;
  walk(file, (node) => {
    if (ts.isStringLiteral(node) && !ts.isJsxAttribute(node.parent))
      quote ??= file.text[node.getStart()];
    const mayEndInSemicolon =
      ts.isImportDeclaration(node) ||
      ts.isExportDeclaration(node) ||
      ts.isVariableStatement(node) ||
      ts.isExpressionStatement(node) ||
      ts.isReturnStatement(node) ||
      ts.isTypeAliasDeclaration(node);
    // A semicolon that starts a line guards the next statement.
    if (mayEndInSemicolon)
      semicolon ??= /[^\r\n];$/.test(node.getText().replace(/[ \t]+;$/, ';')) ? ';' : '';
    if (ts.isNamedImports(node) && !node.getText().includes('\n'))
      padding ??= node.getText().startsWith('{ ') ? ' ' : '';
    return quote === undefined || semicolon === undefined || padding === undefined;
  });
  const newline = /\r\n|\n|\r/.exec(file.text)?.[0];
  const detected = Object.entries({ quote, semicolon, newline, padding });
  return Object.fromEntries(detected.filter(([, value]) => value !== undefined));
};

const DEFAULT_STYLE: Style = { quote: "'", semicolon: ';', newline: '\n', padding: ' ' };
const NEIGHBOURS = 10;

const stylesByProject = new WeakMap<TsProject, Style>();

/** The style of a file. A short file may not show all of it, and takes the rest from its project. */
export const styleOf: (view: View) => Style = memoized(({ ts, file, project }) => {
  let usual = stylesByProject.get(project);
  if (!usual) {
    const neighbours = project.config.fileNames
      .slice(0, NEIGHBOURS)
      .flatMap((name) => project.program.getSourceFile(name) ?? [])
      .map((each) => detectStyle(ts, each));
    usual = Object.assign({}, DEFAULT_STYLE, ...neighbours.reverse()) as Style;
    stylesByProject.set(project, usual);
  }
  return { ...usual, ...detectStyle(ts, file) };
});

/** A value as source code, in the quotes that the file uses. */
export const literal = (view: View, value: string | number): string => {
  if (typeof value === 'number') return `${value}`;
  const { quote } = styleOf(view);
  const body = JSON.stringify(value)
    .slice(1, -1)
    .replace(/\\.|'/g, (found) => {
      if (quote === '"') return found;
      return found === '\\"' ? '"' : found === "'" ? "\\'" : found;
    });
  return quote + body + quote;
};

export const indentOf = (node: TS.Node): string => {
  const file = node.getSourceFile();
  const start = node.getStart();
  const { character } = file.getLineAndCharacterOfPosition(start);
  return file.text.slice(start - character, start).replace(/[^ \t].*/s, '');
};

const identifiersOf = memoized(({ ts, file }: View): Set<string> => {
  const names = new Set<string>();
  walk(file, (node) => {
    if (ts.isIdentifier(node)) names.add(node.text);
  });
  return names;
});

/** The name, numbered if the file already uses it. */
export const freeName = (view: View, name: string): string => {
  let result = name;
  for (let count = 2; identifiersOf(view).has(result); count++) result = `${name}${count}`;
  return result;
};

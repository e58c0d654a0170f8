import type TS from 'typescript';
import type { View } from '../model.js';
import { LIBRARY } from '../project/packages.js';
import { isCommonJsScript } from '../syntax.js';
import type { TextEdit } from './edits.js';
import { importsOf, isTypeOnly, namedImportsFrom, specifierOf, type Import } from './imports.js';
import { literal, styleOf } from './style.js';
import { removalEdits, unusedIn, type Removal } from './unused-imports.js';

const spell = ({ name, local, isType }: Import, marksTypes: boolean): string =>
  `${isType && marksTypes ? 'type ' : ''}${name === local ? name : `${name} as ${local}`}`;

const statementsFor = (view: View, from: string, needed: readonly Import[]): string[] => {
  const { padding, semicolon } = styleOf(view);
  const source = literal(view, from);
  if (needed[0]?.name === '*')
    return [`import ${needed[0].local} = require(${source})${semicolon}`];
  if (isCommonJsScript(view)) {
    const list = needed.map((each) => spell(each, false).replace(' as ', ': ')).join(', ');
    return [`const {${padding}${list}${padding}} = require(${source})${semicolon}`];
  }
  const statement = (keyword: string, names: readonly Import[]): string[] => {
    const list = names.map((each) => spell(each, keyword === 'import')).join(', ');
    return list ? [`${keyword} {${padding}${list}${padding}} from ${source}${semicolon}`] : [];
  };
  const types = needed.filter(({ isType }) => isType);
  const values = needed.filter(({ isType }) => !isType);
  return values.length === 0 || importsOf(view).some(isTypeOnly)
    ? [...statement('import', values), ...statement('import type', types)]
    : statement('import', needed);
};

/** Adds names to an import, in the place of a name that is no longer used if there is one. */
const extend = (
  list: TS.NamedImports,
  needed: readonly Import[],
  unused: TS.Node | undefined,
): TextEdit => {
  const last = list.elements.at(-1) as TS.Node;
  const gap =
    /\r?\n[ \t]*$/.exec(last.getFullText().slice(0, last.getLeadingTriviaWidth()))?.[0] ?? ' ';
  const names = needed.map((each) => spell(each, !list.parent.isTypeOnly)).join(`,${gap}`);
  return unused
    ? { start: unused.getStart(), end: unused.end, text: names }
    : { start: last.end, end: last.end, text: `,${gap}${names}` };
};

const FILE_COMMENT =
  /^\/\/\/|^\/\*!|@(?:ts-nocheck|ts-check|jsx|license|file|module|packageDocumentation|flow|\w+-environment)|copyright|eslint-disable(?!-)/i;

/** The start of the comments that belong to the first statement, which follow the file's own. */
const startOfCode = ({ ts, file }: View, statement: TS.Statement): number => {
  let start = statement.getStart();
  for (const { pos, end } of ts.getLeadingCommentRanges(file.text, statement.pos)?.reverse() ??
    []) {
    const isApart = /\n\s*\n/.test(file.text.slice(end, start));
    if (isApart || FILE_COMMENT.test(file.text.slice(pos, end))) break;
    start = pos;
  }
  return start;
};

/** Puts statements after the imports at the top, and a package before the relative imports. */
const insertStatements = (
  view: View,
  from: string,
  statements: readonly string[],
  isGone: (node: TS.Node) => boolean,
): TextEdit => {
  const { ts, file } = view;
  const { newline } = styleOf(view);
  const text = statements.join(newline);
  const isImport = (node: TS.Node): boolean =>
    ts.isImportDeclaration(node) || ts.isImportEqualsDeclaration(node);
  const code = file.statements.filter(
    (node) => !ts.isExpressionStatement(node) || !ts.isStringLiteral(node.expression),
  );
  const count = code.findIndex((node) => !isImport(node));
  const imports = (count < 0 ? code : code.slice(0, count)).filter((node) => !isGone(node));
  const firstRelative = imports.findIndex((node) => /['"]\./.test(node.getText()));
  const previous =
    from === LIBRARY && firstRelative >= 0 ? imports[firstRelative - 1] : imports.at(-1);
  if (previous) {
    const end = ts.getTrailingCommentRanges(file.text, previous.end)?.at(-1)?.end ?? previous.end;
    const isLineShared = /^[ \t]*\S/.test(file.text.slice(end, end + 200));
    return { start: end, end, text: newline + text + (isLineShared ? newline : '') };
  }
  const start = startOfCode(view, code[0] as TS.Statement);
  const gap = newline.repeat(imports.length > 0 ? 1 : 2);
  // As if it enclosed the whole file, so that it comes before any other insertion here.
  return { start, end: start, text: text + gap, encloses: file.text.length + 1 };
};

/** The edits that import each name once, in the file's style, and drop what `removals` leave unused. */
export const importEdits = (
  view: View,
  imports: readonly Import[],
  removals: readonly Removal[],
): TextEdit[] => {
  const distinct = [...new Map(imports.map((each) => [each.local, each])).values()].sort(
    (a, b) => Number(a.isType) - Number(b.isType) || (a.name < b.name ? -1 : 1),
  );
  const edits: TextEdit[] = [];
  const pending = new Set(distinct.map(({ from }) => from));
  const namesFrom = (from: string): Import[] => distinct.filter((each) => each.from === from);

  for (const from of new Set(importsOf(view).map(specifierOf))) {
    const needed = namesFrom(from);
    for (const list of namedImportsFrom(view, from)) {
      const unused = unusedIn(view, list, removals);
      const fits = needed.every(
        ({ name, isType }) => name !== '*' && (isType || !list.parent.isTypeOnly),
      );
      if (fits && list.elements.length > 0 && pending.has(from)) {
        pending.delete(from);
        // The new names take the place of an unused one, which then needs no removal.
        edits.push(extend(list, needed, unused.specifiers.shift()));
      }
      edits.push(...removalEdits(list, unused));
    }
  }
  const isGone = ({ end }: TS.Node): boolean =>
    edits.some((edit) => edit.start < end && end <= edit.end);
  return [
    ...edits,
    ...[...pending].map((from) =>
      insertStatements(view, from, statementsFor(view, from, namesFrom(from)), isGone),
    ),
  ];
};

import type TS from 'typescript';
import type { Candidate, NativeMember, View } from '../model.js';
import { hasModifier } from '../syntax.js';
import { SourceChange, COMMENTS } from './source-change.js';
import { freeName, indentOf, literal, styleOf } from './style.js';

/** The one native copy of an enum, for code that tells enums apart by identity. */
export type SharedCopy = { readonly name: string; readonly isExported: boolean };

const tokenOf = (node: TS.Node, kind: TS.SyntaxKind): TS.Node =>
  node.getChildren().find((child) => child.kind === kind) as TS.Node;

const isLiteral = ({ ts }: View, node: TS.Node): boolean =>
  ts.isStringLiteralLike(node) ||
  ts.isNumericLiteral(node) ||
  (ts.isPrefixUnaryExpression(node) &&
    node.operator === ts.SyntaxKind.MinusToken &&
    ts.isNumericLiteral(node.operand));

/** Replaces a formula by its value, since `1 << 3` has the type `number`, and keeps it as a comment. */
const fold = (change: SourceChange, node: TS.EnumMember, formula: TS.Node, value: string): void => {
  const { text } = change.view.file;
  const source = formula.getText();
  change.removals.push({ node: formula, keepsLoading: false });
  const restOfLine = /^[ \t]*,?(?=[ \t]*[\r\n])/.exec(text.slice(node.end, node.end + 200))?.[0];
  if (restOfLine !== undefined && !/[\r\n]/.test(source)) {
    const end = node.end + restOfLine.length;
    change.splice(formula.getStart(), formula.end, value).splice(end, end, ` // ${source}`);
  } else
    change.splice(
      formula.getStart(),
      formula.end,
      `${value} /* ${source.replaceAll('*/', '* /')} */`,
    );
};

const rewriteMember = (
  change: SourceChange,
  { node, value }: NativeMember,
  keepsInitializer: boolean,
): void => {
  const { view } = change;
  const text = literal(view, value as string | number);
  const { name, initializer } = node;
  if (!initializer) return void change.splice(name.end, name.end, `: ${text}`);
  const equals = tokenOf(node, view.ts.SyntaxKind.EqualsToken);
  const gap = view.file.text.slice(name.end, equals.getStart());
  // Spaces that lined the values up move behind the colon, and a comment stays where it is.
  if (gap.trim()) change.replace(equals, ':');
  else change.splice(name.end, equals.end, `:${gap.length > 1 ? gap : ''}`);
  if (initializer.getStart() === equals.end) change.splice(equals.end, equals.end, ' ');
  if (!keepsInitializer && !isLiteral(view, initializer)) fold(change, node, initializer, text);
};

const documentationOf = ({ view: { ts, file }, node }: Candidate): TS.CommentRange | undefined => {
  const last = ts.getLeadingCommentRanges(file.text, node.pos)?.at(-1);
  return last && file.text.startsWith('/**', last.pos) ? last : undefined;
};

/** Edits the declaration token by token, which leaves its comments and layout in place. */
export const rewriteDeclaration = (
  candidate: Candidate,
  keptInitializers: ReadonlySet<TS.Node>,
  copy: SharedCopy | undefined,
): SourceChange => {
  const { view, node, name } = candidate;
  const { ts, file } = view;
  const { newline, padding, semicolon } = styleOf(view);
  const change = new SourceChange(candidate, view);
  const exported = hasModifier(node, ts.SyntaxKind.ExportKeyword) ? 'export ' : '';
  const define = change.library('defineEnum');
  const repeats = candidate.hasRepeats ? `, duplicates: ${literal(view, 'alias')}` : '';
  const options = `{${padding}name: ${literal(view, name)}${repeats}${padding}}`;
  // `isolatedDeclarations` wants a written type, so the members get a constant to take it from.
  const isAnnotated =
    view.options.isolatedDeclarations && !ts.findAncestor(node, ts.isFunctionLike);
  const members = freeName(view, `${name}Members`);

  const range = documentationOf(candidate);
  const documentation = range ? [file.text.slice(range.pos, range.end)] : [];
  const tag = /@deprecated\b.*?(?=\s*(?:\*\/|[\r\n]))/.exec(documentation.join())?.[0];

  const brace = tokenOf(node, ts.SyntaxKind.OpenBraceToken).getStart();
  const inHead = file.text.slice(node.getStart(), node.name.end).match(COMMENTS) ?? [];
  const comments = inHead.join('') + file.text.slice(node.name.end, brace).trimStart();
  const head = isAnnotated ? `const ${members} = ` : `${exported}const ${name} = ${define}(`;
  const start = isAnnotated && range ? range.pos : node.getStart();
  change.splice(start, brace, head + comments);
  for (const member of candidate.members)
    rewriteMember(change, member, keptInitializers.has(member.node));

  const lines = [isAnnotated ? ` as const${semicolon}` : `, ${options})${semicolon}`];
  if (isAnnotated) {
    const type = `${change.library('Enum')}<typeof ${members}>`;
    const value = `${define}(${members}, ${options})`;
    lines.push(...documentation, `${exported}const ${name}: ${type} = ${value}${semicolon}`);
  }
  const valueType = `${change.library('EnumValue')}<typeof ${name}>`;
  lines.push(
    ...(tag ? [`/** ${tag} */`] : []),
    `${exported}type ${name} = ${valueType}${semicolon}`,
  );
  if (copy) {
    const type = isAnnotated ? `: ${change.library('NativeEnum')}<typeof ${name}>` : '';
    const value = `${change.library('toNativeEnum')}(${name})`;
    lines.push(
      `${copy.isExported ? 'export ' : ''}const ${copy.name}${type} = ${value}${semicolon}`,
    );
  }

  const [, stray = '', rest = ''] =
    /^(;?)(.*)/.exec(file.text.slice(node.end, node.end + 500)) ?? [];
  const needsSeparator = !semicolon && /^\s*[^\s/]/.test(rest);
  const tail = lines.join(newline + indentOf(node)) + (needsSeparator ? ';' : '');
  return change.splice(node.end, node.end + stray.length, tail);
};

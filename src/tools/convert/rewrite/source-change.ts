import type TS from 'typescript';
import type { Candidate, Note, View } from '../model.js';
import { isAccess, isCall } from '../syntax.js';
import type { TextEdit } from './edits.js';
import { libraryImport, type Import } from './imports.js';
import type { Removal } from './unused-imports.js';

type LibraryName = 'defineEnum' | 'toNativeEnum' | 'Enum' | 'EnumKey' | 'EnumValue' | 'NativeEnum';

/** The comments in code that has no strings, each with the space that it needs after it. */
export const COMMENTS: RegExp = /\/\*[^]*?\*\/ ?|\/\/.*\s*/g;

/** Edits to one file that stand or fall with one enum. */
export class SourceChange {
  readonly owner: Candidate;
  readonly view: View;
  readonly edits: TextEdit[] = [];
  readonly imports: Import[] = [];
  readonly removals: Removal[] = [];
  readonly notes: { readonly kind: Note['kind']; readonly position: number }[] = [];

  constructor(owner: Candidate, view: View) {
    this.owner = owner;
    this.view = view;
  }

  /** How this file spells an export of enumerant. It is imported if the change is kept. */
  library(name: LibraryName): string {
    const { text, needed } = libraryImport(this.view, name, /^[A-Z]/.test(name));
    if (needed) this.imports.push(needed);
    return text;
  }

  splice(start: number, end: number, text: string): this {
    this.edits.push({ start, end, text });
    return this;
  }

  /** Replaces a name or a type. Comments from inside it move to its front. */
  replace(node: TS.Node, text: string): this {
    const comments = node.getText().match(COMMENTS) ?? [];
    const lost = comments.filter((comment) => !text.includes(comment.trim()));
    return this.splice(node.getStart(), node.end, lost.join('') + text);
  }

  wrap(node: TS.Node, before: string, after: string): this {
    const start = node.getStart();
    const encloses = node.end - start;
    const guard = /^[([]/.test(before) && this.#startsOpenStatement(node) ? ';' : '';
    if (before) this.edits.push({ start, end: start, text: guard + before, encloses });
    if (after)
      this.edits.push({ start: node.end, end: node.end, text: after, encloses: -encloses });
    return this;
  }

  /** Writes an expression's own name before it, if it was a shorthand property. */
  spellOut(node: TS.Node): this {
    const isShorthand = this.view.ts.isShorthandPropertyAssignment(node.parent);
    return isShorthand ? this.wrap(node, `${node.getText()}: `, '') : this;
  }

  /** Adds `as type`, in parentheses where it needs them, and lists it. */
  assert(node: TS.Node, type: string): this {
    const { ts } = this.view;
    const { parent } = node;
    const isCompound =
      ts.isBinaryExpression(node) ||
      ts.isConditionalExpression(node) ||
      ts.isArrowFunction(node) ||
      ts.isYieldExpression(node);
    const isOperand =
      ((isAccess(ts, parent) || isCall(ts, parent)) && parent.expression === node) ||
      (ts.isBinaryExpression(parent) && parent.operatorToken.kind !== ts.SyntaxKind.EqualsToken) ||
      ts.isPrefixUnaryExpression(parent) ||
      ts.isNonNullExpression(parent) ||
      ts.isTypeOfExpression(parent) ||
      ts.isAwaitExpression(parent);
    if (isCompound) this.wrap(node, '(', ')');
    this.wrap(node, isOperand ? '(' : '', ` as ${type}${isOperand ? ')' : ''}`);
    return this.spellOut(node).note('assertion', node);
  }

  note(kind: Note['kind'], node: TS.Node): this {
    this.notes.push({ kind, position: node.getStart() });
    return this;
  }

  /** After a line with no semicolon, an opening bracket would continue that line. */
  #startsOpenStatement(node: TS.Node): boolean {
    const { ts, file } = this.view;
    const statement = ts.findAncestor(node, ts.isExpressionStatement);
    if (!statement || statement.getStart() !== node.getStart()) return false;
    const siblings = (statement.parent as Partial<TS.Block>).statements;
    return !!siblings && siblings[0] !== statement && file.text[statement.pos - 1] !== ';';
  }
}

import { createJiti } from 'jiti/static';

// Reads a module without running it, with the Babel that comes inside jiti.

/** The fields of Babel's nodes that are read here. Each type has only some. */
export type SyntaxNode = {
  readonly type: string;
  readonly start: number;
  readonly end: number;
  readonly name?: string;
  readonly value?: unknown;
  readonly async?: boolean;
  readonly importKind?: string;
  readonly exportKind?: string;
} & {
  readonly [Child in ChildName]?: SyntaxNode | null;
} & {
  readonly [List in ListName]?: readonly SyntaxNode[];
};
type ChildName =
  | 'argument'
  | 'body'
  | 'callee'
  | 'declaration'
  | 'expression'
  | 'id'
  | 'init'
  | 'left'
  | 'local'
  | 'object'
  | 'right'
  | 'source';
type ListName = 'arguments' | 'declarations' | 'specifiers';

type VisitedNode = { readonly node: SyntaxNode; readonly parent: SyntaxNode };
type ParsedFile = {
  readonly ast: { readonly comments: readonly SyntaxNode[] };
  readonly path: {
    readonly node: { body: SyntaxNode[] };
    traverse(visitor: Record<string, (path: VisitedNode) => void>): void;
  };
};

export type ModuleSource = {
  /** Its text, with spaces for comments and literal text. The names of imported modules stay. */
  readonly code: string;
  readonly statements: readonly SyntaxNode[];
};

/** Whether it is a call of `require` or `import`. */
export const loadsModule = ({ callee }: SyntaxNode): boolean =>
  callee?.name === 'require' || callee?.type === 'Import';

const TEXT = 'StringLiteral|DirectiveLiteral|TemplateElement|RegExpLiteral|JSXText';

/** A module that cannot be parsed keeps all of its text, so that loading it shows the error. */
export const readSource = (file: string, text: string): ModuleSource => {
  let source: ModuleSource = { code: text, statements: [] };
  const pre = ({ ast, path }: ParsedFile): void => {
    const characters = text.split('');
    const blank = ({ start, end }: SyntaxNode): void => void characters.fill(' ', start, end);
    ast.comments.forEach(blank);
    path.traverse({
      [TEXT]: ({ node, parent }) => {
        if (parent.source !== node && !loadsModule(parent)) blank(node);
      },
    });
    source = { code: characters.join(''), statements: path.node.body };
    // Leaves nothing to compile.
    path.node.body = [];
  };
  createJiti(file, { fsCache: false }).transform({
    source: text,
    filename: file,
    ts: /\.[cm]?tsx?$/.test(file),
    jsx: !/\.[cm]?ts$/.test(file),
    babel: { plugins: [{ pre, visitor: {} }] },
  });
  return source;
};

// A Babel plug-in. Babel comes inside jiti, without types, so the little that is used is declared here.

type BabelNode = {
  readonly type: string;
  readonly name?: string;
  readonly value?: unknown;
  readonly key?: BabelNode;
  readonly computed?: boolean;
  readonly static?: boolean;
  readonly typeAnnotation?: BabelNode;
  readonly typeName?: BabelNode;
  expression?: BabelNode;
  decorators?: readonly BabelNode[] | null;
};
type ClassNode = BabelNode & { readonly body: { readonly body: BabelNode[] } };
type BabelPath<Kind = BabelNode> = { readonly node: Kind; remove(): void };
type BabelFile = {
  readonly code: string;
  readonly path: BabelPath<{ readonly body: BabelNode[] }> & {
    readonly scope: { readonly bindings: Record<string, { readonly path: BabelPath }> };
    traverse(visitor: {
      Class(path: BabelPath<ClassNode>): void;
      Decorator(path: BabelPath): void;
    }): void;
  };
};
type BabelTemplate = (
  code: string,
  options: object,
) => (parts: Record<string, BabelNode>) => BabelNode;
type Babel = {
  readonly template: { readonly statement: BabelTemplate; readonly expression: BabelTemplate };
  readonly types: { staticBlock(body: BabelNode[]): BabelNode };
};

/** The global name under which instrumented code finds the observer. */
export const OBSERVER = '__enumerantObserver';

/** The `module` parameter of jiti's wrapper, whose name a variable could hide. */
const MODULE = 'arguments[2]';

const DESIGN_TYPES: Readonly<Record<string, string>> = {
  TSNumberKeyword: 'Number',
  TSStringKeyword: 'String',
  TSBooleanKeyword: 'Boolean',
  TSArrayType: 'Array',
};

/** What `emitDecoratorMetadata` would record, as far as the annotation alone shows it. */
const designTypeOf = ({ typeAnnotation }: BabelNode): string => {
  const type = typeAnnotation?.typeAnnotation;
  return type?.typeName?.name === 'Date' ? 'Date' : (DESIGN_TYPES[type?.type ?? ''] ?? 'Object');
};

const keyOf = ({ key, computed }: BabelNode): unknown =>
  computed ? undefined : (key?.name ?? key?.value);

/**
 * Makes a module show its top-level variables and the results of its top-level calls to the observer,
 * so that an enum or a table is found without being exported.
 *
 * Babel cannot compile `@Column() id!: number`, so decorators are removed before any other plug-in
 * looks. Those of classes and properties are handed to the observer in a static block instead.
 */
export const instrument = ({ template, types }: Babel): object => {
  const build = (
    builder: BabelTemplate,
    code: string,
    parts: Record<string, BabelNode> = {},
  ): BabelNode => builder(code, { syntacticPlaceholders: true })(parts);
  const decorating = (target: BabelNode, input: string): BabelNode[] =>
    (target.decorators ?? []).toReversed().map(({ expression }) =>
      build(template.statement, `${OBSERVER}.decorate(() => %%decorator%%, ${input});`, {
        decorator: expression as BabelNode,
      }),
    );
  const moveDecorators = ({ node }: BabelPath<ClassNode>): void => {
    const properties = node.body.body.filter(
      (member) => member.type === 'ClassProperty' && !member.static && keyOf(member) !== undefined,
    );
    const statements = [
      ...properties.flatMap((member) =>
        decorating(member, `this, ${JSON.stringify(keyOf(member))}, "${designTypeOf(member)}"`),
      ),
      ...decorating(node, 'this'),
    ];
    if (statements.length > 0) node.body.body.push(types.staticBlock(statements));
  };

  const pre = ({ code, path }: BabelFile): void => {
    if (code.includes('@'))
      path.traverse({ Class: moveDecorators, Decorator: (decorator) => decorator.remove() });
    for (const statement of path.node.body) {
      if (statement.type !== 'ExpressionStatement') continue;
      if (statement.expression?.type !== 'CallExpression') continue;
      statement.expression = build(template.expression, `${OBSERVER}.result(${MODULE}, %%call%%)`, {
        call: statement.expression,
      });
    }
    const getters = Object.entries(path.scope.bindings)
      .filter(([, { path: own }]) => /^(VariableDeclarator|ClassDeclaration)$/.test(own.node.type))
      .map(([name]) => `["${name}", () => ${name}]`);
    path.node.body.push(
      build(template.statement, `${OBSERVER}.module(${MODULE}, [${getters.join()}]);`),
    );
  };
  return { name: 'enumerant', pre, visitor: {} };
};

import type TS from 'typescript';
import type { Compiler } from '../model.js';
import { isAccess, isErased } from '../syntax.js';
import { partsOf } from './enum-types.js';
import { holderOf, type Site, type Usages } from './usages.js';

/** The node with the parentheses around it. An assertion is not passed, as it hides the type. */
const withParentheses = (ts: Compiler, node: TS.Node): TS.Node =>
  ts.isParenthesizedExpression(node.parent) || ts.isNonNullExpression(node.parent)
    ? withParentheses(ts, node.parent)
    : node;

/** Whether the object escapes through a declaration: by a written type, a rest, or a use. */
const bindsWhole = (usages: Usages, site: Site, escapes: typeof isUsedWhole): boolean => {
  const { name, type, dotDotDotToken } = site.node as TS.ParameterDeclaration;
  if (type ?? dotDotDotToken) return true;
  if (site.view.ts.isIdentifier(name)) return usages.of(site).some((use) => escapes(usages, use));
  return [...name.elements]
    .filter(site.view.ts.isBindingElement)
    .some((each) => each.dotDotDotToken ?? (each.propertyName && !('text' in each.propertyName)));
};

/** Whether a module or namespace is used as an object, and not just to reach a name in it. */
export const isUsedWhole = (usages: Usages, { view, node: inner }: Site): boolean => {
  const { ts } = view;
  if (ts.findAncestor(inner, (each) => isErased(ts, each))) return false;
  const node = withParentheses(ts, inner);
  const { parent } = node;
  if (ts.isQualifiedName(parent) || ts.isExpressionStatement(parent)) return false;
  if (ts.isExportAssignment(parent)) return false;
  if (isAccess(ts, parent) && parent.expression === node)
    return (
      ts.isElementAccessExpression(parent) && !ts.isStringLiteralLike(parent.argumentExpression)
    );
  if (!ts.isVariableDeclaration(parent)) return true;
  const isAlias = ts.isIdentifier(parent.name) && ts.isIdentifier(inner);
  return isAlias || bindsWhole(usages, { view, node: parent }, isUsedWhole);
};

/** Whether the promise goes where only `default` is wanted of it, as with React's `lazy`. */
const isForDefault = ({ view: { checker }, node }: Site, names: readonly string[]): boolean => {
  const wanted = checker.getContextualType(node as TS.Expression);
  const modules = (wanted ? partsOf(wanted) : []).flatMap((part) =>
    partsOf(checker.getAwaitedType(part) ?? part),
  );
  const wants = (name: string): boolean => modules.some((each) => each.getProperty(name));
  return wants('default') && !names.some(wants);
};

/** The name that `const [a, b] = await Promise.all([…])` gives to an element of the list. */
const bindingInAll = (ts: Compiler, element: TS.Node): TS.Node | undefined => {
  const list = element.parent;
  const call = list.parent;
  if (!ts.isArrayLiteralExpression(list) || !ts.isCallExpression(call)) return undefined;
  const holder = call.parent.parent;
  const isAll = call.expression.getText() === 'Promise.all' && ts.isAwaitExpression(call.parent);
  if (!isAll || !ts.isVariableDeclaration(holder) || !ts.isArrayBindingPattern(holder.name))
    return undefined;
  const binding = holder.name.elements[list.elements.indexOf(element as TS.Expression)];
  return binding && ts.isBindingElement(binding) ? binding : undefined;
};

/** Whether the module that `import()` promises may be used whole. `names` lead to its enums. */
export const isPromisedWhole = (usages: Usages, start: Site, names: readonly string[]): boolean => {
  const seen = new Set<TS.Node>();
  const escapes = (_: Usages, site: Site): boolean => {
    const { view } = site;
    const { ts } = view;
    const node = withParentheses(ts, site.node);
    const { parent } = node;
    if (seen.has(node) || ts.isExpressionStatement(parent) || ts.isVoidExpression(parent))
      return false;
    seen.add(node);
    if (ts.isAwaitExpression(parent)) return isUsedWhole(usages, { view, node: parent });
    if (ts.isPropertyAccessExpression(parent) && ts.isCallExpression(parent.parent)) {
      if (parent.name.text !== 'then') return escapes(usages, { view, node: parent.parent });
      const [callback] = parent.parent.arguments;
      if (!callback || !ts.isFunctionLike(callback)) return true;
      const [parameter] = callback.parameters;
      return !!parameter && bindsWhole(usages, { view, node: parameter }, isUsedWhole);
    }
    if (ts.isVariableDeclaration(parent))
      return bindsWhole(usages, { view, node: parent }, escapes);
    const binding = bindingInAll(ts, node);
    if (binding) return bindsWhole(usages, { view, node: binding }, isUsedWhole);
    if (isForDefault({ view, node }, names)) return false;
    // `const load = () => import('./page')` is followed to its calls.
    const loader = ts.isArrowFunction(parent) && !parent.type && holderOf(view, parent);
    if (!loader || !ts.isVariableDeclaration(loader)) return true;
    return bindsWhole(usages, { view, node: loader }, (_, { view: user, node: name }) => {
      const isCalled = ts.isCallExpression(name.parent) && name.parent.expression === name;
      return !isCalled || escapes(usages, { view: user, node: name.parent });
    });
  };
  return escapes(usages, start);
};

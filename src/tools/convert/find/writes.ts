import type TS from 'typescript';
import { isAccess, isAssignment, isCall, isIncrement, isWrapper } from '../syntax.js';
import { codeCalledBy, parametersOf, withoutWrappers, withWrappers } from '../syntax.js';
import { ANY_KEY, branchesOf, keyOfAccess, keyOfBinding, keyOfName } from './data-flow.js';
import { leadsThrough, searchBy, type AccessPath, type Step } from './data-flow.js';
import { assignedTo, holderOf, type Site, type Usages } from './usages.js';

const WRITERS =
  /^(?:Object|Reflect)\.(?:assign|set|defineProperty|defineProperties|deleteProperty|setPrototypeOf)$/;

const isWrite = ({ view, node, path }: Step): boolean => {
  const { ts } = view;
  const { parent } = node;
  if (path.length > 0) return false;
  if (ts.isCallExpression(parent))
    return parent.arguments[0] === node && WRITERS.test(parent.expression.getText());
  if (!isAccess(ts, parent) || parent.expression !== node) return false;
  const user = withWrappers(ts, parent).parent;
  return (
    !!assignedTo({ view, node: parent }) || isIncrement(ts, user) || ts.isDeleteExpression(user)
  );
};

/** The uses of the names that a declaration binds. */
const intoDeclaration = (usages: Usages, step: Step): Step[] => {
  const { view, node, path } = step;
  const { name } = node as Partial<TS.VariableDeclaration>;
  if (!name || !('elements' in name)) return usages.of(step).map((site) => ({ ...site, path }));
  return [...name.elements].filter(view.ts.isBindingElement).flatMap((element) => {
    if (!leadsThrough(path, element.dotDotDotToken ? ANY_KEY : keyOfBinding(view, element)))
      return [];
    const rest = element.dotDotDotToken ? path : path.slice(1);
    return intoDeclaration(usages, { view, node: element, path: rest });
  });
};

/** The uses of the variable or the property that is assigned to. */
const intoTarget = (usages: Usages, step: Step): Step[] => {
  const { view, path } = step;
  const node = withoutWrappers(view.ts, step.node);
  const own = usages
    .declarationsOf({ view, node })
    .flatMap((each) => intoDeclaration(usages, { view, node: each, path }));
  if (own.length > 0 || !isAccess(view.ts, node)) return own;
  const outer = [keyOfAccess(view.ts, node), ...path];
  return intoTarget(usages, { view, node: node.expression, path: outer });
};

/** Where an argument goes: into a parameter, or into the list or the map that a built-in makes. */
const intoCall = (
  usages: Usages,
  step: Step,
  call: TS.CallExpression | TS.NewExpression,
): Step[] => {
  const { view, node, path } = step;
  const { ts } = view;
  const callee = call.expression;
  const index = call.arguments?.indexOf(node as TS.Expression) ?? -1;
  if (index < 0) return [];
  const code = codeCalledBy(view, call);
  if (code?.body) {
    const parameters = parametersOf(code);
    const parameter = parameters[index] ?? parameters.find((each) => each.dotDotDotToken);
    if (!parameter) return [];
    const inner = parameter.dotDotDotToken ? [ANY_KEY, ...path] : path;
    return intoDeclaration(usages, { view, node: parameter, path: inner });
  }
  const listed = [ANY_KEY, ...path.slice(1)];
  const name = callee.getText();
  if (/\.(?:push|unshift|add|set)$/.test(name) && isAccess(ts, callee))
    return intoTarget(usages, { view, node: callee.expression, path: [ANY_KEY, ...path] });
  if (path.length === 0) return [];
  if (name === 'Object.entries') return [{ view, node: call, path: [ANY_KEY, ...listed] }];
  if (name === 'Map') return [{ view, node: call, path: path.slice(1) }];
  return /^(?:Object\.(?:values|freeze)|Array\.from|Set)$/.test(name)
    ? [{ view, node: call, path: listed }]
    : [];
};

/** A method of a list or a map hands an element to its callback, or returns one or several. */
const throughMethod = (usages: Usages, { view, path }: Step, call: TS.CallExpression): Step[] => {
  const element = path.slice(1);
  const parameters = call.arguments.flatMap((each) => {
    const code = view.checker.getTypeAtLocation(each).getCallSignatures()[0]?.declaration;
    return code ? parametersOf(code as TS.SignatureDeclaration).slice(0, 1) : [];
  });
  const name = call.expression.getText();
  return [
    ...parameters.flatMap((node) => intoDeclaration(usages, { view, node, path: element })),
    ...(/\.(?:get|find|at|pop|shift)$/.test(name) ? [{ view, node: call, path: element }] : []),
    ...(/\.(?:filter|slice|concat|values)$/.test(name) ? [{ view, node: call, path }] : []),
  ];
};

/** The places that the value at an expression may go to, one step on. */
const destinationsOf = (usages: Usages, step: Step): Step[] => {
  const { view, node, path } = step;
  const { ts } = view;
  const { parent } = node;
  const at = (next: TS.Node, inner: AccessPath = path): Step => ({ view, node: next, path: inner });
  if (isAssignment(ts, parent))
    return parent.right === node ? [at(parent), ...intoTarget(usages, at(parent.left))] : [];
  if (isWrapper(ts, parent) || branchesOf(ts, parent).includes(node)) return [at(parent)];
  if (isAccess(ts, parent) && parent.expression === node) {
    if (ts.isCallExpression(parent.parent) && parent.parent.expression === parent)
      return path[0] === ANY_KEY ? throughMethod(usages, step, parent.parent) : [];
    return leadsThrough(path, keyOfAccess(ts, parent)) ? [at(parent, path.slice(1))] : [];
  }
  if (isCall(ts, parent)) return intoCall(usages, step, parent);
  if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent))
    return [at(parent.parent, [keyOfName(parent.name), ...path])];
  if (ts.isArrayLiteralExpression(parent)) return [at(parent, [ANY_KEY, ...path])];
  if (ts.isSpreadAssignment(parent) || ts.isSpreadElement(parent))
    return path.length > 0 ? [at(parent.parent)] : [];
  if (ts.isForOfStatement(parent) && ts.isVariableDeclarationList(parent.initializer))
    return parent.initializer.declarations.flatMap((each) =>
      intoDeclaration(usages, at(each, path.slice(1))),
    );
  if ((parent as TS.VariableDeclaration).initializer === node)
    return intoDeclaration(usages, at(parent));
  const owner =
    (ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) &&
    ts.findAncestor(parent, ts.isFunctionLike);
  if (!owner) return [];
  return usages.of(at(holderOf(view, owner))).flatMap((use) => {
    if (ts.isGetAccessor(owner)) return { ...use, path };
    const call = use.node.parent;
    return isCall(ts, call) && call.expression === use.node ? { ...use, node: call, path } : [];
  });
};

const searchForWrite = searchBy((usages, step) =>
  isWrite(step) ? 'found' : destinationsOf(usages, step),
);

/** Follows an object through variables, containers and calls, to a place that changes it. */
export const findWrite = (usages: Usages, site: Site): TS.Node | undefined =>
  searchForWrite(usages, site)?.node;

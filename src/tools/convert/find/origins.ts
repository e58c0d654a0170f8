import type TS from 'typescript';
import { codeCalledBy, isAccess, isCall, isWrapper, parametersOf, walk } from '../syntax.js';
import { ANY_KEY, branchesOf, keyOfAccess, keyOfBinding, keyOfName } from './data-flow.js';
import { leadsThrough, type AccessPath, type Step } from './data-flow.js';
import { assignedTo, holderOf, type Site, type Usages } from './usages.js';

const stepTo = (step: Step, node: TS.Node | undefined, path: AccessPath = step.path): Step[] =>
  node ? [{ view: step.view, node, path }] : [];

/** What a function without code may hand on: its receiver, its arguments, or their elements. */
const inputsOf = (step: Step, call: TS.CallExpression | TS.NewExpression): Step[] => {
  const { view, path } = step;
  const { ts } = view;
  const callee = call.expression;
  const receiver = isAccess(ts, callee) ? callee.expression : undefined;
  const isList = path[0] === ANY_KEY;
  // The results of `map` and `then` come from the callback alone.
  const isMapped = step.node === call && /\.(?:map|then)$/.test(callee.getText());
  const sources = isMapped ? [] : [receiver, ...(call.arguments ?? [])];
  return [
    ...sources.flatMap((each) => stepTo(step, each, isList ? path : [ANY_KEY, ...path])),
    ...(/\.then$/.test(callee.getText()) && !isMapped ? stepTo(step, receiver) : []),
    ...(step.node === call ? (call.arguments ?? []) : []).flatMap((each) => {
      if (ts.isFunctionLike(each)) return resultsOf(step, each, isList ? path.slice(1) : path);
      const isValue = !receiver || /^(?:Promise|Object)$/.test(receiver.getText());
      return isValue ? stepTo(step, each) : [];
    }),
  ];
};

/** The expressions that a function returns or yields. */
const resultsOf = (step: Step, code: TS.Node, path: AccessPath = step.path): Step[] => {
  const { ts } = step.view;
  const { body } = code as TS.ArrowFunction;
  if (!ts.isBlock(body)) return stepTo(step, body, path);
  const results: Step[] = [];
  walk(body, (node) => {
    if (ts.isReturnStatement(node)) results.push(...stepTo(step, node.expression, path));
    if (ts.isYieldExpression(node)) results.push(...stepTo(step, node.expression, path.slice(1)));
    return !ts.isFunctionLike(node);
  });
  return results;
};

/** The uses of the parameter or the typed property that a function is handed to. */
const receiversOf = (usages: Usages, { view, node }: Site): Site[] => {
  const { ts, checker } = view;
  const { parent } = node;
  if (isCall(ts, parent)) {
    const code = codeCalledBy(view, parent);
    const index = parent.arguments?.indexOf(node as TS.Expression) ?? -1;
    const parameter = code?.body && parametersOf(code)[index];
    return parameter ? usages.of({ view, node: parameter }) : [];
  }
  if (!ts.isPropertyAssignment(parent)) return [];
  const property = checker.getContextualType(parent.parent)?.getProperty(keyOfName(parent.name));
  return (property?.declarations ?? []).flatMap((each) => usages.of({ view, node: each }));
};

/** The expressions that stand for the function of a parameter. */
export const mentionsOf = (usages: Usages, { view, node: { parent } }: Site): Site[] => {
  const own = [
    ...(view.ts.isExpression(parent) ? [{ view, node: parent }] : []),
    ...usages.of({ view, node: holderOf(view, parent) }),
  ];
  return [...own, ...own.flatMap((site) => receiversOf(usages, site))];
};

/** What the callers of a function pass for one of its parameters. */
const argumentsFor = (usages: Usages, step: Step, parameter: TS.ParameterDeclaration): Step[] => {
  const { ts } = step.view;
  const index = parametersOf(parameter.parent).indexOf(parameter);
  return mentionsOf(usages, step).flatMap((site) => {
    const use = { ...site, path: step.path };
    const { parent } = site.node;
    if (ts.isSetAccessor(parameter.parent)) return stepTo(use, assignedTo(site));
    if (ts.isJsxOpeningLikeElement(parent)) return stepTo(use, parent.attributes);
    if (!isCall(ts, parent)) return [];
    if (parent.expression !== site.node) return index === 0 ? inputsOf(use, parent) : [];
    return [...(parent.arguments ?? [])].flatMap((each, position) => {
      if (ts.isSpreadElement(each)) return stepTo(use, each.expression, [ANY_KEY, ...use.path]);
      if (!parameter.dotDotDotToken) return position === index ? stepTo(use, each) : [];
      return position >= index ? stepTo(use, each, use.path.slice(1)) : [];
    });
  });
};

/** What `name = value`, `name[key] = value` or `name.push(value)` puts at the path. */
const storedBy = (step: Step): Step[] => {
  const { view, node, path } = step;
  const { ts } = view;
  const { parent } = node;
  if (!isAccess(ts, parent) || parent.expression !== node) return stepTo(step, assignedTo(step));
  const key = keyOfAccess(ts, parent);
  if (!leadsThrough(path, key)) return [];
  const call = parent.parent;
  const isAdded = ts.isCallExpression(call) && /^(?:push|unshift|add|set)$/.test(key);
  const value = isAdded ? call.arguments.at(-1) : assignedTo({ view, node: parent });
  return stepTo(step, value, path.slice(1));
};

const originsOfDeclaration = (usages: Usages, step: Step): Step[] => {
  const { view, node, path } = step;
  const { ts } = view;
  const { parent } = node;
  const { initializer, body } = node as Partial<Record<'initializer' | 'body', TS.Node>>;
  const stored = (site: Site): Step[] => storedBy({ ...site, path });
  const origins = [
    ...stepTo(step, initializer),
    ...usages.of(step, (site) => stored(site).length > 0).flatMap(stored),
  ];
  if (ts.isParameter(node)) return [...origins, ...argumentsFor(usages, step, node)];
  if (ts.isGetAccessor(node) && body) return resultsOf(step, node);
  if (ts.isBindingElement(node)) {
    const outer = node.dotDotDotToken ? path : [keyOfBinding(view, node), ...path];
    return [...origins, ...stepTo(step, parent.parent, outer)];
  }
  const loop = parent.parent;
  return ts.isVariableDeclaration(node) && ts.isForOfStatement(loop)
    ? stepTo(step, loop.expression, [ANY_KEY, ...path])
    : origins;
};

const originsOfProperty = (step: Step, property: TS.Node): Step[] => {
  const { ts } = step.view;
  const { name, initializer, expression } = property as Partial<
    Record<'name' | 'initializer' | 'expression', TS.Node>
  >;
  if (!name) return stepTo(step, expression);
  if (!leadsThrough(step.path, keyOfName(name)) || ts.isFunctionLike(property)) return [];
  const value =
    initializer && ts.isJsxExpression(initializer) ? initializer.expression : initializer;
  return stepTo(step, value ?? name, step.path.slice(1));
};

/** The places that the value at an expression or a declaration may come from, one step back. */
export const originsOf = (usages: Usages, step: Step): Step[] => {
  const { view, node, path } = step;
  const { ts, checker } = view;
  const declarations = (): Step[] =>
    usages.declarationsOf(step).flatMap((each) => stepTo(step, each));
  if (isWrapper(ts, node) || ts.isExportAssignment(node)) return stepTo(step, node.expression);
  if (ts.isIdentifier(node)) return declarations();
  if (isAccess(ts, node))
    return [...declarations(), ...stepTo(step, node.expression, [keyOfAccess(ts, node), ...path])];
  if (ts.isObjectLiteralExpression(node) || ts.isJsxAttributes(node))
    return [...node.properties].flatMap((each) => originsOfProperty(step, each));
  if (ts.isArrayLiteralExpression(node))
    return (path[0] === ANY_KEY ? node.elements : []).flatMap((each) =>
      ts.isSpreadElement(each) ? stepTo(step, each.expression) : stepTo(step, each, path.slice(1)),
    );
  if (isCall(ts, node)) {
    const code = codeCalledBy(view, node);
    if (code?.body) return resultsOf(step, code);
    const result = code && checker.getSignatureFromDeclaration(code)?.getReturnType();
    return result && result.flags & ts.TypeFlags.NumberLike ? [] : inputsOf(step, node);
  }
  if (ts.isShorthandPropertyAssignment(node)) return stepTo(step, node.name);
  if (!ts.isExpression(node)) return originsOfDeclaration(usages, step);
  return branchesOf(ts, node).flatMap((each) => stepTo(step, each));
};

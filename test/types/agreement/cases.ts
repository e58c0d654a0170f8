import { load } from '../surface.js';
import { enumCalls, flagsCalls } from './calls.js';
import { enumKinds, flagsKinds } from './definitions.js';
import { below, oneOf, reseed } from './random.js';
import { run } from './runtime.js';
import { argument, asAny, literal, withVariables } from './syntax.js';

const { helpersOf, isEnum } = load('enumerant');
const distinct = (items) => [...new Set(items)];

/** A definition that is valid however its conditions fall, with what it then holds. */
function define(kind) {
  const { statements, expression } = withVariables(kind);
  const outcomes = run(statements, expression);
  if (outcomes.some(({ error }) => error)) return define(kind);

  const isFlags = !isEnum(outcomes[0].result);
  const all = outcomes.map(({ result }) => helpersOf(result));
  const contents = {};
  for (const member of isFlags ? [] : all.flatMap((helpers) => helpers.members()))
    for (const [name, content] of Object.entries(member))
      if (Object(content) !== content) (contents[name] ??= []).push(literal(content));
  return {
    statements,
    expression,
    isFlags,
    /** The compiler counts every name of a repeated value, and does not see conditions rule each other out. */
    hasUnusedKeys: /duplicates|\b(maybe|perhaps)\b.*\b\1\b/.test(expression),
    keys: distinct(all.flatMap((helpers) => helpers.keys())),
    /** A union of flags takes only the names that all of them have. */
    sharedKeys: all[0].keys().filter((key) => all.every((helpers) => helpers.keys().includes(key))),
    values: distinct(all.flatMap((helpers) => helpers.values())).map(literal),
    contents,
    attributes: Object.keys(contents).filter((name) => !['key', 'value', 'ordinal'].includes(name)),
  };
}

/** What a generator of calls works with: the enum as a variable, inline or `any`, and arguments. */
function subjectOf(definition) {
  const { expression, isFlags, keys, sharedKeys, values } = definition;
  // `any` is taken for an enum, so flags keep their type.
  const E = oneOf(...Array(7).fill('E'), expression, expression, isFlags ? 'E' : asAny('E'));
  const value = () =>
    oneOf(argument(values), argument(values), isFlags ? 'helpersOf(E).all' : 'last(E)');
  return {
    ...definition,
    E,
    helpers: E === asAny('E') ? `helpersOf(${E})` : oneOf(E, `helpersOf(${E})`),
    value,
    flag: () => oneOf(value, ...sharedKeys.map((key) => argument([literal(key)]))),
    input: () => argument([...values, ...keys.map(literal), '"OLD"', '99']),
  };
}

/** Groups of calls that share an enum `E`. A round has each kind of enum and flags once. */
export function generateGroups(seed, rounds) {
  reseed(seed);
  const kinds = Array(rounds).fill([...enumKinds, ...flagsKinds]);
  return kinds.flat().map((kind) => {
    const definition = define(kind);
    const calls = Object.entries(definition.isFlags ? flagsCalls : enumCalls).map(
      ([name, generate]) => {
        const subject = subjectOf(definition);
        return {
          name,
          ...withVariables(() => generate(subject)),
          mayBeAny: subject.E === asAny('E'),
          // Few enums have an attribute to search by.
          isInSample: definition.isFlags || below(3) === 0 || name === 'enum.by',
        };
      },
    );
    const name = /^\w+/.exec(definition.expression)?.[0] ?? 'a union';
    const itself = { name, statements: [], expression: 'E', isInSample: true };
    return {
      name,
      statements: [...definition.statements, `const E = ${definition.expression};`],
      // A generator gives nothing for an enum that it cannot be used with.
      calls: [itself, ...calls.filter((call) => call.expression)],
    };
  });
}

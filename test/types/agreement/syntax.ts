// The ways in which a caller can write an argument, as source text.
import { oneOf, someOf } from './random.js';

let statements = [];
let variableCount = 0;

/** Runs a generator, and gives its expression with the variables that it declared. */
export function withVariables(generate) {
  statements = [];
  const expression = generate();
  return { statements, expression };
}

export function variable(source, type?) {
  const name = `v${variableCount++}`;
  statements.push(`const ${name}${type ? `: ${type}` : ''} = ${source};`);
  return name;
}

/** A primitive, in a form that is both an expression and a type. */
export function literal(value) {
  if (value === 'native') return 'Native.D';
  if (typeof value === 'string') return JSON.stringify(value);
  return typeof value === 'bigint' ? `${value}n` : String(value);
}

export const list = (items) => `[${items.join(', ')}]`;
export const object = (pairs) => `{ ${pairs.map((pair) => pair.join(': ')).join(', ')} }`;
export const either = (left, right) => `(${oneOf('maybe', 'perhaps')} ? ${left} : ${right})`;
export const asAny = (source) => `(${source} as any)`;

/** One of the sources as it is, in a union with another, or as `any` unless it is a callback. */
export function argument(sources) {
  const one = () => oneOf(...sources);
  return oneOf(
    one,
    one,
    one,
    () => either(one(), one()),
    (source = one()) => (source.includes('=>') ? source : asAny(source)),
  );
}

/** An object with some of the properties, each given as a list of sources for its content. */
export function properties(choices, required = {}) {
  const pairs = (content = (sources) => oneOf(...sources)) => [
    ...Object.entries(required),
    ...someOf(Object.keys(choices), oneOf(1, 2)).map((name) => [name, content(choices[name])]),
  ];
  const least = object(Object.entries(required));
  return oneOf(
    () => object(pairs()),
    () => object(pairs()),
    () => object(pairs(argument)),
    () => object(pairs((sources) => either(oneOf(...sources), 'undefined'))),
    () => either(object(pairs()), least),
    () => either(object(pairs()), object(pairs())),
    // No type can tell what a callback inside `any` returns, or that a name in it hides a helper.
    () =>
      asAny(
        object(
          pairs().filter(
            ([name, source]) => !/^(onUnknown|aliases)$/.test(name) || !/=>|has:/.test(source),
          ),
        ),
      ),
    () => {
      const full = `typeof ${variable(`${object(pairs())} as const`)}`;
      const kept = Object.keys(required).map((name) => ` & Pick<${full}, '${name}'>`);
      return variable(
        either(full.replace('typeof ', ''), least),
        `Partial<${full}>${kept.join('')}`,
      );
    },
  );
}

/** A last argument with its comma, or nothing. */
export function options(choices) {
  const given = () => `, ${properties(choices)}`;
  return oneOf(
    '',
    given,
    given,
    given,
    given,
    () => `, ${either(properties(choices), 'undefined')}`,
  );
}

/** A list of some of the names. A `('a' | 'b')[]` is full, since it is taken to hold them all. */
export function nameList(names) {
  const some = () => someOf(names, oneOf(1, 2)).map(literal);
  return oneOf(
    () => list(some()),
    () => list(some()),
    () => either(list(some()), list(some())),
    () => list([either(some()[0], some()[0])]),
    () => asAny(list(some())),
    (chosen = some()) => variable(list(chosen), `(${chosen.join(' | ')})[]`),
  );
}

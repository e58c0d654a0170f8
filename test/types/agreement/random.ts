import fc from 'fast-check';

let numbers;

export function reseed(seed) {
  [numbers] = fc.sample(fc.noBias(fc.infiniteStream(fc.nat())), { seed, numRuns: 1 });
}

export const below = (limit) => numbers.next().value % limit;

/** One of the choices. A function is called, so that only the chosen one has an effect. */
export function oneOf(...choices) {
  const choice = choices[below(choices.length)];
  return typeof choice === 'function' ? choice() : choice;
}

/** Different items, in any order. */
export function someOf(items, count = 1 + below(items.length)) {
  const left = [...items];
  return items.slice(0, count).flatMap(() => left.splice(below(left.length), 1));
}

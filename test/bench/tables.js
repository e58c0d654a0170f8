export const shapes = {
  small: (index) => index,
  // Distinct, with no stride that a hash table could be lucky with.
  sparse: (index) => index * 4096 + (Math.imul(index + 1, 0x9e3779b1) >>> 20),
  strings: (index) => `status-${index}`,
};

/** Keys differ from one enum to the next, as they do in a program. */
export function definitionOf(shape, size, serial = 0) {
  return Object.fromEntries(
    Array.from({ length: size }, (_, index) => [`KEY_${serial}_${index}`, shapes[shape](index)]),
  );
}

/**
 * How many inputs a loop goes through before it repeats. A processor learns the branches that a
 * short list takes through a hash table, and cannot learn those of a long one.
 */
export const inputCounts = { short: 1024, long: 65_536 };

/** Member indexes in a fixed, scattered order. */
export function scatter(size, length) {
  let state = 1;
  return Array.from({ length }, () => (state = (state * 48271) % 2147483647) % size);
}

/** Inputs as a server gets them, not the very strings that the enum was defined with. */
export const viaJson = (inputs) => JSON.parse(JSON.stringify(inputs));

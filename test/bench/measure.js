import assert from 'node:assert/strict';
import { INPUT_COUNT } from './tables.js';

export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

let serial = 0;

/** Nanoseconds for one `operation(subject, input)`, after checking each result. */
export function measure(operation, subjects, inputs, expectedAt) {
  let found = 0;
  inputs.forEach((input, index) => {
    const result = operation(subjects[index % subjects.length], input);
    assert.equal(result, expectedAt(index));
    if (result !== undefined && result !== false) found++;
  });

  // Compiled afresh, so that one measure's type feedback cannot slow the next.
  const loop = new Function(
    'operation, only, subjects, inputs',
    `return function loop${serial++}() {
      let found = 0;
      for (let index = 0; index < ${INPUT_COUNT}; index++) {
        const result = operation(${subjects.length === 1 ? 'only' : 'subjects[index]'}, inputs[index]);
        if (result !== undefined && result !== false) found++;
      }
      return found;
    }`,
  )(
    operation,
    subjects[0],
    inputs.map((_, index) => subjects[index % subjects.length]),
    inputs,
  );

  const sample = (milliseconds, repeats = 8) => {
    const start = performance.now();
    let rounds = 0;
    do {
      for (let repeat = 0; repeat < repeats; repeat++, rounds++) {
        if (loop() !== found) throw new Error('A result changed while it was timed.');
      }
    } while (performance.now() - start < milliseconds);
    return ((performance.now() - start) * 1e6) / rounds / INPUT_COUNT;
  };
  // A linear search of thousands of members is warm after the check, and too slow to repeat.
  const first = sample(0, 1);
  if (first > 3000) return first;
  sample(40);
  // Other load on the machine only ever adds time.
  return Math.min(...Array.from({ length: 20 }, () => sample(2)));
}

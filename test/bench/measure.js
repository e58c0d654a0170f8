import assert from 'node:assert/strict';

let serial = 0;

/** Checks each result, warms up, and returns a function that times one `operation(subject, input)` in ns. */
export function timerOf(operation, subjects, inputs, expectedAt) {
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
      for (let index = 0; index < ${inputs.length}; index++) {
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

  const sample = (milliseconds, repeats = Math.ceil(8192 / inputs.length)) => {
    const start = performance.now();
    let rounds = 0;
    do {
      for (let repeat = 0; repeat < repeats; repeat++, rounds++) {
        if (loop() !== found) throw new Error('A result changed while it was timed.');
      }
    } while (performance.now() - start < milliseconds);
    return ((performance.now() - start) * 1e6) / rounds / inputs.length;
  };
  // A linear search of hundreds of members is far from the fastest, and too slow to repeat.
  const first = sample(0, 1);
  const warm = first > 50_000 ? first : sample(40, 1);
  if (warm > 3000) return () => warm;
  // The first sample refills the caches after another process's turn.
  return () => Math.min(sample(0.5), sample(0.5));
}

import assert from 'node:assert/strict';

const WARM_UP_MILLISECONDS = 100;
const BATCH_MILLISECONDS = 0.5;

/** Milliseconds of processor time, which does not pass while other programs run. */
export function now() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/**
 * Checks each result, warms up, and returns a function that times one `run(subject, input)` in ns.
 * `expected` is the list of results, or a test of one. Several `subjects` take turns at one call site.
 */
export function timerOf({ run, subject, subjects = [subject], inputs, expected }) {
  const subjectAt = inputs.map((_, index) => subjects[index % subjects.length]);
  let truthy = 0;
  inputs.forEach((input, index) => {
    const result = run(subjectAt[index], input);
    if (Array.isArray(expected)) assert.equal(result, expected[index]);
    else assert.ok(expected(result, index), `${input} gave ${result}`);
    if (result !== undefined && result !== false) truthy++;
  });

  // Compiled for this case, so that the engine sees one subject as a constant, as in a module.
  const loop = new Function(
    'run, subject, subjectAt, inputs',
    `return () => {
      let truthy = 0;
      for (let index = 0; index < ${inputs.length}; index++) {
        const result = run(${subjects.length === 1 ? 'subject' : 'subjectAt[index]'}, inputs[index]);
        if (result !== undefined && result !== false) truthy++;
      }
      return truthy;
    }`,
  )(run, subjects[0], subjectAt, inputs);

  const millisecondsPerLoop = (loops) => {
    const start = now();
    for (let done = 0; done < loops; done++) {
      if (loop() !== truthy) throw new Error('A result changed while it was timed.');
    }
    return (now() - start) / loops;
  };

  // Warms up, and finds how many loops fill a batch.
  const warmUntil = now() + WARM_UP_MILLISECONDS;
  let loops = 1;
  do {
    if (millisecondsPerLoop(loops) * loops < BATCH_MILLISECONDS) loops *= 2;
  } while (now() < warmUntil);
  const sample = () => millisecondsPerLoop(loops);
  // The first sample refills the caches after another process's turn.
  return () => (Math.min(sample(), sample()) * 1e6) / inputs.length;
}

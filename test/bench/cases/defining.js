import assert from 'node:assert/strict';
import { now } from '../measure.js';
import { sampleOf } from '../samples.js';
import { load } from './lookups.js';

function settledHeap() {
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** Defines a batch of enums. What a library puts off until the first lookup counts too. */
const contender = (library, figure) => async (size) => {
  const { define, has } = await load(library);
  let seed = 1;
  const measure = () => {
    const definitions = Array.from(
      { length: Math.ceil(5000 / size) },
      () => sampleOf(size, { count: 0, seed: seed++ }).definition,
    );
    const heapBefore = settledHeap();
    const start = now();
    const defined = definitions.map((definition) => define(definition));
    assert.ok(defined.every((source) => has(source, 0)));
    const nanoseconds = (now() - start) * 1e6;
    const bytes = settledHeap() - heapBefore;
    // Both lists are read last, or the collector could free them first.
    assert.equal(defined.length, definitions.length);
    return { nanoseconds, bytes }[figure] / defined.length;
  };
  return { measure };
};

const cost = (title, figure, peer) => ({
  title,
  against: peer,
  ours: contender('enumerant', figure),
  theirs: [contender(peer, figure)],
});

export const defining = ['ts-enum-util', 'enum-plus'].flatMap((peer) => [
  cost('time, µs', 'nanoseconds', peer),
  cost('heap, kB', 'bytes', peer),
]);

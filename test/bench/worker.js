// One library and one case for each process. A job returns the function that takes one turn.
import assert from 'node:assert/strict';
import { libraries } from './libraries.js';
import { timerOf } from './measure.js';
import { takeTurns } from './turns.js';
import { definitionOf, scatter, shapes, viaJson } from './tables.js';

const readAll = (timers) => () =>
  Object.fromEntries(Object.entries(timers).map(([figure, timer]) => [figure, timer()]));

const jobs = {
  async lookups({ library, shape, size, enums, inputs }) {
    const { define, has, from, tryFrom, keyOf } = await libraries[library]();
    const subjects = Array.from({ length: enums }, (_, serial) =>
      define(definitionOf(shape, size, serial)),
    );
    const indexes = scatter(size, inputs);
    const hits = viaJson(indexes.map(shapes[shape]));
    const misses = viaJson(indexes.map((index) => shapes[shape](size + index)));
    const hasTimer = timerOf(has, subjects, hits, () => true);
    if (!from) return readAll({ has: hasTimer });
    return readAll({
      has: hasTimer,
      from: timerOf(from, subjects, hits, (at) => hits[at]),
      keyOf: timerOf(keyOf, subjects, hits, (at) => `KEY_${at % enums}_${indexes[at]}`),
      'has, miss': timerOf(has, subjects, misses, () => false),
      'tryFrom, miss': timerOf(tryFrom, subjects, misses, () => undefined),
    });
  },

  async conveniences({ shape, size, inputs }) {
    const { defineEnum } = await import('enumerant');
    const plain = definitionOf(shape, size);
    const entries = Object.entries(plain);
    const subject = defineEnum(
      Object.fromEntries(entries.map(([key, value], index) => [key, { value, code: `c${index}` }])),
    );
    const byValue = new Map(entries.map(([, value]) => [value, value]));
    const byCode = new Map(entries.map(([, value], index) => [`c${index}`, value]));
    const indexes = scatter(size, inputs);
    const hits = viaJson(indexes.map(shapes[shape]));
    const codes = viaJson(indexes.map((index) => `c${index}`));
    const hitAt = (at) => hits[at];
    const third = () => shapes[shape](3);
    return readAll({
      read: timerOf((e) => e.KEY_0_3, [subject], hits, third),
      'frozen read': timerOf((e) => e.KEY_0_3, [Object.freeze({ ...plain })], hits, third),
      coerce: timerOf((e, input) => e.coerce(input), [subject], hits, hitAt),
      'Map by value': timerOf((map, input) => map.get(input), [byValue], hits, hitAt),
      by: timerOf((e, input) => e.by('code', input), [subject], codes, hitAt),
      'Map by code': timerOf((map, input) => map.get(input), [byCode], codes, hitAt),
    });
  },

  async defining({ library, size }) {
    const { define, has } = await libraries[library]();
    const count = Math.ceil(10_000 / size);
    const settledHeap = () => {
      globalThis.gc();
      globalThis.gc();
      const { heapUsed, arrayBuffers } = process.memoryUsage();
      return heapUsed + arrayBuffers;
    };
    let serial = 0;
    return () => {
      const definitions = Array.from({ length: count }, () =>
        definitionOf('small', size, serial++),
      );
      const heapBefore = settledHeap();
      const start = performance.now();
      const defined = definitions.map(define);
      const definingTime = performance.now() - start;
      const unusedHeap = settledHeap();

      // What a library or the engine puts off until the first lookup counts too.
      const firstUse = performance.now();
      assert.ok(defined.every((e) => has(e, 0)));
      const microseconds = ((definingTime + performance.now() - firstUse) * 1000) / count;
      const bytes = (Math.max(unusedHeap, settledHeap()) - heapBefore) / count;
      assert.ok(
        defined.every((e) => has(e, size - 1)),
        'An enum lacks its last member.',
      );
      // Both lists are read last, or the collector could free them first.
      assert.equal(defined.length, definitions.length);
      return { microseconds, bytes };
    };
  },
};

const { job, ...input } = JSON.parse(process.argv[2]);
takeTurns(await jobs[job](input));

// One library and one case for each process. Prints its figures as JSON.
import { libraries } from './libraries.js';
import { measure, median } from './measure.js';
import { definitionOf, scatter, shapes, viaJson } from './tables.js';

const jobs = {
  async lookups({ library, shape, size, enums }) {
    const { define, has, from, tryFrom, keyOf } = await libraries[library]();
    const subjects = Array.from({ length: enums }, (_, serial) =>
      define(definitionOf(shape, size, serial)),
    );
    const indexes = scatter(size);
    const hits = viaJson(indexes.map(shapes[shape]));
    const misses = viaJson(indexes.map((index) => shapes[shape](size + index)));
    return {
      has: measure(has, subjects, hits, () => true),
      from: measure(from, subjects, hits, (at) => hits[at]),
      keyOf: measure(keyOf, subjects, hits, (at) => `KEY_${at % enums}_${indexes[at]}`),
      'has, miss': measure(has, subjects, misses, () => false),
      'tryFrom, miss': measure(tryFrom, subjects, misses, () => undefined),
    };
  },

  async conveniences({ shape, size }) {
    const { defineEnum } = await import('enumerant');
    const plain = definitionOf(shape, size);
    const entries = Object.entries(plain);
    const subject = defineEnum(
      Object.fromEntries(entries.map(([key, value], index) => [key, { value, code: `c${index}` }])),
    );
    const byValue = new Map(entries.map(([, value]) => [value, value]));
    const byCode = new Map(entries.map(([, value], index) => [`c${index}`, value]));
    const indexes = scatter(size);
    const hits = viaJson(indexes.map(shapes[shape]));
    const codes = viaJson(indexes.map((index) => `c${index}`));
    const hitAt = (at) => hits[at];
    const third = () => shapes[shape](3);
    return {
      read: measure((e) => e.KEY_0_3, [subject], hits, third),
      'frozen read': measure((e) => e.KEY_0_3, [Object.freeze({ ...plain })], hits, third),
      coerce: measure((e, input) => e.coerce(input), [subject], hits, hitAt),
      'Map by value': measure((map, input) => map.get(input), [byValue], hits, hitAt),
      by: measure((e, input) => e.by('code', input), [subject], codes, hitAt),
      'Map by code': measure((map, input) => map.get(input), [byCode], codes, hitAt),
    };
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
    const round = (roundIndex) => {
      const definitions = Array.from({ length: count }, (_, serial) =>
        definitionOf('small', size, roundIndex * count + serial),
      );
      const heapBefore = settledHeap();
      const start = performance.now();
      const defined = definitions.map(define);
      const microseconds = ((performance.now() - start) * 1000) / count;
      const bytes = (settledHeap() - heapBefore) / count;
      if (!defined.every((e) => has(e, size - 1)) || defined.length !== definitions.length) {
        throw new Error('An enum lacks its last member.');
      }
      return { microseconds, bytes };
    };
    const rounds = Array.from({ length: 7 }, (_, index) => round(index));
    return {
      microseconds: median(rounds.map(({ microseconds }) => microseconds)),
      bytes: median(rounds.map(({ bytes }) => bytes)),
    };
  },
};

const { job, ...input } = JSON.parse(process.argv[2]);
console.log(JSON.stringify(await jobs[job](input)));

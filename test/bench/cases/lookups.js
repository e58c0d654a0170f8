import { sampleOf } from '../samples.js';

// Each library's own way to do the same job.
const libraries = {
  async enumerant() {
    const { defineEnum } = await import('enumerant');
    return {
      define: defineEnum,
      has: (source, input) => source.has(input),
      from: (source, input) => source.from(input),
      tryFrom: (source, input) => source.tryFrom(input),
      keyOf: (source, input) => source.keyOf(input),
    };
  },
  async 'ts-enum-util'() {
    const { $enum } = await import('ts-enum-util');
    return {
      define: $enum,
      has: (source, input) => source.isValue(input),
      from: (source, input) => source.asValueOrThrow(input),
      tryFrom: (source, input) => source.asValueOrDefault(input),
      keyOf: (source, input) => source.getKeyOrThrow(input),
    };
  },
  async superenum() {
    const { Enum } = await import('@ncoderz/superenum');
    return {
      define: Enum,
      has: (source, input) => source.hasValue(input),
      from: (source, input) => source.fromValue(input),
      tryFrom: (source, input) => source.fromValue(input),
      keyOf: (source, input) => source.keyFromValue(input),
    };
  },
  async 'enum-plus'() {
    const { Enum } = await import('enum-plus');
    return { define: Enum, has: (source, input) => source.has(input) };
  },
};

export const load = (library) => libraries[library]();

/** `callsOf` picks the inputs and their results from a sample. */
function lookup(
  title,
  helper,
  callsOf,
  { peers = ['ts-enum-util', 'superenum'], enums = 1, ...sampling } = {},
) {
  const contender = (library) => async (size) => {
    const { define, [helper]: run } = await load(library);
    const samples = Array.from({ length: enums }, (_, serial) =>
      sampleOf(size, { ...sampling, seed: serial + 1 }),
    );
    return {
      run,
      subjects: samples.map(({ definition }) => define(definition)),
      ...callsOf(samples[0]),
    };
  };
  return {
    title,
    against: peers.length > 1 ? 'the faster wrapper' : peers[0],
    ours: contender('enumerant'),
    theirs: peers.map(contender),
  };
}

const found = ({ hits }) => ({ inputs: hits, expected: (result) => result === true });

export const lookups = [
  lookup('`has`, integers', 'has', found),
  lookup('`has`, text', 'has', found, { values: 'text' }),
  // enum-plus searches linearly, so it gets few inputs.
  lookup('`has`, integers', 'has', found, { peers: ['enum-plus'], count: 16 }),
  lookup('`has`, 20 enums at one call site', 'has', found, { enums: 20 }),
  lookup('`from`', 'from', ({ hits }) => ({ inputs: hits, expected: hits })),
  lookup('`keyOf`', 'keyOf', ({ hits, keys }) => ({ inputs: hits, expected: keys })),
  lookup('`tryFrom`, a miss', 'tryFrom', ({ badNumbers }) => ({
    inputs: badNumbers,
    expected: [],
  })),
];

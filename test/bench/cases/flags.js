import { sampleOf } from '../samples.js';

function sampleOfSets(size) {
  const { names, ordinals, badTexts } = sampleOf(size);
  const sets = ordinals.map((bit, index) => ((2 ** bit) | (2 ** ordinals.at(index - 1))) >>> 0);
  return { names, sets, badTexts, badSets: sets.map((set) => set + 2 ** size) };
}

const flagsOf = async ({ names }) => (await import('enumerant')).defineFlags(names);

const operation = (title, against, ours, theirs) => {
  const contender = (run, subjectOf) => async (size) => {
    const sample = sampleOfSets(size);
    const expected = sample.sets.map((set) => theirs(undefined, set));
    return { subject: await subjectOf?.(sample), run, inputs: sample.sets, expected };
  };
  return { title, against, ours: contender(ours, flagsOf), theirs: [contender(theirs)] };
};

const miss = (title, inputs, run) => {
  const contender = (subjectOf) => async (size) => {
    const sample = sampleOfSets(size);
    return { subject: await subjectOf(sample), run, inputs: sample[inputs], expected: [] };
  };
  const enumOf = async ({ names }) => (await import('enumerant')).defineEnum(names);
  return { title, against: "an enum's", ours: contender(flagsOf), theirs: [contender(enumOf)] };
};

export const flags = [
  operation(
    '`includes`',
    '`&`',
    (Mode, set) => Mode.includes(set, 4),
    (_, set) => (set & 4) === 4,
  ),
  operation(
    '`combine`',
    '`\\|`',
    (Mode, set) => Mode.combine(set, 4),
    (_, set) => (set | 4) >>> 0,
  ),
  miss('`tryFrom`, a miss', 'badSets', (source, input) => source.tryFrom(input)),
  miss('`tryCoerce`, a miss of text', 'badTexts', (source, input) => source.tryCoerce(input)),
];

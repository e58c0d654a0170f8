// What an application calls for every row or request, against the `Map` that it could keep itself.
import { sampleOf } from '../samples.js';

const labelFor = (key) => key[0] + key.slice(1).toLowerCase().replace('_', ' ');
const translationOf = (key) => `${labelFor(key)}ß`;

/** `callsOf` gives the inputs and their results; `prepare` gives our `subject` and `run`. */
const againstMap = (title, callsOf, prepare) => ({
  title,
  against: 'a `Map`',
  async ours(size) {
    const sample = sampleOf(size);
    const library = await import('enumerant');
    const source = library.defineEnum(sample.definition);
    return { subject: source, ...(await prepare(library, source, sample)), ...callsOf(sample) };
  },
  theirs: [
    (size) => {
      const { inputs, expected } = callsOf(sampleOf(size));
      const entries = structuredClone(expected.map((result, index) => [inputs[index], result]));
      return { subject: new Map(entries), run: (map, input) => map.get(input), inputs, expected };
    },
  ],
});

const german = ({ localize }, source, { names }) =>
  localize(source, {
    locale: 'de',
    messages: Object.fromEntries(names.map((key) => [key, translationOf(key)])),
  });

const keyCodec = async (source) =>
  (await import('enumerant/storage')).enumCodec(source, { store: 'key' });

export const toolkit = [
  againstMap(
    '`coerce`, a value',
    ({ hits }) => ({ inputs: hits, expected: hits }),
    () => ({ run: (source, input) => source.coerce(input) }),
  ),
  againstMap(
    '`by`',
    ({ keys, hits }) => ({ inputs: keys, expected: hits }),
    ({ derive }, source) => ({
      subject: derive(source, ({ key }) => ({ code: key })),
      run: (coded, input) => coded.by('code', input),
    }),
  ),
  againstMap(
    '`labelOf`',
    ({ hits, keys }) => ({ inputs: hits, expected: keys.map(labelFor) }),
    ({ labelOf }) => ({ run: (source, value) => labelOf(source, value) }),
  ),
  againstMap(
    '`next`',
    ({ hits, names }) => ({
      inputs: hits,
      expected: hits.map((value) => (value + 1 < names.length ? value + 1 : undefined)),
    }),
    ({ next }) => ({ run: (source, value) => next(source, value) }),
  ),
  againstMap(
    '`next`, wrapping',
    ({ hits, names }) => ({
      inputs: hits,
      expected: hits.map((value) => (value + 1) % names.length),
    }),
    ({ next }) => ({ run: (source, value) => next(source, value, { wrap: true }) }),
  ),
  againstMap(
    '`localize`: `label`',
    ({ hits, keys }) => ({ inputs: hits, expected: keys.map(translationOf) }),
    (...given) => ({ subject: german(...given), run: (texts, value) => texts.label(value) }),
  ),
  againstMap(
    '`localize`: `fromLabel`',
    ({ hits, keys }) => ({ inputs: structuredClone(keys.map(translationOf)), expected: hits }),
    (...given) => ({ subject: german(...given), run: (texts, label) => texts.fromLabel(label) }),
  ),
  againstMap(
    '`localize`: `tryFromLabel`, a miss',
    ({ badTexts }) => ({ inputs: badTexts, expected: [] }),
    (...given) => ({ subject: german(...given), run: (texts, text) => texts.tryFromLabel(text) }),
  ),
  againstMap(
    '`tryCoerce`, a miss of text',
    ({ badTexts }) => ({ inputs: badTexts, expected: [] }),
    () => ({ run: (source, text) => source.tryCoerce(text) }),
  ),
];

export const storage = [
  againstMap(
    'codec: `encode` to a key',
    ({ hits, keys }) => ({ inputs: hits, expected: keys }),
    async (_, source) => ({
      subject: await keyCodec(source),
      run: (codec, value) => codec.encode(value),
    }),
  ),
  againstMap(
    'codec: `decode` a key',
    ({ hits, keys }) => ({ inputs: keys, expected: hits }),
    async (_, source) => ({
      subject: await keyCodec(source),
      run: (codec, raw) => codec.decode(raw),
    }),
  ),
  againstMap(
    'codec: `decode` an integer',
    ({ hits }) => ({ inputs: hits, expected: hits }),
    async (_, source) => ({
      subject: (await import('enumerant/storage')).enumCodec(source),
      run: (codec, raw) => codec.decode(raw),
    }),
  ),
  againstMap(
    "a model's getter, stored as a key",
    ({ hits, keys }) => ({ inputs: keys, expected: hits }),
    async (_, source) => {
      const { enumAttribute, withEnums } = await import('enumerant/model');
      const status = enumAttribute(source, { column: 'stored', store: 'key' });
      const Row = withEnums(Object, { status });
      return {
        subject: new Row(),
        run: (row, raw) => {
          row.stored = raw;
          return row.status;
        },
      };
    },
  ),
];

import { sampleOf } from '../samples.js';

/** Reads into the message, since the engine puts off joining text until then. */
function messageOf(schema, input) {
  const { message } = schema['~standard'].validate(input).issues[0];
  return message.charCodeAt(message.length >> 1) ? message : undefined;
}

const suggestsForTypos = (message, index) => index % 2 === 1 || message.includes('Did you mean');

function refusal(title, schemaOf) {
  const sample = (size) => sampleOf(size, { values: 'text', count: 128 });
  return {
    title,
    against: 'zod',
    async ours(size) {
      const { definition, badTexts } = sample(size);
      const subject = await schemaOf((await import('enumerant')).defineEnum(definition));
      return { subject, run: messageOf, inputs: badTexts, expected: suggestsForTypos };
    },
    theirs: [
      async (size) => {
        const { definition, badTexts } = sample(size);
        const subject = (await import('zod')).z.enum(definition);
        return { subject, run: messageOf, inputs: badTexts, expected: Boolean };
      },
    ],
  };
}

const withOptions = (options) => async (source) =>
  (await import('enumerant/schema')).enumSchema(source, options);

export const refusals = [
  refusal('refusing text: the enum as a schema', (source) => source),
  refusal('refusing text: `enumSchema`', withOptions({})),
  refusal("refusing text: `accept: 'key'`", withOptions({ accept: 'key' })),
  refusal("refusing text: `accept: 'any'`", withOptions({ accept: 'any' })),
];

const thrown = (title, helper, inputs) => ({
  title,
  async ours(size) {
    const sample = sampleOf(size, { count: 16 });
    return {
      subject: (await import('enumerant')).defineEnum(sample.definition)[helper],
      run(lookUp, input) {
        try {
          return lookUp(input);
        } catch (error) {
          return error.code;
        }
      },
      inputs: sample[inputs],
      expected: (code) => code === 'UNKNOWN_VALUE',
    };
  },
});

export const throws = [
  thrown('`from`, text', 'from', 'badTexts'),
  thrown('`from`, a number', 'from', 'badNumbers'),
  thrown('`coerce`, text', 'coerce', 'badTexts'),
  thrown('`coerce`, a number', 'coerce', 'badNumbers'),
];

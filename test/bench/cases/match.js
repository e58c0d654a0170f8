import { sampleOf } from '../samples.js';

/** The first eight members have arms, and every input is one of them. */
function sampleWithArms(size) {
  const { names, ordinals } = sampleOf(size);
  const keys = [...'ABCDEFGH', ...names.slice(8)];
  const inputs = ordinals.map((ordinal) => ordinal % 8);
  const definition = Object.fromEntries(keys.map((key, ordinal) => [key, ordinal]));
  return { definition, inputs, expected: inputs.map((value) => 'abcdefgh'[value]) };
}

const otherwise = () => undefined;

// prettier-ignore
const matchInline = (source, value) => source.match(value, {
  A: () => 'a', B: () => 'b', C: () => 'c', D: () => 'd', E: () => 'e', F: () => 'f', G: () => 'g', H: () => 'h',
}, otherwise);

// prettier-ignore
const visitInline = ($enum, value) => $enum.visitValue(value).with({
  0: () => 'a', 1: () => 'b', 2: () => 'c', 3: () => 'd', 4: () => 'e', 5: () => 'f', 6: () => 'g', 7: () => 'h',
});

export const match = [
  {
    title: '`match`, 8 inline arms',
    against: "ts-enum-util's `visitValue`",
    async ours(size) {
      const { definition, ...calls } = sampleWithArms(size);
      const { defineEnum } = await import('enumerant');
      return { subject: defineEnum(definition), run: matchInline, ...calls };
    },
    theirs: [
      async (size) => {
        const { inputs, expected } = sampleWithArms(size);
        return {
          subject: (await import('ts-enum-util')).$enum,
          run: visitInline,
          inputs,
          expected,
        };
      },
    ],
  },
];

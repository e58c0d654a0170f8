import { defineEnum } from 'enumerant';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const enumOf = (values) =>
  defineEnum(Object.fromEntries(values.map((value, ordinal) => [`K${ordinal}`, value])));

function expectExact(values, inputs) {
  const E = enumOf(values);
  const places = inputs.map((input) => values.indexOf(input));
  expect(inputs.map(E.has)).toEqual(places.map((place) => place >= 0));
  expect(inputs.map(E.tryFrom)).toEqual(places.map((place) => values[place]));
  expect(values.map(E.keyOf)).toEqual(values.map((_, ordinal) => `K${ordinal}`));
}

// Each differs from a value in just the bits that 32-bit arithmetic or a mask could lose.
const lookalikes = (value) => [
  ...[0, 1, -1, 0.5, 4, 8, 16, 32, 64, 2 ** 20, 2 ** 31, 2 ** 32, -(2 ** 32)].map(
    (step) => value + step,
  ),
  -value,
  ~value,
  `${value}`,
];

const edges = [0, -(2 ** 31), -(2 ** 30), 2 ** 30, 2 ** 31, 2 ** 32];
const nearEdges = edges.flatMap((edge) => [-3, -2, -1, 0, 1].map((step) => edge + step));

test.each(edges)('integers around %d match nothing else', (edge) => {
  for (const first of [edge - 3, edge - 2, edge - 1, edge, edge + 0.5]) {
    for (const length of [1, 2, 3]) {
      const values = Array.from({ length }, (_, ordinal) => first + ordinal);
      expectExact(values, [...nearEdges, ...values.flatMap(lookalikes)]);
    }
  }
});

test('integers among values of other types keep their ordinals', () => {
  expectExact(['0', 0n, 4, false, 0, 'x', -1], [-1, 0, 1, 2, 3, 4, 0n, 4n, false, true, '0', '4']);
});

test('integers that share their low bits stay apart', () => {
  const values = Array.from({ length: 40 }, (_, index) => (index - 20) * 2 ** 27);
  expectExact(values, values.flatMap(lookalikes));
});

test('any set of integers has its members and no others', () => {
  const integer = fc.oneof(fc.integer({ min: -40, max: 40 }), fc.integer(), fc.maxSafeInteger());
  fc.assert(
    fc.property(fc.uniqueArray(integer, { minLength: 1, maxLength: 24 }), (values) =>
      expectExact(values, [
        ...values.flatMap(lookalikes),
        ...Array.from({ length: 260 }, (_, index) => index - 130),
      ]),
    ),
  );
});

import { defineEnum, EnumError } from 'enumerant';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { errorOf } from '../support/errors.js';

const Color = defineEnum({ RED: 1, GREEN: 2, BLUE: 3 }, { name: 'Color' });

test('has three parts, and fields for each', () => {
  const error = errorOf(() => Color.coerce('GRENE'));
  expect(error.message).toBe(
    'Problem: "GRENE" is not a member of Color.\nSummary: Expected RED (1), GREEN (2) or BLUE (3).\nResolution: Did you mean GREEN?',
  );
  expect(error).toMatchObject({
    name: 'EnumError',
    code: 'UNKNOWN_VALUE',
    enumName: 'Color',
    input: 'GRENE',
    suggestion: 'GREEN',
  });
  expect(error.stack).toMatch(/^EnumError: Problem/);
});

test('about a key lists keys', () => {
  expect(errorOf(() => Color.fromKey(1))).toMatchObject({
    code: 'UNKNOWN_KEY',
    summary: 'Expected RED, GREEN or BLUE.',
  });
});

test('says so when a key was given for a value', () => {
  expect(errorOf(() => Color.from('RED')).resolution).toBe('Did you mean the value of RED?');
});

test.each([
  ['bleu', 'BLUE'],
  ['gren', 'GREEN'],
  ['redd', 'RED'],
  ['ggreenn', 'GREEN'],
  ['blur', 'BLUE'],
  ['purple', undefined],
  ['r', undefined],
  [4, undefined],
])('for %o suggests %s', (input, suggestion) => {
  expect(errorOf(() => Color.coerce(input)).suggestion).toBe(suggestion);
});

/** The textbook table of edits, with a swap of neighbours as one. */
function distance(text, target) {
  const rows = [...`.${text}`].map((_, row) => [...`.${target}`].map((_, column) => row + column));
  for (let row = 1; row <= text.length; row++) {
    for (let column = 1; column <= target.length; column++) {
      const isSwap = text[row - 1] === target[column - 2] && text[row - 2] === target[column - 1];
      rows[row][column] = Math.min(
        rows[row - 1][column] + 1,
        rows[row][column - 1] + 1,
        rows[row - 1][column - 1] + Number(text[row - 1] !== target[column - 1]),
        isSwap ? rows[row - 2][column - 2] + 1 : Infinity,
      );
    }
  }
  return rows.at(-1).at(-1);
}

test('suggests the first of the nearest keys', () => {
  const word = fc.string({ unit: fc.constantFrom(...'abq1'), minLength: 1, maxLength: 8 });
  fc.assert(
    fc.property(fc.uniqueArray(word, { minLength: 1, maxLength: 20 }), word, (keys, input) => {
      const distances = keys.map((key) => distance(input, key));
      const least = Math.min(...distances);
      const isNear = least <= Math.min(2, input.length / 3);
      expect(errorOf(() => defineEnum(keys).fromKey(` ${input}`)).suggestion).toBe(
        isNear ? keys[distances.indexOf(least)] : undefined,
      );
    }),
    { numRuns: 400 },
  );
});

test('lists ten members at most', () => {
  expect(errorOf(() => defineEnum([...'abcdefghijkl']).from(0)).summary).toBe(
    'Expected "a", "b", "c", "d", "e", "f", "g", "h", "i", "j" or 2 more.',
  );
});

test('stays short for a 10 MB input', () => {
  expect(errorOf(() => Color.coerce('x'.repeat(10_000_000))).message.length).toBeLessThan(200);
});

test('escapes what could forge a line or drive a terminal', () => {
  const E = defineEnum({ 'A\nB': 1 }, { name: 'E\r' });
  expect(errorOf(() => E.from('"\n\u001b[0m\u009b\u202e\u2028'))).toMatchObject({
    problem: String.raw`"\"\n\u001b[0m%C2%9B%E2%80%AE%E2%80%A8" is not a member of E\r.`,
    summary: String.raw`Expected A\nB (1).`,
  });
});

test('a subclass does not claim its parent’s errors', () => {
  class Special extends EnumError {}
  const error = errorOf(() => Color.from(0));
  expect([error instanceof Special, new Special(error) instanceof EnumError]).toEqual([
    false,
    true,
  ]);
  expect([null, new Error()].some((other) => other instanceof EnumError)).toBe(false);
});

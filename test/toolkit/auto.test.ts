import { auto, defineEnum } from 'enumerant';
import { expect, test } from 'vitest';
import { codeOf } from '../support/errors.js';

test('counts from a start, by a step, and jumps', () => {
  expect(auto(['MON', 'TUE'], { start: 1 })).toEqual({ MON: 1, TUE: 2 });
  expect(auto(['A', 'B'], { start: 5, step: -10 })).toEqual({ A: 5, B: -5 });
  expect(auto(['ZERO', 'ONE', ['X', 48], 'Y'])).toEqual({ ZERO: 0, ONE: 1, X: 48, Y: 49 });
});

test('restarts the counter and switches the function halfway', () => {
  const prefixes = auto(['KILO', 'MEGA', ['MILLI', 1, (n) => 1 / 1000 ** n], 'MICRO'], {
    start: 1,
    map: (n) => 1000 ** n,
  });
  expect(prefixes).toEqual({ KILO: 1e3, MEGA: 1e6, MILLI: 1e-3, MICRO: 1e-6 });
});

test('combines with attributes', () => {
  expect(
    defineEnum(auto(['A', ['B', 5, { code: 'b' }], ['C', { code: 'c' }]])).by('code', 'c'),
  ).toBe(6);
});

test('refuses bad entries', () => {
  expect(codeOf(() => auto(['A', ['A', 5]]))).toBe('DUPLICATE_KEY');
  for (const bad of [
    () => auto('AB'),
    () => auto([['A', 'text']]),
    () => auto([['A', { value: 1 }]]),
    () => auto(['A'], { begin: 1 }),
    () => auto(['A'], { start: '1' }),
  ]) {
    expect(codeOf(bad)).toBe('INVALID_ARGUMENT');
  }
});

import {
  at,
  compare,
  defineEnum,
  first,
  last,
  next,
  previous,
  range,
  sorted,
  toOptions,
} from 'enumerant';
import { expect, test } from 'vitest';
import { codeOf } from '../support/errors.js';

// The keys shadow helpers on purpose.
const Plain = defineEnum({ size: 30, values: 0, members: 20 });
const Placed = defineEnum({
  A: { value: 1, position: 9 },
  B: { value: 2, rank: 'z' },
  C: { value: 3, position: -1, rank: 'a' },
});

test('walks, stopping or wrapping at the ends', () => {
  expect([first(Plain), last(Plain), next(Plain, 30), previous(Plain, 20), at(Plain, 1)]).toEqual([
    30, 20, 0, 0, 0,
  ]);
  expect([next(Plain, 20), previous(Plain, 30), at(Plain, 3), at(Plain, -1)]).toEqual(
    Array(4).fill(undefined),
  );
  const wrap = { wrap: true };
  expect([next(Plain, 20, wrap), previous(Plain, 30, wrap), at(Plain, -4, wrap)]).toEqual([
    30, 20, 20,
  ]);
});

test('a position changes the order and not the ordinal', () => {
  expect(sorted(Placed)).toEqual([3, 2, 1]);
  expect([1, 3, 2].sort(compare(Placed))).toEqual([3, 2, 1]);
  expect([first(Placed), last(Placed), next(Placed, 3)]).toEqual([3, 1, 2]);
  expect([at(Placed, 0), Placed.member(3).ordinal]).toEqual([1, 2]);
});

test('a position that is no number does not order', () => {
  const Toast = defineEnum({
    A: { position: 'top' },
    B: { position: { x: 1 } },
    C: { position: -1 },
    D: { position: '0' },
  });
  expect([sorted(Toast), first(Toast), next(Toast, 'A')]).toEqual([['C', 'A', 'B', 'D'], 'C', 'B']);
  expect(toOptions(Toast).map(({ value }) => value)).toEqual(sorted(Toast));
});

test('a range includes both ends', () => {
  expect([range(Placed, 2, 1), range(Plain, 0, 0), range(Plain, 20, 30)]).toEqual([
    [2, 1],
    [0],
    [],
  ]);
});

test('sorts by key, value or attribute, with the lacking last', () => {
  expect([sorted(Plain, 'key'), sorted(Plain, 'value'), sorted(Placed, 'rank')]).toEqual([
    [20, 30, 0],
    [0, 20, 30],
    [3, 2, 1],
  ]);
  expect(sorted(defineEnum({ A: 'a', B: 10, C: 9n, D: true }), 'value')).toEqual([
    true,
    9n,
    10,
    'a',
  ]);
  expect(sorted(defineEnum({ A: { n: null }, B: {}, C: { n: 1 } }), 'n')).toEqual(['C', 'A', 'B']);
});

test('refuses bad arguments', () => {
  expect(codeOf(() => next(Plain, 99))).toBe('UNKNOWN_VALUE');
  for (const bad of [
    () => at(Plain, 0.5),
    () => at(Plain, 0, null),
    () => next(Plain, 0, { wrap: 1 }),
    () => next(Plain, 0, { wrap: true, by: 2 }),
    () => sorted(Placed, 'rnak'),
    () => first({}),
    () => first(defineEnum({ A: { position: NaN }, B: 1 })),
  ]) {
    expect(codeOf(bad)).toBe('INVALID_ARGUMENT');
  }
});

test('compare works as a callback, and steps through two enums in turn do not mix them', () => {
  const [Up, Down] = [defineEnum({ A: 1, B: 2 }), defineEnum({ B: 2, A: 1 })];
  expect([Up, Down].map(compare).map((order) => order(1, 2))).toEqual([-1, 1]);
  expect([next(Up, 1), next(Down, 1), next(Up, 1)]).toEqual([2, undefined, 2]);
});

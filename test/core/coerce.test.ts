import { defineEnum } from 'enumerant';
import { expect, test } from 'vitest';
import { codeOf, errorOf } from '../support/errors.js';

test.each([
  [{ L: 'R', R: 'L' }, 'L', 'L'],
  [{ L: 'R', R: 'L' }, ' L ', 'L'],
  [{ a: 1, A: 2 }, 'A', 2],
  [{ a: 1, A: 2 }, '\uFEFFa\u00A0', 1],
  [{ 2: 'key', TWO: 2 }, ' 2', 'key'],
  [{ ZERO: 0 }, '0', 0],
  [{ ZERO: 0 }, '-0.0', 0],
  ...['2', '02', '+2', '2.0', ' 2.00 ', 2n].map((input) => [{ TWO: 2 }, input, 2]),
  [{ HUNDRED: 100 }, '100', 100],
  [{ HALF: -0.5 }, '-00.50', -0.5],
  [{ TWO: '2' }, 2, '2'],
  [{ TWO: 2n }, 2, 2n],
  [{ BIG: 9007199254740993n }, '9007199254740993', 9007199254740993n],
  [{ YES: true }, 'TRUE', true],
  [{ NO: false }, 'false', false],
  ...['In Progress', 'in-progress', 'inProgress', 'in \u00A0progress'].map((input) => [
    { IN_PROGRESS: 1 },
    input,
    1,
  ]),
  [{ A: 'on hold' }, 'ON_HOLD', 'on hold'],
  [{ Größe: 1 }, 'GRO\u0308SSE', 1],
  [{ A_B: 1, AB: 2 }, 'ab', 2],
  [{ C: 1, 'C++': 2 }, 'c++', 2],
  [{ A: 1, 'A-': 2 }, 'a-', 2],
  [{ TLS_1_2: 1, TLS_12: 2 }, 'tls 1-2', 1],
  [{ ['x'.repeat(2000)]: 1 }, 'x'.repeat(2000), 1],
])('%o reads %o', (definition, input, expected) => {
  expect(defineEnum(definition).coerce(input)).toBe(expected);
});

test.each([
  ...['', ' ', null, undefined, false, [], [0], {}, '0x0', '0e0', '.', '-'].map((input) => [
    { ZERO: 0 },
    input,
  ]),
  [{ EMPTY: '' }, ' '],
  [{ ONE: 1 }, true],
  [{ TRUE: 1 }, true],
  [{ YES: true }, 1],
  [{ ONE: 1 }, '-1'],
  [{ ONE: 1 }, '1.0000000000000000001'],
  [{ ONE: '1' }, '-1'],
  [{ V: '1.1' }, '1.10'],
  [{ TWELVE: '12' }, '1-2'],
  [{ C: 1 }, 'c++'],
  [{ A: 1 }, 'a-'],
  [{ BIG: 2 ** 53 }, '9007199254740993'],
  [{ BIG: 2n ** 53n }, 2 ** 53],
  [{ A: 1 }, 'a'.padEnd(1025)],
])('%o does not read %o', (definition, input) => {
  expect(codeOf(() => defineEnum(definition).coerce(input))).toBe('UNKNOWN_VALUE');
});

test.each([
  [{ Ab: 1, aB: 2 }, 'ab', 'Ab or aB'],
  [{ A_B: 1, X: 'a-b' }, 'a b', 'A_B or X'],
  [{ NUMBER: 2, BIG: 2n }, '2', 'NUMBER or BIG'],
])('%o finds %o ambiguous', (definition, input, candidates) => {
  const E = defineEnum(definition);
  expect(errorOf(() => E.coerce(input))).toMatchObject({
    code: 'AMBIGUOUS_INPUT',
    summary: `Expected ${candidates}.`,
  });
  expect(E.tryCoerce(input)).toBeUndefined();
});

test('a plus that a URL turned into a space is not taken for anything else', () => {
  const E = defineEnum(['Etc/GMT+1', 'Etc/GMT-1', 'utf-8', 'A', 'A+', 'C', 'C++', 'x+y']);
  for (const input of ['Etc/GMT 1', 'etc/gmt1', ' Etc/GMT_1 ', 'A ', 'c  ']) {
    expect([codeOf(() => E.coerce(input)), E.tryCoerce(input)]).toEqual([
      'AMBIGUOUS_INPUT',
      undefined,
    ]);
  }
  const clear = ['etc/gmt+1', ' etc/gmt-1', 'UTF8', 'utf 8', ' a ', 'C '];
  expect(clear.map(E.coerce)).toEqual(['Etc/GMT+1', 'Etc/GMT-1', 'utf-8', 'utf-8', 'A', 'C']);
  expect(codeOf(() => E.coerce('x y'))).toBe('UNKNOWN_VALUE');
});

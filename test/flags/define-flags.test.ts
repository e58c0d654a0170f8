import { chmodSync, constants, statSync } from 'node:fs';
import { join } from 'node:path';
import { defineFlags, helpersOf, isEnum } from 'enumerant';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyInput } from '../support/arbitraries.js';
import { codeOf, errorOf } from '../support/errors.js';
import { scratch } from '../support/files.js';

const Mode = defineFlags(
  { NONE: 0, READ: 4, WRITE: 2, EXECUTE: 1, READ_WRITE: 6 },
  { name: 'Mode', aliases: { R: 'READ' } },
);

test('formats and splits into single flags', () => {
  expect([6, 0].map(Mode.format)).toEqual(['WRITE | READ', 'NONE']);
  expect([Mode.format(5, ','), Mode.split(7)]).toEqual([
    'EXECUTE,READ',
    ['EXECUTE', 'WRITE', 'READ'],
  ]);
  expect([Mode.complement(Mode.READ_WRITE), Mode.all, Mode.none, Mode.combine('R', 1)]).toEqual([
    1, 7, 0, 5,
  ]);
});

test('names take successive bits, and members win over helpers', () => {
  const F = defineFlags(['all', 'none', 'values']);
  expect([{ ...F }, helpersOf(F).all, F.format(0), isEnum(F)]).toEqual([
    { all: 1, none: 2, values: 4 },
    7,
    '0',
    false,
  ]);
});

test.each([
  6,
  6n,
  '6',
  ' 6.0',
  'read, write',
  'READ | WRITE',
  'read-write',
  'r|2',
  ['read', 2],
  ['r,write'],
])('coerces %o', (input) => {
  expect(Mode.coerce(input)).toBe(6);
});

test.each(
  [
    -1,
    0.5,
    2 ** 53,
    NaN,
    '9007199254740993',
    '',
    'read,',
    'read wrte',
    true,
    null,
    [[4]],
    '1,'.repeat(5e6),
  ].map((input) => [input]),
)('refuses input %#', (input) => {
  expect(codeOf(() => Mode.coerce(input))).toBe('UNKNOWN_VALUE');
  expect([Mode.has(input), Mode.tryFrom(input), Mode.tryCoerce(input)]).toEqual([
    false,
    undefined,
    undefined,
  ]);
});

test('names the fault', () => {
  expect(errorOf(() => Mode.coerce('read, wrte')).suggestion).toBe('WRITE');
  expect(errorOf(() => Mode.from(8)).summary).toBe(
    'Expected a number that combines EXECUTE (1), WRITE (2) or READ (4).',
  );
  expect(codeOf(() => defineFlags({ A: 1n }).from(1))).toBe('UNKNOWN_VALUE');
});

test('high bits are right', () => {
  const High = defineFlags({ A: 2 ** 31, B: 2 ** 32, C: 2 ** 52 });
  expect([High.combine('A', 'C'), High.complement('A')]).toEqual([
    2 ** 31 + 2 ** 52,
    2 ** 32 + 2 ** 52,
  ]);
  expect(defineFlags({ A: 1n, B: 1n << 100n }).coerce('b, a')).toBe((1n << 100n) + 1n);
});

test('an undeclared bit throws, is dropped or is kept', () => {
  const [strict, drop, keep] = [undefined, 'drop', 'keep'].map((unknownBits) =>
    defineFlags({ R: 1, W: 2 }, { unknownBits }),
  );
  expect(codeOf(() => strict.from(9))).toBe('UNKNOWN_VALUE');
  expect([drop.from(9), drop.has(9), keep.from(9), keep.has(9)]).toEqual([1, false, 9, true]);
  expect([keep.format(9), keep.coerce('R | 8'), keep.toggle(9, 'W'), keep.complement(9)]).toEqual([
    'R | 8',
    9,
    11,
    2,
  ]);
});

test.each(
  [
    { A: -1 },
    { A: 0.5 },
    { A: 2 ** 53 },
    { A: 1, B: 2n },
    { A: 'a' },
    { A: 1, AB: 3 },
    { 'A|B': 1 },
    { 4: 1 },
    { A: { value: 1, label: 'a' } },
    Array.from({ length: 54 }, (_, bit) => `b${bit}`),
  ].map((each) => [each]),
)('refuses definition %#', (definition) => {
  expect(codeOf(() => defineFlags(definition))).toBe('INVALID_DEFINITION');
});

test.each([
  [Number, 52],
  [BigInt, 130],
])('the algebra is that of BigInt (%o)', (type, highest) => {
  const bitsOf = (positions) =>
    positions.reduce((bits, position) => bits | (1n << BigInt(position)), 0n);
  const scenario = fc
    .uniqueArray(fc.nat(highest), { minLength: 1, maxLength: 20 })
    .chain((all) => fc.tuple(fc.constant(all), fc.subarray(all), fc.subarray(all)));
  fc.assert(
    fc.property(scenario, ([all, left, right]) => {
      const F = defineFlags(
        Object.fromEntries(all.map((position) => [`B${position}`, type(bitsOf([position]))])),
      );
      const [a, b] = [left, right].map(bitsOf);
      const [x, y] = [a, b].map(type);
      expect([
        F.combine(x, y),
        F.intersect(x, y),
        F.remove(x, y),
        F.toggle(x, y),
        F.complement(x),
      ]).toEqual([a | b, a & b, a & ~b, a ^ b, bitsOf(all) & ~a].map(type));
      expect([F.includes(x, y), F.includesAny(x, y)]).toEqual([(a & b) === b, (a & b) !== 0n]);
      expect([F.coerce(F.format(x)), F.coerce(F.split(x)), F.coerce(`${x}`)]).toEqual([x, x, x]);
    }),
  );
});

test('any input gives a set or an EnumError', () => {
  fc.assert(
    fc.property(anyInput, (input) => {
      const set = Mode.tryCoerce(input);
      expect(set === undefined || Mode.has(set)).toBe(true);
    }),
  );
});

test("reads a file's mode with Node's own table", () => {
  const Stat = defineFlags(
    Object.fromEntries(Object.entries(constants).filter(([key]) => key.startsWith('S_I'))),
    { duplicates: 'alias' },
  );
  const file = join(scratch('flags', { file: '' }), 'file');
  chmodSync(file, 0o640);
  expect(Stat.split(statSync(file).mode)).toEqual(['S_IRGRP', 'S_IWUSR', 'S_IRUSR', 'S_IFREG']);
});

test('includes and includesAny heed every flag that is listed', () => {
  expect(Mode.includes(4, 'READ', 'WRITE')).toBe(false);
  expect(Mode.includes(6, 'READ', 'WRITE')).toBe(true);
  expect(Mode.includesAny(1, 'READ', 'WRITE', 'EXECUTE')).toBe(true);
  expect([2, 4, 1].filter(Mode.includes.bind(null, 4))).toEqual([4]);
  expect([2, 4, 1].filter(Mode.includesAny.bind(null, 1))).toEqual([1]);
});

test('an array in place of a set points to coerce', () => {
  expect(errorOf(() => Mode.combine(['READ'])).resolution).toBe(
    'Use coerce(), which reads an array.',
  );
});

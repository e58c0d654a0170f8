import { defineEnum, defineFlags, localize } from 'enumerant';
import { enumSchema } from 'enumerant/schema';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import * as errors from '../../src/core/error.js';
import { anyInput } from '../support/arbitraries.js';
import { codeOf } from '../support/errors.js';

const Status = defineEnum({ size: 0, IN_PROGRESS: 1, 'A,B': 2 }, { name: 'Status' });
const Mode = defineFlags(['read', 'write', 'run']);
const validate = (source, options, input) =>
  enumSchema(source, options)['~standard'].validate(input);

test.each([
  [Status, undefined, 0, 0],
  [Status, { accept: 'key' }, 'size', 0],
  [Status, { accept: 'any' }, 'in-progress', 1],
  [Status, { nullable: true }, null, null],
  [Status, { default: 0 }, undefined, 0],
  [Status, { nullable: true, default: null }, undefined, null],
  [Status, { many: true }, 1, [1]],
  [Status, { many: true, default: [] }, undefined, []],
  [Status, { many: true, accept: 'any', separator: ',' }, ['size, 1', 'A,B'], [0, 1, 2]],
  [Mode, {}, 5, 5],
  [Mode, { accept: 'any' }, 'read, run', 5],
  [Mode, { accept: 'key', many: true }, ['read', 'run'], 5],
  [Mode, { many: true }, [], 0],
  [
    defineEnum({ BIG: 2n ** 64n, TEXT: '7' }),
    { bigint: 'string', many: true },
    ['18446744073709551616', '7'],
    [2n ** 64n, '7'],
  ],
])('gives the value in case %#', (source, options, input, value) => {
  expect(validate(source, options, input)).toEqual({ value });
});

test.each([
  [{}, '0'],
  [{}, null],
  [{}, undefined],
  [{}, [0]],
  [{ accept: 'key' }, 0],
  [{ accept: 'any', default: 0 }, ''],
  [{ many: true, accept: 'any' }, 'size,1'],
])('%o refuses %o', (options, input) => {
  expect(validate(Status, options, input).issues).toHaveLength(1);
});

test('an issue has one line, the allowed values, a suggestion and a path', () => {
  expect(
    validate(Status, { many: true, accept: 'any' }, ['size', 'in-porgress', 1, 9]).issues,
  ).toEqual([
    {
      path: [1],
      message:
        '"in-porgress" is not a member of Status. Expected size (0), IN_PROGRESS (1) or A,B (2). Did you mean IN_PROGRESS?',
    },
    { path: [3], message: expect.stringMatching(/^9 is not/) },
  ]);
  expect(validate(Status, { many: true }, Array(100_000).fill(9)).issues).toHaveLength(20);
});

test('a default list is not shared between results', () => {
  const { validate } = enumSchema(Status, { many: true, default: [0] })['~standard'];
  validate(undefined).value.push(1);
  expect(validate(undefined).value).toEqual([0]);
});

test('never throws on bad input', () => {
  const options = fc.record({
    accept: fc.constantFrom('value', 'key', 'any'),
    many: fc.boolean(),
    nullable: fc.boolean(),
  });
  fc.assert(
    fc.property(fc.constantFrom(Status, Mode), options, anyInput, (source, given, input) => {
      const { value, issues } = validate(source, given, input);
      expect(
        issues
          ? issues.every(({ message }) => !message.includes('\n'))
          : [value ?? []].flat().every(source.has),
      ).toBe(true);
    }),
  );
});

test('refuses bad options when it is made', () => {
  for (const options of [
    { accept: 'all' },
    { manny: true },
    { separator: ',' },
    { many: true, default: 0 },
    { titles: 'label' },
  ]) {
    expect(codeOf(() => enumSchema(Status, options))).toBe('INVALID_ARGUMENT');
  }
  for (const given of [9, null])
    expect(codeOf(() => enumSchema(Status, { default: given }))).toBe('UNKNOWN_VALUE');
  expect(codeOf(() => enumSchema(defineEnum({ A: 1n, B: '1' }), { bigint: 'string' }))).toBe(
    'UNREPRESENTABLE',
  );
});

test.each([
  [Status, { default: 1 }, '', 1],
  [Status, { default: 1, nullable: true, accept: 'any' }, ' \t\u00A0', 1],
  [Status, { nullable: true, accept: 'key' }, ' ', null],
  [Status, { many: true, default: [1] }, '', [1]],
  [Status, { many: true, default: [1] }, [''], []],
  [Status, { many: true, accept: 'any', separator: ',' }, ['', 'size, ,1,'], [0, 1]],
  [Mode, { default: 3, accept: 'any' }, '', 3],
  [Mode, { many: true, accept: 'key' }, ['', 'run'], 4],
  [defineEnum({ NONE: '', SOME: 's' }), { default: 's' }, '', ''],
])('blankAsMissing gives the value in case %#', (source, options, input, value) => {
  expect(validate(source, { ...options, blankAsMissing: true }, input)).toEqual({ value });
});

test('blankAsMissing refuses a blank that nothing stands in for, and keeps the paths of items', () => {
  const options = { blankAsMissing: true };
  for (const many of [true, false])
    expect(validate(Status, { ...options, many }, ' ').issues).toHaveLength(1);
  expect(validate(Status, { ...options, default: 0 }, 'nope').issues).toHaveLength(1);
  expect(validate(Status, { ...options, many: true }, ['', 0, 9]).issues[0].path).toEqual([2]);
});

test('a refusal or a miss builds no error', () => {
  const built = vi.spyOn(errors, 'fail');
  const Twins = defineFlags(['mb', 'MB']);
  const { tryFromLabel } = localize(Status, { locale: 'en', messages: {} });
  for (const input of ['nope', 'Mb', 99, null, ['mb', 'nope']]) {
    expect([Twins.tryFrom(input), Twins.tryCoerce(input), tryFromLabel(input)]).toEqual(
      Array(3).fill(undefined),
    );
    for (const accept of ['value', 'key', 'any'])
      for (const source of [Status, Twins])
        expect(validate(source, { accept }, input).issues).toHaveLength(1);
  }
  expect(built).not.toHaveBeenCalled();
  codeOf(() => Twins.coerce('nope'));
  expect(built).toHaveBeenCalledOnce();
  built.mockRestore();
});

test('a schema accepts what the enum does, and refuses in the same words', () => {
  const text = fc
    .array(fc.constantFrom(...'aAsSkKeiß\u212Aİé 0127+-_.', 'true', 'ss'), { maxLength: 4 })
    .map((parts) => parts.join(''));
  const values = fc.uniqueArray(fc.oneof(text, fc.constantFrom(1, -2, 0.1, 1e21, 7n, true)), {
    minLength: 1,
  });
  fc.assert(
    fc.property(values, fc.array(text, { minLength: 20 }), (list, inputs) => {
      const source = defineEnum(
        Object.fromEntries(list.map((value, index) => [`k_${index}`, value])),
      );
      const respelt = list.flatMap((value) => [
        ` ${value}`,
        `${value}`.normalize('NFD').toLowerCase().toUpperCase(),
        `+${value}.0`,
      ]);
      for (const [accept, lookUp] of Object.entries({
        value: source.from,
        key: source.fromKey,
        any: source.coerce,
      })) {
        const { validate } = enumSchema(source, { accept })['~standard'];
        const all = [...inputs, ...respelt, 'k_0', 'K 0'];
        const outcomeOf = (input) => {
          try {
            return { value: lookUp(input) };
          } catch (error) {
            return { issues: [{ message: errors.oneLine(error) }] };
          }
        };
        expect(all.map((input) => validate(input))).toEqual(all.map(outcomeOf));
      }
    }),
    { numRuns: 40 },
  );
});

import { defineEnum, defineFlags, nameOf, toNativeEnum } from 'enumerant';
import { expect, test } from 'vitest';
import { codeOf } from '../support/errors.js';

test('toNativeEnum gives what the compiler emits, in the same order', () => {
  enum Native {
    Low = -1,
    Half = 0.5,
    High = 2,
    Text = 'text',
    /* eslint-disable @typescript-eslint/no-duplicate-enum-values */
    Top = 2,
    Words = 'text',
  }
  const made = toNativeEnum(defineEnum(Native, { duplicates: 'alias' }));
  expect(Object.entries(made)).toEqual(Object.entries(Native));
  expect(made[2]).toBe('Top');
});

test('toNativeEnum keeps aliases and odd names, in a new object each time', () => {
  const Odd = defineEnum({ ['__proto__']: 1, size: 2n, on: true }, { aliases: { old: 'size' } });
  expect(Object.entries(toNativeEnum(Odd))).toEqual([
    ['1', '__proto__'],
    ['__proto__', 1],
    ['size', 2n],
    ['on', true],
    ['old', 2n],
  ]);
  expect(toNativeEnum(Odd)).not.toBe(toNativeEnum(Odd));
});

test('toNativeEnum lets no reverse entry overwrite a member', () => {
  expect(codeOf(() => toNativeEnum(defineEnum({ 404: 1, MISSING: 404 })))).toBe('DUPLICATE_KEY');
});

test('nameOf gives the name option, whatever the members are called', () => {
  expect(nameOf(defineEnum(['name'], { name: 'Field' }))).toBe('Field');
  expect(nameOf(defineFlags(['read'], { name: 'Mode' }))).toBe('Mode');
  expect(nameOf(defineEnum(['name']))).toBeUndefined();
  expect(codeOf(() => nameOf({}))).toBe('INVALID_ARGUMENT');
});

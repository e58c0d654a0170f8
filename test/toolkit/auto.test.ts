import { auto, defineEnum } from 'enumerant';
import { expect, test } from 'vitest';
import { createEditor } from '../support/compiler.js';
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

const editor = createEditor();

/** Compiles a check that the last of `count` names has the type of its value, and gives the cost. */
function instantiationsOf(count, options = {}) {
  const names = Array.from({ length: count }, (_, index) => `N${index}`);
  const last = names.at(-1);
  const source = `import { auto, defineEnum } from 'enumerant';
    export const exact: ${auto(names, options)[last]} = defineEnum(auto(${JSON.stringify(names)}, ${JSON.stringify(options)})).${last};`;
  expect(editor.errorsOf(source)).toEqual([]);
  return editor.service.getProgram().getInstantiationCount();
}

test.each([
  [30, { start: 99_990, step: 7 }],
  [12, { start: 995 }],
  [12, { start: -5 }],
  [12, { start: 10, step: -3 }],
])('the types of %i names with %o agree with the run time', (count, options) => {
  expect(instantiationsOf(count, options)).toBeGreaterThan(0);
});

test('ten times the names cost about ten times the instantiations', () => {
  const [small, large] = [250, 2500].map((count) => instantiationsOf(count));
  if (process.env.SHOW_FIGURES) process.stdout.write(`instantiations auto ${small} ${large}\n`);
  expect(large / small).toBeLessThan(10.5);
});

import { auto } from 'enumerant';
import { expect, test } from 'vitest';
import { createEditor } from '../support/compiler.js';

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

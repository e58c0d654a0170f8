import fc from 'fast-check';
import { expect, test } from 'vitest';
import { programs } from './programs.js';
import { convertCases } from './support.js';

test('generated programs convert, compile, and print what they printed before', () => {
  // One project for all, since starting the compiler costs more than checking a program.
  const cases = fc.sample(fc.noBias(programs), 120);
  const { results } = convertCases('differential', cases, { flags: { const: true } });
  for (const result of results) {
    const context = `${result.original}\n\nbecame\n\n${result.text}\n`;
    expect.soft(result.errorsBefore, context).toEqual([]);
    expect.soft(result.left, context).toEqual([]);
    expect.soft(result.errorsAfter, context).toEqual([]);
    expect.soft(result.printedAfter(), context).toEqual(result.printedBefore());
  }
});

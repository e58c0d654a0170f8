import { describe, expect, test } from 'vitest';
import { convertCases } from './support.js';

const options = { experimentalDecorators: true, emitDecoratorMetadata: true, noUnusedLocals: true };

/** Converts the cases as one project, and adds a test for each. cases.ts describes their fields. */
export function testCases(name, converted, left) {
  const cases = [...converted, ...left];
  const { folder, results } = convertCases(name, cases, { options, flags: { const: true } });

  function expectSameProgram(example) {
    const result = results[cases.indexOf(example)];
    expect(result.errorsBefore).toHaveLength(example.errors ?? 0);
    expect(result.errorsAfter).toHaveLength(example.errors ?? 0);
    expect(result.printedBefore()).not.toEqual([]);
    expect(result.printedAfter()).toEqual(result.printedBefore());
    return result;
  }

  describe('converts', () => {
    test.for(converted)('$title', (example) => {
      const result = expectSameProgram(example);
      expect(result.left).toEqual([]);
      expect(result.text).not.toMatch(/\benum \w+ \{/);
      for (const text of example.writes ?? []) expect(result.text).toContain(text);
      for (const kind of example.notes ?? []) expect(result.notes).toContain(kind);
    });
  });

  test.for(left)('leaves an enum whole for $title', (example) => {
    const result = expectSameProgram(example);
    expect(result.left.map(({ reason }) => reason).join()).toMatch(example.left);
    if (!example.some) expect(result.text).toBe(result.original);
  });
  return { folder, results };
}

import { describe, expect, test } from 'vitest';
import { converted, left } from './cases.js';
import { contentsOf, convertCases, convertIn } from './support.js';

const cases = [...converted, ...left];
const options = { experimentalDecorators: true, emitDecoratorMetadata: true, noUnusedLocals: true };
const { folder, results } = convertCases('cases', cases, { options, flags: { const: true } });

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

describe('leaves an enum whole for', () => {
  test.for(left)('$title', (example) => {
    const result = expectSameProgram(example);
    expect(result.left.map(({ reason }) => reason).join()).toMatch(example.left);
    if (!example.some) expect(result.text).toBe(result.original);
  });
});

test('each reason reads well', async () => {
  const reasons = new Set(
    results.flatMap((result) => result.left.map(({ reason }) => `${reason}\n`)),
  );
  await expect([...reasons].join('')).toMatchFileSnapshot('../messages/convert-reasons.txt');
});

test('a second run changes nothing', () => {
  const before = contentsOf(folder);
  expect(convertIn(folder, { const: true }).json.converted).toEqual([]);
  expect(contentsOf(folder)).toEqual(before);
});

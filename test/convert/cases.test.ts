import { expect, test } from 'vitest';
import { converted, left } from './cases.js';
import { testCases } from './expectations.js';
import { contentsOf, convertIn } from './support.js';

const { folder, results } = testCases('cases', converted, left);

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

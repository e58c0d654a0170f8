import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { createEditor } from '../support/compiler.js';
import { entries, enumerant, useProject } from './project.js';

useProject('generate');

test('generate writes a module that compiles and locks, and locale files', async () => {
  const keys = ['in_review', `it's "odd"\\`];
  await enumerant('generate OrderStatus --dir src --locale de --locale pt-BR', ...keys);
  expect(readdirSync('src')).toEqual([
    'order-status.de.json',
    'order-status.pt-BR.json',
    'order-status.ts',
  ]);
  expect(
    JSON.parse(readFileSync('src/order-status.de.json', 'utf8')).OrderStatus.in_review,
  ).toEqual({ label: 'In review' });
  expect(
    createEditor().errorsOf(
      `${readFileSync('src/order-status.ts', 'utf8')} const status: OrderStatus = 'in_review';`,
    ),
  ).toEqual([]);
  await enumerant('lock src/order-status.ts');
  expect(entries()[0].members.map(({ key }) => key)).toEqual(keys);
});

test('generate writes an object, so that an editor can rename a member', async () => {
  await enumerant('generate Status --dir src draft in-review');
  expect(readFileSync('src/status.ts', 'utf8')).toContain(
    "  {\n    draft: 'draft',\n    'in-review': 'in-review',\n  },\n",
  );
});

test.each([[['__proto__', 'class', 'größe']], [['1', '2', 'other']], [['ok', '404', '200']]])(
  'generate keeps the names, values and order of %j',
  async (keys) => {
    await enumerant('generate Odd --dir src', ...keys);
    const uses = keys.map((key, index) => `const use${index}: Odd = Odd[${JSON.stringify(key)}];`);
    expect(createEditor().errorsOf(readFileSync('src/odd.ts', 'utf8') + uses.join(''))).toEqual([]);
    await enumerant('lock src/odd.ts');
    expect(entries()[0].members.map(({ key, stored }) => [key, stored])).toEqual(
      keys.map((key) => [key, key]),
    );
  },
);

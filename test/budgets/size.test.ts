import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import * as enumerant from 'enumerant';
import { build } from 'esbuild';
import { rollup } from 'rollup';
import { expect, test } from 'vitest';
import { root, scratch } from '../support/files.js';
import budgets from './bytes.json';

async function bundle(contents) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: root },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  });
  return outputFiles[0].text;
}

test('every export of the main entry has a size budget', () => {
  expect(Object.keys(budgets).sort()).toEqual(Object.keys(enumerant).sort());
});

const sizeOf = async (...names) =>
  gzipSync(await bundle(`export { ${names} } from 'enumerant'`), { level: 9 }).length;

test(`defineEnum takes at most ${budgets.defineEnum} B`, async () => {
  const size = await sizeOf('defineEnum');
  if (process.env.SHOW_FIGURES) process.stdout.write(`bytes defineEnum ${size}\n`);
  expect(size).toBeLessThanOrEqual(budgets.defineEnum);
});

test.each(Object.entries(budgets).filter(([name]) => name !== 'defineEnum'))(
  '%s adds at most %i B to it',
  async (name, budget) => {
    const added = (await sizeOf('defineEnum', name)) - (await sizeOf('defineEnum'));
    if (process.env.SHOW_FIGURES) process.stdout.write(`bytes ${name} +${added}\n`);
    expect(added).toBeLessThanOrEqual(budget);
  },
);

const definitions = ['defineEnum({ RED: 1 })', "defineFlags(['RED'])"];

const derivations = [
  "defineEnum(auto(['RED']))",
  'extend(Color, { BLUE: 3 })',
  "merge(Color, defineEnum(['blue']))",
  "pick(Color, ['RED'])",
  "omit(Color, ['RED'])",
  'derive(Color, ({ key }) => ({ code: key }))',
  'withMethods(Color, (color) => ({ initial: () => first(color) }))',
  "localize(Color, { locale: 'de', messages: {} })",
  "mapKeys(Color, 'camel')",
  'toRecord(Color, ({ key }) => key)',
  "valuesAt(Color, ['RED'])",
  'range(Color, first(Color), last(Color))',
  ...['where', 'findWhere'].map((name) => `${name}(Color, { ordinal: 0 })`),
  ...[
    'compare',
    'sorted',
    'predicates',
    'toOptions',
    'toNativeEnum',
    'nameOf',
    'enumSchema',
    'toJsonSchema',
  ].map((name) => `${name}(Color)`),
];

const declare = (calls) => calls.map((call, index) => `const unused${index} = ${call};`).join('\n');

test('unused enums, and all that is made from them, leave a Rollup bundle', async () => {
  const main = `import { ${Object.keys(enumerant)} } from ${JSON.stringify(join(root, 'dist/index.js'))};
    import { enumSchema, toJsonSchema } from ${JSON.stringify(join(root, 'dist/schema.js'))};
    const Color = defineEnum({ RED: 1, GREEN: 2 });
    ${declare([...definitions, ...derivations])}
    console.log(1);`;
  const input = join(scratch('rollup', { 'main.js': main }), 'main.js');
  const { output } = await (await rollup({ input })).generate({});
  expect(output[0].code).toBe('console.log(1);\n');
});

test('an unused enum leaves an esbuild bundle when its call is marked pure', async () => {
  const main = `import { defineEnum, defineFlags } from 'enumerant';
    ${declare(definitions.map((call) => `/* @__PURE__ */ ${call}`))}
    console.log(1);`;
  expect(await bundle(main)).toBe('console.log(1);\n');
});

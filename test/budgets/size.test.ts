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

async function sizeOf(name) {
  const names = [...new Set(['defineEnum', name])];
  const { length } = gzipSync(await bundle(`export { ${names} } from 'enumerant'`), { level: 9 });
  if (process.env.SHOW_FIGURES) process.stdout.write(`bytes ${name} ${length}\n`);
  return length;
}

// These miss their budgets, by their messages and caches. Each is an expected failure until it is
// met, and may not grow past this size meanwhile.
const misses = { defineFlags: 6290, derive: 4540, labelOf: 4350, localize: 6120 };

for (const [name, budget] of Object.entries(budgets)) {
  (name in misses ? test.fails : test)(
    `defineEnum and ${name} take at most ${budget} B`,
    async () => {
      expect(await sizeOf(name)).toBeLessThanOrEqual(budget);
    },
  );
}

test.each(Object.entries(misses))(
  '%s, which is over budget, stays within %i B',
  async (name, size) => {
    expect(await sizeOf(name)).toBeLessThanOrEqual(size);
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

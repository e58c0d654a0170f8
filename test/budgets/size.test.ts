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

test.each(Object.entries(budgets))('defineEnum and %s take at most %i B', async (name, budget) => {
  const names = [...new Set(['defineEnum', name])];
  const { length } = gzipSync(await bundle(`export { ${names} } from 'enumerant'`), { level: 9 });
  if (process.env.SHOW_FIGURES) process.stdout.write(`bytes ${name} ${length}\n`);
  expect(length).toBeLessThanOrEqual(budget);
});

const unused = (from, mark) => `import { defineEnum, defineFlags } from ${JSON.stringify(from)};
  const Color = ${mark} defineEnum({ RED: 1 }); const Mode = ${mark} defineFlags(['read']); console.log(1);`;

test('an unused enum leaves a Rollup bundle', async () => {
  const input = join(
    scratch('rollup', { 'main.js': unused(join(root, 'dist/index.js'), '') }),
    'main.js',
  );
  const { output } = await (await rollup({ input })).generate({});
  expect(output[0].code).not.toMatch(/RED|read\b|defineEnum/);
});

test('an unused enum leaves an esbuild bundle when its call is marked pure', async () => {
  expect(await bundle(unused('enumerant', '/* @__PURE__ */'))).toBe('console.log(1);\n');
});

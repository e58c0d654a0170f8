import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ESLint } from 'eslint';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { run } from '../../src/cli/run.js';
import { compilerOptions } from '../support/compiler.js';
import { root } from '../support/files.js';

const read = (path) => readFileSync(join(root, path), 'utf8');
const entries = Object.entries(JSON.parse(read('package.json')).exports)
  .filter(([, targets]) => targets.import)
  .map(([path, targets]) => ({
    name: `enumerant${path.slice(1)}`,
    file: join(root, targets.import.types),
  }));
const program = ts.createProgram(
  entries.map(({ file }) => file),
  compilerOptions,
);
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true });
const print = (node) => printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile());

const exportsOf = ({ file }) =>
  checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
    .map((symbol) => ({
      name: symbol.name,
      symbol: symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol,
    }))
    .sort((left, right) => (left.name < right.name ? -1 : 1));

test('the public API is what the report says', async () => {
  const sections = entries.map((entry) => [
    entry.name,
    exportsOf(entry).flatMap(({ symbol }) => symbol.declarations.map(print)),
  ]);
  // Exports are spelt with private types, so a change to one of those is a change too.
  const source = readdirSync(join(root, 'src'), { recursive: true })
    .filter((path) => path.endsWith('.ts'))
    .map((path) => read(`src/${path}`))
    .join('');
  const exported = new Set(sections.flatMap(([, declarations]) => declarations));
  const supporting = entries
    .flatMap(({ file }) => program.getSourceFile(file).statements)
    .filter(
      (node) =>
        node.name &&
        new RegExp(
          `^(export )?(type|interface) ${node.name.text.replace(/\$\d+$/, '')}\\b`,
          'm',
        ).test(source),
    )
    .map(print)
    .filter((text) => !exported.has(text));
  const help = [];
  for (const command of ['lock', 'check', 'migrate', 'sql', 'verify', 'generate', 'convert']) {
    help.push(
      `${command}: ${(await run([command, '--help'])).stdout.match(/(?<=^ {2})--[\w-]+( <\S+>)?/gm).join(', ')}`,
    );
  }
  const report = [
    ...sections,
    ['command line', help],
    ['private types that the above refer to', [...new Set(supporting)].sort()],
  ];
  await expect(
    report.map(([title, lines]) => `## ${title}\n\n${lines.join('\n')}\n`).join('\n'),
  ).toMatchFileSnapshot('api-report.txt');
});

test('every export has JSDoc and is in the reference, and so is every error code', () => {
  const reference = read('docs/reference/api.md');
  const all = entries.flatMap(exportsOf);
  expect(
    all
      .filter(({ symbol }) => symbol.getDocumentationComment(checker).length === 0)
      .map(({ name }) => name),
  ).toEqual([]);
  const codes = all
    .find(({ name }) => name === 'EnumErrorCode')
    .symbol.declarations[0].type.types.map(({ literal }) => literal.text);
  expect(
    [...all.map(({ name }) => name), ...codes].filter(
      (name) => !new RegExp(`\`${name}\\b`).test(reference),
    ),
  ).toEqual([]);
});

test.each([
  ['src/core/x.ts', '../toolkit/auto.js'],
  ['src/dialects/sql/x.ts', '../../migrations/plan.js'],
  ['src/tools/discover/x.ts', '../lock/entry.js'],
  ['src/tools/verify/x.ts', '../../cli/report.js'],
  ['src/toolkit/x.ts', 'node:fs'],
  ['src/model/x.ts', 'typeorm'],
])('the lint rules keep %s from importing %s', async (filePath, module) => {
  const eslint = new ESLint({ cwd: root, overrideConfigFile: '.config/eslint.js' });
  const [{ messages }] = await eslint.lintText(`import '${module}';\n`, { filePath });
  expect(messages.map(({ ruleId }) => ruleId)).toContain(
    module.startsWith('.') ? 'layout/layers' : 'no-restricted-imports',
  );
});

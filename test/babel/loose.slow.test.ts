// Some projects compile their dependencies with Babel, whose loose mode bends the language.
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { transformSync } from '@babel/core';
import presetEnv from '@babel/preset-env';
import ts from 'typescript';
import { beforeAll, expect, test } from 'vitest';
import { root, scratch } from '../support/files.js';
import { execute, succeed, tool } from '../support/processes.js';

const compile = (name) =>
  transformSync(readFileSync(join(root, 'dist', name), 'utf8'), {
    babelrc: false,
    configFile: false,
    browserslistConfigFile: false,
    compact: false,
    presets: [[presetEnv, { loose: true, modules: false }]],
  }).code;

let folder;
beforeAll(() => {
  const names = readdirSync(join(root, 'dist')).filter((name) => /^(?!cli\.).*\.c?js$/.test(name));
  folder = scratch('babel', Object.fromEntries(names.map((name) => [name, compile(name)])));
});

test('the quick tests of every entry that needs no ORM pass on the compiled package', async () => {
  const { exitCode, stdout, stderr } = await execute(process.execPath, [
    tool('vitest/vitest.mjs'),
    'run',
    ...['core', 'toolkit', 'flags', 'schema', 'storage', 'model'].map((name) => `test/${name}/`),
    'test/snapshots/',
    'test/migrations/plan.test.ts',
    'test/package/bad-arguments.test.ts',
    '--config=test/babel/vitest.js',
    '--exclude=**/*.slow.test.ts',
    // That test spies on the source.
    '--testNamePattern=^(?!a refusal or a miss builds no error)',
  ]);
  expect(exitCode, stdout + stderr).toBe(0);
});

test('the compiled CommonJS build does what the plain one does', async () => {
  const outputIn = (dist) =>
    succeed(
      process.execPath,
      [
        '--input-type=commonjs',
        '--print',
        `const { defineEnum, EnumError, predicates } = require('./index.cjs');
        const { planMigration, snapshot } = require('./storage.cjs');
        const { enumAttribute, withEnums } = require('./model.cjs');
        const { toJsonSchema } = require('./schema.cjs');
        require('./globals.cjs');
        const [Old, New] = [defineEnum({ A: 1, B: 2, C: 3 }), defineEnum({ A: 2, B: 1 })];
        class Post extends withEnums(class { id = 1 }, { state: enumAttribute(New, { default: 1 }) }) {}
        let isRefused;
        try { New.from(9); } catch (error) { isRefused = error instanceof EnumError; }
        const plans = ['postgres', 'sqlite', 'mysql'].map((dialect) =>
          planMigration(snapshot(Old), snapshot(New), { dialect, replacements: { C: 'A' }, columns: [{ table: 't', column: 'c' }] }));
        JSON.stringify([New, New.coerce('b'), isRefused, Object.keys(predicates(New)), new Post(), new Post().isB(), toJsonSchema(New), plans]);`,
      ],
      dist,
    );
  expect(await outputIn(folder)).toBe(await outputIn(join(root, 'dist')));
});

// Loose mode takes anything else for one item, and says nothing.
test('the library spreads only arrays', () => {
  const entries = ['index', 'storage', 'schema/index', 'model/index'];
  const program = ts.createProgram(
    entries.map((name) => join(root, `src/${name}.ts`)),
    { strict: true, module: ts.ModuleKind.NodeNext, lib: ['lib.es2023.d.ts'], types: ['node'] },
  );
  const checker = program.getTypeChecker();
  const isArray = (type) =>
    type.isUnion()
      ? type.types.every(isArray)
      : checker.isArrayType(type) || checker.isTupleType(type);
  const spreads = [];
  const visit = (node) => {
    if (ts.isSpreadElement(node)) spreads.push(node);
    ts.forEachChild(node, visit);
  };
  program
    .getSourceFiles()
    .filter((file) => !file.isDeclarationFile)
    .forEach(visit);

  expect(spreads).not.toEqual([]);
  expect(
    spreads
      .filter((node) => !isArray(checker.getTypeAtLocation(node.expression)))
      .map((node) => `${relative(root, node.getSourceFile().fileName)}: ${node.getText()}`),
  ).toEqual([]);
});

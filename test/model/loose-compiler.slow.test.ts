import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { compilerOptions, messageOf } from '../support/compiler.js';
import { root } from '../support/files.js';

test('models compile, with the same types, in a project without strict', () => {
  const file = join(root, 'test/model/fixtures/without-strict.ts');
  const options = { ...compilerOptions, strict: false, lib: ['lib.es2022.d.ts'] };
  const program = ts.createProgram([file], options);
  expect(program.getSemanticDiagnostics(program.getSourceFile(file)).map(messageOf)).toEqual([]);
});

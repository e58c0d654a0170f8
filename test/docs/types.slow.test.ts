import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { compilerOptions, messageOf } from '../support/compiler.js';
import { root, scratch } from '../support/files.js';
import { examples, fileFor } from './extract.js';

test('every example compiles', () => {
  const files = Object.fromEntries(examples.map(([name, code]) => [fileFor(name), code]));
  const folder = scratch('docs-types', files);
  const programs = ['http-status.ts', 'import-csv.ts', 'browser/app.tsx', 'browser/serve.ts'].map(
    (name) => join(root, 'docs/examples', name),
  );
  const options = {
    ...compilerOptions,
    types: ['node'],
    experimentalDecorators: true,
    useDefineForClassFields: false,
  };
  const program = ts.createProgram(
    [...Object.keys(files).map((name) => join(folder, name)), ...programs],
    options,
  );
  expect(
    ts
      .getPreEmitDiagnostics(program)
      .map(
        (each) =>
          `${each.file?.fileName}: ${each.file?.text.slice(each.start).split('\n')[0]}: ${messageOf(each)}`,
      ),
  ).toEqual([]);
});

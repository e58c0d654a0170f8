// The rows of docs/guide/plain-objects.md that are about other libraries.
import 'reflect-metadata';
import { join } from 'node:path';
import { ParseEnumPipe } from '@nestjs/common';
import { Type } from '@sinclair/typebox';
import { Value } from '@sinclair/typebox/value';
import { type } from 'arktype';
import { isEnum } from 'class-validator';
import { ModuleMocker } from 'jest-mock';
import mongoose from 'mongoose';
import ts from 'typescript';
import * as v from 'valibot';
import { expect, test, vi } from 'vitest';
import { createSSRApp } from 'vue';
import { renderToString } from 'vue/server-renderer';
import { z } from 'zod';
import { compilerOptions } from '../support/compiler.js';
import { root } from '../support/files.js';
import { Color } from './enums.js';

test('v-for gives indexes for an enum, and keys for its pairs', async () => {
  const render = (loop) =>
    renderToString(
      createSSRApp({
        setup: () => ({ Color }),
        template: `<b v-for="${loop}">{{ key }}={{ value }}</b>`,
      }),
    );
  expect(await render('(value, key) in Color')).toContain('<b>0=1</b><b>1=2</b>');
  expect(await render('[key, value] in Color.pairs()')).toContain('<b>RED=1</b><b>GREEN=2</b>');
});

test('Mongoose takes the values', async () => {
  const schemaOf = (allowed) => new mongoose.Schema({ color: { type: Number, enum: allowed } });
  expect(() => schemaOf(Color)).toThrow('values is not iterable');
  const Paint = new mongoose.Mongoose().model('Paint', schemaOf(Color.values()));
  await new Paint({ color: 2 }).validate();
  await expect(new Paint({ color: 3 }).validate()).rejects.toThrow(/not a valid enum value/);
});

test('automocks keep the members and empty the helpers', async () => {
  const jest = new ModuleMocker(globalThis);
  const mocks = [
    jest.generateFromMetadata(jest.getMetadata({ Color })),
    await vi.importMock('./enums.js'),
  ];
  for (const { Color: mocked } of mocks)
    expect([mocked.RED, mocked.has(1)]).toEqual([1, undefined]);

  vi.doMock('./enums.js', async (original) => ({ Color: (await original()).Color }));
  expect((await import('./enums.js')).Color.has(1)).toBe(true);
});

test('libraries that want an enum object accept members and refuse strangers', async () => {
  for (const source of [Color, Color.toObject()]) {
    const checks = [
      (input) => z.enum(source).safeParse(input).success,
      (input) => v.is(v.enum(source), input),
      (input) => Value.Check(Type.Enum(source), input),
      (input) => type.valueOf(source).allows(input),
      (input) => isEnum(input, source),
      (input) => new ParseEnumPipe(source).transform(input, {}).then(Boolean, () => false),
    ];
    for (const check of checks)
      expect(await Promise.all([2, 3, 'RED'].map(check))).toEqual([true, false, false]);
  }
});

test('their types are exact for toObject(), and not for the enum itself', () => {
  const typesOf = (source) => [
    `const schema = z.enum(${source}); type Result = z.infer<typeof schema>`,
    `const schema = v.enum(${source}); type Result = v.InferOutput<typeof schema>`,
    `const schema = Type.Enum(${source}); type Result = Static<typeof schema>`,
    `const schema = type.valueOf(${source}); type Result = typeof schema.infer`,
  ];
  const header = `import { Type, type Static } from '@sinclair/typebox'; import { type } from 'arktype'; import { defineEnum } from 'enumerant'; import type { IsEqual } from 'type-fest'; import * as v from 'valibot'; import { z } from 'zod'; const Color = defineEnum({ RED: 1, GREEN: 2 });`;
  const lines = [...typesOf('Color.toObject()'), ...typesOf('Color')].map(
    (line) => `{ ${line}; true satisfies IsEqual<Result, 1 | 2>; }`,
  );

  // Compiled as if it lay at the root, where `enumerant` is the built package.
  const file = join(root, 'plain-objects.ts');
  const options = {
    ...compilerOptions,
    paths: { '*': [join(root, 'test/plain-objects/node_modules/*')] },
    module: ts.ModuleKind.Preserve,
  };
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (name) => (name === file ? [header, ...lines].join('\n') : readFile(name));
  const program = ts.createProgram([file], options, host);
  const source = program.getSourceFile(file);
  const faulty = program
    .getSemanticDiagnostics(source)
    .map(({ start }) => source.getLineAndCharacterOfPosition(start).line);
  expect([...new Set(faulty)].sort()).toEqual([5, 6, 7, 8]);
});

import { chmodSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { renameSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { execute, succeed, tool } from '../../support/processes.js';
import { root } from '../../support/files.js';
import { converted } from './cases.js';
import {
  compile,
  contentsOf,
  convertCases,
  convertIn,
  project,
  read,
  tsconfig,
} from './support.js';

const COLOR = 'export enum Color { RED, GREEN }\n';

describe('the text of a file', () => {
  const lines = (...all) => all.join('\r\n');
  const before = lines(
    '// Copyright café',
    '',
    '/** @deprecated Use Tone. */',
    'export enum Color // primary',
    '{',
    '\t/** @deprecated Too loud. */',
    '\tRED   = 0x1, // first',
    '\tGREEN = 1 << 1,',
    '\t"DARK-BLUE",',
    '\tTEXT /* odd */ = "text"',
    '};',
    'export const  spaced = "é" ;',
  );
  const after = lines(
    '// Copyright café',
    '',
    'import { defineEnum, type EnumValue } from "enumerant";',
    '',
    '/** @deprecated Use Tone. */',
    'export const Color = defineEnum(// primary',
    '{',
    '\t/** @deprecated Too loud. */',
    '\tRED:    0x1, // first',
    '\tGREEN: 2, // 1 << 1',
    '\t"DARK-BLUE": 3,',
    '\tTEXT /* odd */ : "text"',
    '}, { name: "Color" });',
    '/** @deprecated Use Tone. */',
    'export type Color = EnumValue<typeof Color>;',
    'export const  spaced = "é" ;',
  );
  const encodings = {
    plain: (text) => Buffer.from(text),
    marked: (text) => Buffer.from(`\uFEFF${text}`),
    little: (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
    big: (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
    legacy: (text) => Buffer.from(text, 'latin1'),
  };

  test('keeps its comments, layout, line ends, encoding and mode', () => {
    const files = Object.entries(encodings).map(([name, encode]) => [`${name}.ts`, encode(before)]);
    const folder = project('text', Object.fromEntries(files));
    chmodSync(join(folder, 'plain.ts'), 0o755);
    convertIn(folder);
    expect(read(folder, 'plain.ts')).toBe(after);
    expect(statSync(join(folder, 'plain.ts')).mode & 0o777).toBe(0o755);
    for (const [name, encode] of Object.entries(encodings))
      expect(readFileSync(join(folder, `${name}.ts`))).toEqual(encode(after));
  });

  test('gets its import below a shebang, a directive and the comments of the file', () => {
    const heads = [
      '#!/usr/bin/env node\n',
      "'use client';\n",
      '// @ts-nocheck\n',
      '/// <reference lib="es2022" />\n',
    ];
    const folder = project(
      'heads',
      Object.fromEntries(heads.map((head, index) => [`${index}.ts`, head + COLOR])),
    );
    convertIn(folder);
    heads.forEach((head, index) =>
      expect(read(folder, `${index}.ts`).startsWith(`${head}import {`)).toBe(true),
    );
  });
});

test('--dry-run writes nothing, and its diff gives what a real run writes', async () => {
  const files = converted.flatMap(({ code, files = {} }, index) =>
    Object.entries({ 'main.ts': `export {};\n\n\n\n${code}`, ...files }).map(([name, text]) => [
      `${index}/${name}`,
      text,
    ]),
  );
  const marked = `\uFEFF${COLOR}${'//\n'.repeat(9)}let c = Color.RED;`.replaceAll('\n', '\r\n');
  const folder = project('diff', { ...Object.fromEntries(files), 'marked.ts': marked });
  const original = contentsOf(folder);
  const { json, text } = convertIn(folder, { dryRun: true });
  expect(contentsOf(folder)).toEqual(original);
  expect(json.written).toBe(false);

  expect(convertIn(folder).json.converted).toEqual(json.converted);
  expect(convertIn(folder).json.files).toEqual([]);
  const patch = join(folder, 'node_modules/change.diff');
  writeFileSync(patch, text);
  await succeed('git', ['init', '--quiet', '--separate-git-dir', 'node_modules/git'], folder);
  await succeed('git', ['apply', '--reverse', patch], folder);
  rmSync(join(folder, '.git'));
  expect(contentsOf(folder)).toEqual(original);
});

test('an enum is left where the parser had to guess', () => {
  const folder = project('syntax', { 'color.ts': 'export enum Color {\n RED\n GREEN\n}' });
  expect(convertIn(folder).json.left).toMatchObject([
    { reason: 'Its file has a syntax error.', cause: { line: 3 } },
  ]);
});

test('paths choose declarations, and uses are mended everywhere', () => {
  const folder = project('paths', {
    'a/color.ts': COLOR,
    'b/size.ts':
      "import { Color } from '../a/color';\nexport enum Size { S }\nexport type Red = Color.RED;",
  });
  const { json, exitCode } = convertIn(folder, {}, ['a']);
  expect([exitCode, json.converted, json.left]).toEqual([
    0,
    [{ name: 'Color', file: 'a/color.ts', line: 3 }],
    [],
  ]);
  expect(read(folder, 'b/size.ts')).toContain(
    'enum Size { S }\nexport type Red = typeof Color.RED',
  );
  expect(convertIn(folder, {}, ['**/s*.ts']).json.converted).toMatchObject([{ name: 'Size' }]);
});

describe('a monorepo that was never built', () => {
  const monorepo = (name) => {
    const options = { composite: true, outDir: 'dist', rootDir: 'src' };
    const folder = project(name, {
      'tsconfig.json': '{ "files": [], "references": [{ "path": "app" }] }',
      'lib/package.json': '{ "name": "lib", "main": "dist/index.js", "types": "dist/index.d.ts" }',
      'lib/tsconfig.json': tsconfig(options),
      'lib/src/index.ts': `export * from './color';\nexport const count = (n: number) => n;`,
      'lib/src/color.ts': COLOR,
      'app/package.json': '{ "name": "app", "private": true }',
      'app/tsconfig.json': tsconfig(options, { references: [{ path: '../lib' }] }),
      'app/src/main.ts':
        "import { Color, count } from 'lib';\nexport const c: Color = count(1);\nexport const name = `${Color[c]}`;\nexport enum Size { S }",
    });
    symlinkSync(join(folder, 'lib'), join(folder, 'node_modules/lib'), 'junction');
    return folder;
  };

  test('converts across its references', async () => {
    const folder = monorepo('references');
    const { json } = convertIn(folder);
    expect(read(folder, 'app/src/main.ts')).toMatch(/count\(1\) as Color;\n.*Color\.tryKeyOf\(c\)/);
    expect(json.notes).toContainEqual({
      kind: 'public',
      enum: 'Color',
      file: 'lib/src/color.ts',
      line: 3,
    });
    expect(json.next.join()).toMatch(/enumerant" in app.*enumerant" in lib|in lib.*in app/);
    await succeed(process.execPath, [tool('typescript7/bin/tsc'), '--build'], folder);
  });

  test('leaves the enums of a package that lacks enumerant', () => {
    const folder = monorepo('half-installed');
    mkdirSync(join(folder, 'app/node_modules'));
    renameSync(join(folder, 'node_modules/enumerant'), join(folder, 'app/node_modules/enumerant'));
    const { json, exitCode } = convertIn(folder);
    expect([exitCode, json.converted, json.left]).toMatchObject([
      1,
      [{ name: 'Size' }],
      [{ name: 'Color' }],
    ]);
    expect(json.next.join()).toContain('"npm install enumerant" in lib');
  });
});

describe('compiler options', () => {
  const expectConverted = (name, files, options) => {
    const folder = project(name, files, options);
    const { json } = convertIn(folder);
    expect(json.left).toEqual([]);
    expect(compile(folder, { erasableSyntaxOnly: !options.verbatimModuleSyntax }).errors).toEqual(
      [],
    );
    return { folder, json };
  };

  test('isolatedDeclarations gets written types', () => {
    const code = `/** Doc. */\n${COLOR}export const all: object[] = [Color, Color];\nenum Twice { A, B = A }\nexport type T = Twice;`;
    const { folder } = expectConverted(
      'isolated',
      { 'color.ts': code },
      { isolatedDeclarations: true, declaration: true },
    );
    expect(read(folder, 'color.ts')).toContain(
      '/** Doc. */\nexport const Color: Enum<typeof ColorMembers> = defineEnum(',
    );
  });

  test('verbatimModuleSyntax gets require in CommonJS', () => {
    const files = {
      'a.cts': 'enum Color { RED }\nexport = { red: Color.RED };',
      'b.mts': COLOR,
      'c.mts': "import { Color } from './b.mjs';\nexport enum Next { A = Color.GREEN + 1 }",
    };
    const { folder } = expectConverted('verbatim', files, {
      verbatimModuleSyntax: true,
      module: 'nodenext',
    });
    expect(read(folder, 'a.cts')).toContain("import enumerant = require('enumerant');");
    expect(read(folder, 'c.mts')).toContain("import './b.mjs';");
  });

  test('JavaScript files are mended without types', () => {
    const files = {
      'color.ts': COLOR,
      'a.js':
        "import { Color } from './color';\n/** @type {Color.RED} */\nexport const red = Color.RED;\n/** @type {keyof typeof Color} */\nexport const key = 'RED';\nexport const names = [Color[1], Object.keys(Color)];",
    };
    const { folder } = expectConverted('javascript', files, {
      allowJs: true,
      checkJs: true,
      outDir: 'out',
    });
    expect(read(folder, 'a.js')).toContain('[Color.tryKeyOf(1), Object.keys(toNativeEnum(Color))]');
    expect(read(folder, 'a.js')).toContain("{import('enumerant').EnumKey<typeof Color>}");
  });

  test('CommonJS files get require, and keep their behaviour', () => {
    const uses = [
      "const { E } = require('./e');\nprint(E[1], Object.keys(E));",
      "'use strict';\nconst E = require('./e').E, F = require('./e').E;\nprint(E[1], F[0], Object.keys(F));",
      "const { E: F } = require('./e'), all = require('./e');\nconst toNativeEnum = 1;\nprint(F[toNativeEnum], Object.keys(all.E));",
      "const all = require('./e');\nprint(Object.values(all));",
      "print(Object.values(require('./e')));",
      "const { E } = require('./e');\nmodule.exports = { E };\nprint(E[1]);",
    ];
    const cases = uses.map((text) => ({
      code: "import './use';",
      files: { 'e.ts': 'export enum E { A, B }', 'use.js': text },
    }));
    const { results } = convertCases('commonjs', cases, {
      options: { allowJs: true, outDir: 'out' },
    });
    for (const result of results) expect(result.printedAfter()).toEqual(result.printedBefore());
    expect(results.map(({ left }) => left.length)).toEqual([0, 0, 0, 1, 1, 1]);
    expect(results[1].text).toContain(
      "'use strict';\nconst { toNativeEnum } = require('enumerant');",
    );
    expect(results[5].left[0].reason).toMatch(/exports it again/);
  });

  test.each([
    ['cjs', { module: 'nodenext' }],
    ['js', { module: 'nodenext' }],
    ['cjs', { module: 'preserve', moduleResolution: 'bundler' }],
    ['js', { moduleDetection: 'force' }],
  ])(
    'a CommonJS .%s file gets require under %o, where it counts as a module',
    (ending, options) => {
      const old = `old.${ending}`;
      const files = {
        'e.ts': 'export enum E { A, B }',
        [old]: "const { E } = require('./e');\nexports.names = () => Object.keys(E);",
        'main.ts': `import { names } from './${old}';\nnames();`,
      };
      const { folder } = expectConverted('as-module', files, {
        ...options,
        allowJs: true,
        outDir: 'out',
      });
      expect(read(folder, old)).toMatch(/^const \{ toNativeEnum \} = require\('enumerant'\);/);
    },
  );

  test('decorator metadata under isolatedModules is listed', () => {
    const code = `${COLOR}declare const Column: PropertyDecorator;\nexport class Row { @Column color!: Color }`;
    const options = {
      isolatedModules: true,
      experimentalDecorators: true,
      emitDecoratorMetadata: true,
    };
    expect(expectConverted('metadata', { 'row.ts': code }, options).json.notes).toMatchObject([
      { kind: 'metadata' },
    ]);
  });

  test('a lib setting that is too old for enumerant leaves all', () => {
    const folder = project('old-lib', { 'color.ts': COLOR }, { lib: ['es5'], skipLibCheck: false });
    expect(convertIn(folder).json.left[0].reason).toMatch(/newer lib setting/);
  });
});

test.each(['typescript54', 'typescript59'])('works from %s', async (compiler) => {
  const files = converted.flatMap(({ code, files = {} }, index) =>
    Object.entries({ 'main.ts': `${code}\nexport {};`, ...files }).map(([name, text]) => [
      `${index}/${name}`,
      text,
    ]),
  );
  const folder = project(compiler, Object.fromEntries(files), {
    experimentalDecorators: true,
    noEmit: true,
  });
  symlinkSync(tool(compiler), join(folder, 'node_modules/typescript'), 'junction');
  expect(convertIn(folder, { const: true }).json.left).toEqual([]);
  const { stdout } = await execute(process.execPath, [tool(`${compiler}/bin/tsc`)], folder);
  expect(stdout.match(/error TS\d+/g)).toHaveLength(
    converted.filter(({ errors }) => errors).length,
  );
});

test('no file is changed when one cannot be written', () => {
  const folder = project('unwritable', {
    'a.ts': COLOR,
    'b.ts': COLOR,
    [`b.ts.${process.pid}.tmp/keep.txt`]: 'kept',
  });
  const original = contentsOf(folder);
  expect(() => convertIn(folder)).toThrow(/"b.ts" cannot be written.*No file was changed/);
  expect(contentsOf(folder)).toEqual(original);
});

test('a terminal shows progress, and a file that is edited meanwhile stops the writing', () => {
  const folder = project('progress', { 'a.ts': COLOR, 'b.ts': COLOR });
  const shown = [];
  const write = vi.spyOn(process.stderr, 'write').mockImplementation((text) => {
    if (text.includes('Checking')) writeFileSync(join(folder, 'b.ts'), '// Edited.');
    return shown.push(text) > 0;
  });
  const { isTTY } = process.stderr;
  process.stderr.isTTY = true;
  try {
    expect(() => convertIn(folder)).toThrow(/changed during the conversion/);
  } finally {
    process.stderr.isTTY = isTTY;
    write.mockRestore();
  }
  expect(shown.join()).toMatch(/Reading the project.*file 3 of 3/s);
  expect([read(folder, 'a.ts'), read(folder, 'b.ts')]).toEqual([COLOR, '// Edited.']);
});

test('the built command converts, and runs none of the project', async () => {
  const folder = project('built', { 'src/color.ts': `${COLOR}throw new Error('It ran.');` });
  const input = [join(root, 'dist/cli.cjs'), 'convert', '--json'];
  const report = JSON.parse(await succeed(process.execPath, input, join(folder, 'src')));
  expect(report).toMatchObject({ ok: true, written: true, files: ['color.ts'] });
});

test('the report says what was converted, what was left and what to do next', async () => {
  const folder = project('report', {
    'package.json': '{ "name": "paint", "exports": "./dist/index.js" }',
    'index.ts': `export enum Color { RED, GREEN }
export const parse = (text: string): Color => Number(text);
export const names = Object.keys(Color);
export const enum Size { SMALL }
export enum Random { SEED = Math.random() }
`,
    'App.vue': "<script setup>\nimport { Color } from './index';\n</script>",
  });
  await expect(convertIn(folder, { dryRun: true }).text).toMatchFileSnapshot(
    '../../messages/convert-report.txt',
  );
});

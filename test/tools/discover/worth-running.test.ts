import { expect, test } from 'vitest';
import { worthRunning } from '../../../src/tools/discover/load/worth-running.js';
import { scratch } from '../../support/files.js';

const ELSEWHERE = {
  'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./lib/*"] } } }',
  'lib/status.ts': `import { defineEnum } from 'enumerant';
export const Status = defineEnum(['a']), All = { Status };
export const listing = (...keys) => defineEnum(keys);
export const createEnum = listing;`,
  'lib/index.ts': "export * from './status.js'; export * from './index';",
  'lib/util.ts': "import './status'; export const start = () => 1, createFeatureFlags = start;",
  'node_modules/shared/index.js': "__exportStar(require('./status'), exports);",
  'node_modules/shared/status.js': "exports.Status = (0, enumerant_1.defineEnum)(['a']);",
};

const isRun = (name, text) => {
  const folder = scratch('worth-running', { ...ELSEWHERE, [name]: text });
  return worthRunning(folder, [name], () => false).length > 0;
};

test.each([
  ['resetPhoneNumbers.ts', 'reset();'],
  ['resetPhoneNumbers.ts', "import { start } from './lib/util'; export const done = start();"],
  ['sync-enums.ts', "import { Status } from './lib'; export const first = Status.a; sync();"],
  [
    'sync-enums.ts',
    "import { Status } from './lib'; const s = serve(); export const a = Status.a;",
  ],
  [
    'sync-enums.ts',
    "import { Status } from './lib'; export function sync() { return Status; } sync();",
  ],
  ['enum-server.ts', "import { Status } from './lib'; export default serve({ Status });"],
  ['enums.ts', "export type { Status } from './lib'; export { type All } from './lib'; serve();"],
  ['enums.ts', "export { readFile } from 'node:fs'; export { gone } from 'gone'; serve();"],
  ['server.ts', '// defineEnum\n/* @Entity, pgTable */ serve();'],
  ['server.ts', "serve('😀 defineEnum(', `new Schema ${1} enumCodec`, /defineFlags/);"],
  ['server.cjs', "#!/usr/bin/env node\n'defineEnum'; serve(\"import { pick } from 'enumerant'\");"],
  ['server.ts', "@Controller('defineEnum') class A { @Inject() b!: B; constructor(@C() c) {} }"],
  ['page.js', "render(<p>It's defineEnum</p>);"],
  ['server.ts', "serve(<string>'defineEnum');"],
  ['page.tsx', "render(<p title='pgTable'>It's defineEnum</p>);"],
  ['server.ts', "import { createFeatureFlags } from './lib/util'; serve(createFeatureFlags());"],
])('%s is not run: %s', (name, text) => {
  expect(isRun(name, text)).toBe(false);
});

test.each([
  ['a.ts', "const url = '//', quote = /'/; export const A = defineEnum(['a']); // '"],
  ['a.ts', 'export const text = `${(A = defineEnum([]))}`;'],
  ['a.tsx', "const p = <p>It's</p>; export const A = defineEnum(['a']);"],
  ['a.cjs', "const { pick } = require('enumerant'); exports.A = pick(B, ['a']);"],
  ['a.ts', "import { text } from 'drizzle-orm/pg-core';"],
  ['a.ts', '@Entity() export class A { @Column() id!: number; }'],
  ['a.ts', "import { createEnum } from '@/status'; export const all = [createEnum('a')];"],
  [
    'a.ts',
    "import { listing } from './lib'; function makeEnum() { const e = listing(); return e; } export const all = [makeEnum()];",
  ],
  ['broken.ts', 'export const A = defineEnum(['],
  ['enums.ts', "export * from './lib';"],
  ['enums.ts', "export { Status as State } from 'shared'; log();"],
  [
    'enums.ts',
    "import { Status } from '@/index'; export const Enums = Object.freeze({ Status } as const);",
  ],
  ['enums.ts', "import { All } from './lib'; export const State = All.Status;"],
  ['enums.ts', "import * as lib from './lib'; const { Status } = lib; export { Status }; log();"],
  ['enums.mts', "export const { Status } = await import('./lib');"],
  ['enums.cjs', "module.exports = { ...require('shared') };"],
  [
    'a.enum.ts',
    "import { listing } from './lib'; const of = (k) => listing(k); export default of('a');",
  ],
  ['a.enum.ts', "import * as e from 'enumerant'; export const A = e.omit(B, ['a']);"],
])('%s is run: %s', (name, text) => {
  expect(isRun(name, text)).toBe(true);
});

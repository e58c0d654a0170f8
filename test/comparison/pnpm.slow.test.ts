// A pnpm workspace in which `levels` defines an enum, and other packages pass it on to `app`.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { writeFiles } from '../support/files.js';
import { execute, succeed, tool } from '../support/processes.js';
import { copyPackage, settings, suiteTool } from './project.js';

// Outside the repository, where no parent folder can supply enumerant.
const folder = mkdtempSync(join(tmpdir(), 'enumerant-pnpm-'));
afterAll(() => rmSync(folder, { recursive: true }));

const levels = { levels: 'workspace:*' };
const enumerant = { enumerant: 'file:../../enumerant' };
const inferred = `import { Level } from 'levels'; export const Passed = Level;`;

const middles = {
  inferred: [inferred, levels],
  'as-const': [`import { Plain } from 'levels'; export const Passed = Plain;`, levels],
  dependent: [inferred, { ...levels, ...enumerant }],
  annotated: [`import { Level } from 'levels'; export const Passed: typeof Level = Level;`, levels],
  're-exported': [`export { Level as Passed } from 'levels';`, levels],
};

function writePackage(name, source, dependencies) {
  const manifest = { name, type: 'module', exports: './built/index.js', dependencies };
  const compilerOptions = { ...settings, declaration: true, outDir: 'built' };
  writeFiles(join(folder, 'packages', name), {
    'package.json': JSON.stringify(manifest),
    'tsconfig.json': JSON.stringify({ compilerOptions, files: ['index.ts'] }),
    'index.ts': source,
  });
}

/** The compiler's errors, if any. */
async function compile(name, compiler, ...flags) {
  const input = [tool(`${compiler}/bin/tsc`), ...flags];
  return (await execute(process.execPath, input, join(folder, 'packages', name))).stdout;
}

beforeAll(async () => {
  copyPackage(join(folder, 'enumerant'));
  writeFiles(folder, { 'package.json': '{}', 'pnpm-workspace.yaml': 'packages: [packages/*]' });
  writePackage(
    'levels',
    `import { defineEnum } from 'enumerant';
    export const Level = defineEnum({ LOW: 1, HIGH: 2 });
    export const Plain = { LOW: 1, HIGH: 2 } as const;`,
    enumerant,
  );
  for (const [name, [source, dependencies]] of Object.entries(middles)) {
    writePackage(name, source, dependencies);
    const use = `import { Passed } from '${name}'; Passed.MISSPELT;`;
    writePackage(`app-${name}`, use, { [name]: 'workspace:*' });
  }
  const flags = ['--offline', '--no-frozen-lockfile', '--config.update-notifier=false'];
  await succeed(
    process.execPath,
    [suiteTool('pnpm/bin/pnpm.cjs'), 'install', '--store-dir', join(folder, 'store'), ...flags],
    folder,
  );
  expect(await compile('levels', 'typescript7')).toBe('');
});

test('without the dependency, TypeScript 6 passes the enum on as any', async () => {
  expect(await compile('inferred', 'typescript')).toBe('');
  expect(await compile('app-inferred', 'typescript7')).toBe('');
  expect(await compile('app-inferred', 'typescript7', '--skipLibCheck', 'false')).toContain(
    "Cannot find module 'enumerant'",
  );
});

test('without the dependency, TypeScript 7 refuses to pass it on', async () => {
  expect(await compile('inferred', 'typescript7')).toContain("'Passed' cannot be named");
});

test.each(
  ['as-const', 'dependent', 'annotated', 're-exported'].flatMap((name) => [
    [name, 'typescript'],
    [name, 'typescript7'],
  ]),
)('the %s package keeps the type, built by %s', async (name, compiler) => {
  expect(await compile(name, compiler)).toBe('');
  expect(await compile(`app-${name}`, 'typescript7')).toContain("'MISSPELT' does not exist");
});

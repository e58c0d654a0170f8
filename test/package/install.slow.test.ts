import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { root, writeFiles } from '../support/files.js';
import { execute, succeed, tool } from '../support/processes.js';

// Outside the project, so that nothing resolves from its node_modules.
const folder = mkdtempSync(join(tmpdir(), 'enumerant-'));
const app = join(folder, 'app');
const node = (file, cwd = app) => succeed(process.execPath, [file], cwd);
const install = (from, into) =>
  succeed(
    'npm',
    ['install', '--prefer-offline', '--no-audit', from],
    writeFiles(into, { 'package.json': '{}' }),
  );
let tarball;

beforeAll(async () => {
  // Packed from a copy without scripts, since `prepare` would rebuild dist under the other tests.
  const manifest = { ...JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')), scripts: {} };
  const copy = writeFiles(join(folder, 'copy'), { 'package.json': JSON.stringify(manifest) });
  for (const name of ['dist', 'LICENSE', 'README.md'])
    cpSync(join(root, name), join(copy, name), { recursive: true });
  tarball = join(copy, (await succeed('npm', ['pack', '--silent'], copy)).trim());
  await install(tarball, app);
});
afterAll(() => rmSync(folder, { recursive: true }));

test('brings no other package, and the notices of what it bundles', () => {
  expect(readdirSync(join(app, 'node_modules')).filter((name) => !name.startsWith('.'))).toEqual([
    'enumerant',
  ]);
  expect(
    readFileSync(join(app, 'node_modules/enumerant/dist/THIRD-PARTY-NOTICES.md'), 'utf8'),
  ).toMatch(/## type-fest[^]*## ts-toolbelt/);
});

test('the ESM and CommonJS builds run, and know each other’s enums and errors', async () => {
  writeFiles(app, {
    'both.mjs': `import { createRequire } from 'node:module';
      const require = createRequire(import.meta.url);
      const entries = ['', '/schema', '/storage', '/model'].map((entry) => 'enumerant' + entry);
      const esm = Object.assign({}, ...(await Promise.all(entries.map((entry) => import(entry)))));
      const cjs = Object.assign({}, ...entries.map(require));
      for (const [maker, user] of [[esm, cjs], [cjs, esm]]) {
        const Color = maker.defineEnum({ RED: 1, GREEN: 2 });
        let error;
        try { Color.from(3); } catch (thrown) { error = thrown; }
        const { issues } = user.enumSchema(maker.defineFlags(['r']))['~standard'].validate(2);
        console.log(maker.EnumError !== user.EnumError, user.isEnum(Color), error instanceof user.EnumError,
          user.next(Color, Color.coerce('red')), user.snapshot(maker.enumCodec(Color)).store, issues.length);
      }`,
  });
  expect(await node('both.mjs')).toBe('true true true 2 value 1\n'.repeat(2));
});

test.each(['typescript54', 'typescript59', 'typescript', 'typescript7'])(
  'a consumer compiles on %s',
  async (compiler) => {
    const consumer = readFileSync(join(root, 'test/package/consumer.ts'));
    const compilerOptions = {
      strict: true,
      skipLibCheck: false,
      declaration: true,
      module: 'nodenext',
      target: 'es2022',
      lib: ['es2022'],
      types: [],
      outDir: 'out',
      rootDir: '.',
      ...(compiler !== 'typescript54' && { erasableSyntaxOnly: true }),
    };
    const project = writeFiles(join(app, compiler), {
      'esm.mts': consumer,
      'cjs.cts': consumer,
      'tsconfig.json': JSON.stringify({ compilerOptions }),
    });
    await succeed(process.execPath, [tool(`${compiler}/bin/tsc`)], project);

    const declarations = readFileSync(join(project, 'out/esm.d.mts'), 'utf8')
      .replace(/\s+/g, ' ')
      .replaceAll("'", '"');
    expect(declarations).toContain(
      'const Color: import("enumerant").Enum<{ readonly RED: 1; readonly GREEN: 2; }, {}, {}>;',
    );
    expect(declarations).not.toMatch(/node_modules|dist\//);
  },
);

test('publint and attw are clean', async () => {
  expect(
    await succeed(process.execPath, [tool('publint/src/cli.js'), tarball, '--strict']),
  ).toContain('All good!');
  expect(
    await succeed(process.execPath, [tool('@arethetypeswrong/cli/dist/index.js'), tarball]),
  ).toContain('No problems found');
});

test('the installed command locks, checks and contains what a module does', async () => {
  const enumerant = (line) =>
    execute(join(app, 'node_modules/.bin/enumerant'), line.split(' '), app);
  const module = (names) => ({
    'tsconfig.json': '{ "compilerOptions": { "paths": { "~/*": ["./lib/*"] } } }',
    'lib/names.ts': `export const names = ${JSON.stringify(names)} as const;`,
    'enums.ts': `import { auto, defineEnum } from 'enumerant'; import { names } from '~/names';
      console.log('noise'); setInterval(() => {}, 1000); export const Status = defineEnum(auto(names));`,
    'quits.cjs': 'process.exit(0);',
  });
  writeFiles(app, module(['A', 'B']));
  expect([
    (await enumerant('lock enums.ts')).exitCode,
    (await enumerant('check enums.ts')).exitCode,
  ]).toEqual([0, 0]);
  writeFiles(app, module(['B', 'A']));
  const { exitCode, stdout, stderr } = await enumerant('check enums.ts --json');
  expect([exitCode, JSON.parse(stdout).changes[0].type, stderr]).toEqual([1, 'swapped', 'noise\n']);
  expect((await enumerant('sql enums.ts --table t --column c')).stdout).toContain(
    'WHEN 0 THEN 1 WHEN 1 THEN 0',
  );
  expect(await enumerant('check quits.cjs')).toMatchObject({
    exitCode: 2,
    stderr: expect.stringMatching(/ended the process/),
  });
  expect([
    (await enumerant('generate Size small')).exitCode,
    (await enumerant('generate Size small')).exitCode,
  ]).toEqual([0, 2]);
});

test('installs from a git URL', { timeout: 900_000 }, async () => {
  // A repository of the working tree, so that uncommitted changes are tested too.
  const repository = join(folder, 'repository');
  const files = (await succeed('git', ['ls-files', '--cached', '--others', '--exclude-standard']))
    .trim()
    .split('\n');
  for (const file of files.filter((each) => existsSync(join(root, each))))
    cpSync(join(root, file), join(repository, file));
  const identity = [
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.invalid',
    '-c',
    'commit.gpgsign=false',
  ];
  for (const step of [['init'], ['add', '.'], [...identity, 'commit', '-m', 'test']])
    await succeed('git', step, repository);

  const user = join(folder, 'from-git');
  await install(`git+${pathToFileURL(repository)}`, user);
  writeFiles(user, {
    'main.cjs': "console.log(require('enumerant').defineEnum(['a']).coerce('A'))",
  });
  expect(await node('main.cjs', user)).toBe('a\n');
});

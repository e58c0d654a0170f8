import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'tsup';

const entries = {
  index: 'index',
  schema: 'schema/index',
  storage: 'storage',
  model: 'model/index',
  drizzle: 'adapters/drizzle/index',
  typeorm: 'adapters/typeorm/index',
  mongoose: 'adapters/mongoose/index',
  globals: 'globals',
};
const common = { config: false, silent: true, target: 'es2022' };
const TYPES = '.tmp/declarations';

const buildLibrary = () =>
  build({
    ...common,
    entry: Object.fromEntries(
      Object.entries(entries).map(([name, path]) => [name, `src/${path}.ts`]),
    ),
    format: ['esm', 'cjs'],
    platform: 'neutral',
    splitting: true,
  });

// Its libraries are devDependencies, which tsup bundles.
const buildCommand = () =>
  build({
    ...common,
    entry: { cli: 'src/cli/main.ts' },
    format: 'cjs',
    platform: 'node',
    shims: true,
    removeNodeProtocol: false,
  });

// One build for each entry. A shared chunk would hold types that users' own declaration files
// refer to but cannot import.
async function buildTypes(name, path) {
  await build({
    ...common,
    entry: { [name]: `${TYPES}/${path}.d.ts` },
    format: 'esm',
    dts: { only: true, resolve: true, compilerOptions: { ignoreDeprecations: '6.0' } },
  });
  // The manuals of type-fest's inlined types would be most of the file.
  const text = readFileSync(`dist/${name}.d.ts`, 'utf8').replace(
    /^\/\*\*[^]*?\*\/\n/gm,
    (comment) => (comment.includes("from 'type-fest'") ? '' : comment),
  );
  for (const extension of ['d.ts', 'd.cts']) writeFileSync(`dist/${name}.${extension}`, text);
}

function writeNotices() {
  const licences = [
    'type-fest/license-mit',
    'ts-toolbelt/LICENSE',
    'commander/LICENSE',
    'jiti/LICENSE',
    'tinyglobby/LICENSE',
    'tinyglobby/node_modules/fdir/LICENSE',
    'tinyglobby/node_modules/picomatch/LICENSE',
  ];
  const notices = licences.map(
    (file) => `## ${file.split('/').at(-2)}\n\n${readFileSync(`node_modules/${file}`, 'utf8')}`,
  );
  const heading = `# Third-party notices

The declaration files inline types from type-fest and ts-toolbelt. cli.cjs bundles commander,
tinyglobby with fdir and picomatch, and jiti, which itself includes Babel and other MIT-licensed code.
`;
  writeFileSync('dist/THIRD-PARTY-NOTICES.md', [heading, ...notices].join('\n'));
}

for (const folder of ['dist', TYPES]) rmSync(folder, { recursive: true, force: true });
const emit = [
  '--noEmit',
  'false',
  '--noCheck',
  '--emitDeclarationOnly',
  '--rootDir',
  'src',
  '--outDir',
  TYPES,
];
// `--types=index,model` builds only those declarations, and `--types=` none.
const chosen = process.argv.find((flag) => flag.startsWith('--types='))?.split(/[=,]/);
const typed = Object.entries(entries).filter(([name]) => chosen?.includes(name) ?? true);
if (typed.length > 0)
  execFileSync(process.execPath, ['node_modules/typescript7/bin/tsc', ...emit], {
    stdio: 'inherit',
  });
await Promise.all([
  buildLibrary(),
  buildCommand(),
  ...typed.map(([name, path]) => buildTypes(name, path)),
]);
writeNotices();

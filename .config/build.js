import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { build } from 'tsup';
import { linkPublicTypes } from './link-public-types.js';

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

async function buildLibrary() {
  await build({
    ...common,
    entry: {
      ...Object.fromEntries(
        Object.entries(entries).map(([name, path]) => [name, `src/${path}.ts`]),
      ),
      // Only to give the planners a chunk of their own, which a bundle with just a codec leaves out.
      migrations: 'src/migrations/index.ts',
    },
    format: ['esm', 'cjs'],
    platform: 'neutral',
    splitting: true,
  });
  for (const file of ['dist/migrations.js', 'dist/migrations.cjs']) rmSync(file);
  // These imports only order the chunks, which have no side effects, and esbuild warns users of each.
  for (const name of Object.keys(entries)) {
    const file = `dist/${name}.js`;
    writeFileSync(file, readFileSync(file, 'utf8').replace(/^import "\.\/chunk-\w+\.js";\n/gm, ''));
  }
}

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

async function bundleTypes(name, source, outDir) {
  await build({
    ...common,
    entry: { [name]: source },
    outDir,
    format: 'esm',
    dts: { only: true, resolve: true, compilerOptions: { ignoreDeprecations: '6.0' } },
  });
  return readFileSync(`${outDir}/${name}.d.ts`, 'utf8');
}

/** Reading type-fest takes seconds, so the types that we use are cut out of it once for all entries. */
async function extractBorrowedTypes() {
  const imports = /^import type \{(.+)\} from ['"]type-fest['"];/gm;
  const exports = new Set();
  for (const path of readdirSync(TYPES, { recursive: true })) {
    if (!path.endsWith('.d.ts')) continue;
    const file = join(TYPES, path);
    const text = readFileSync(file, 'utf8').replace(imports, (_, names) => {
      for (const name of names.split(','))
        exports.add(`export type { ${name.trim()} } from 'type-fest';`);
      return `import type {${names}} from './${'../'.repeat(path.split(sep).length - 1)}borrowed.js';`;
    });
    writeFileSync(file, text);
  }
  writeFileSync(`${TYPES}/used.d.ts`, [...exports].join('\n'));
  const bundled = await bundleTypes('borrowed', `${TYPES}/used.d.ts`, TYPES);
  // The manuals of type-fest's types would be most of each file.
  const text = bundled.replace(/^\/\*\*[^]*?\*\/\n/gm, (comment) =>
    comment.includes("from 'type-fest'") ? '' : comment,
  );
  writeFileSync(`${TYPES}/borrowed.d.ts`, text);
}

// One build for each entry. A shared chunk would hold types that users' own declaration files
// refer to but cannot import.
async function buildTypes(chosen) {
  if (chosen.length === 0) return;
  const emit = `--noEmit false --noCheck --emitDeclarationOnly --rootDir src --outDir ${TYPES}`;
  execFileSync(process.execPath, ['node_modules/typescript7/bin/tsc', ...emit.split(' ')], {
    stdio: 'inherit',
  });
  await extractBorrowedTypes();
  const bundles = await Promise.all(
    chosen.map(async ([name, path]) => [
      name,
      await bundleTypes(name, `${TYPES}/${path}.d.ts`, 'dist'),
    ]),
  );
  for (const [name, textFor] of linkPublicTypes(bundles)) {
    writeFileSync(`dist/${name}.d.ts`, textFor('js'));
    writeFileSync(`dist/${name}.d.cts`, textFor('cjs'));
  }
}

function writeNotices() {
  const licences = [
    'type-fest/license-mit',
    'ts-toolbelt/LICENSE',
    'commander/LICENSE',
    'diff/LICENSE',
    'jiti/LICENSE',
    'tinyglobby/LICENSE',
    'tinyglobby/node_modules/fdir/LICENSE',
    'tinyglobby/node_modules/picomatch/LICENSE',
  ];
  const notices = licences.map(
    (file) => `## ${file.split('/').at(-2)}\n\n${readFileSync(`node_modules/${file}`, 'utf8')}`,
  );
  const heading = `# Third-party notices

The declaration files inline types from type-fest and ts-toolbelt. cli.cjs bundles commander, diff,
tinyglobby with fdir and picomatch, and jiti, which itself includes Babel and other MIT-licensed code.
`;
  writeFileSync('dist/THIRD-PARTY-NOTICES.md', [heading, ...notices].join('\n'));
}

for (const folder of ['dist', TYPES]) rmSync(folder, { recursive: true, force: true });
// `--types=index,model` builds only those declarations, and `--types=` none.
const typed = process.argv.find((flag) => flag.startsWith('--types='))?.split(/[=,]/);
await Promise.all([
  buildLibrary(),
  buildCommand(),
  buildTypes(Object.entries(entries).filter(([name]) => typed?.includes(name) ?? true)),
]);
writeNotices();

import { builtinModules } from 'node:module';
import { dirname, join, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const source = fileURLToPath(new URL('../src', import.meta.url));

/** The folders of `src/`. Each may import only from those before it. */
const layers = [
  'core',
  'toolkit',
  'flags',
  'schema',
  'storage',
  'model',
  'snapshots',
  'dialects',
  'migrations',
  'adapters',
  'tools/shared',
  'tools/discover',
  'tools/lock',
  'tools/verify',
  'tools/migrate',
  'tools/generate',
  'tools/convert',
  'cli',
];

const runsInNode = (folder) => /^(tools|cli)\b/.test(folder);

const layerRule = {
  create: (context) => {
    const { filename } = context;
    const layerOf = (path) =>
      layers.findIndex((folder) => path.startsWith(join(source, folder, sep)));
    const own = layerOf(filename);
    const check = (node) => {
      const path = node.source?.value;
      if (!path?.startsWith('.')) return;
      const other = layerOf(resolve(dirname(filename), path));
      if (other > own)
        context.report({ node, message: `${layers[own]}/ may not import ${layers[other]}/.` });
    };
    return {
      ImportDeclaration: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
      ImportExpression: check,
    };
  },
};

const folderRules = layers.map((folder) => {
  const orms = folder === 'adapters' ? '|drizzle-orm|typeorm|mongoose' : '';
  const patterns = [{ regex: '^enumerant', message: 'Import the file itself.' }];
  const rules = { 'layout/layers': 'error', 'no-restricted-imports': ['error', { patterns }] };
  if (!runsInNode(folder)) {
    patterns.push(
      {
        regex: `^node:|^(${builtinModules.join('|')})$`,
        message: 'Only tools/ and cli/ import from Node.',
      },
      {
        regex: `^(?!\\.|type-fest$|ts-toolbelt$${orms})`,
        message: 'Users install no other package.',
      },
    );
    rules['no-restricted-globals'] = ['error', 'process', 'Buffer', 'require', 'globalThis'];
  }
  return { files: [`src/${folder}/**`], rules };
});

const databaseName = 'Literal[value=/^(postgres|sqlite|mysql)$/]';

export default defineConfig(
  { ignores: ['dist', 'coverage', '.tmp'] },
  js.configs.recommended,
  typescript.configs.strict,
  { files: ['**/*.js'], languageOptions: { globals: globals.node } },
  {
    files: ['src/**'],
    plugins: { layout: { rules: { layers: layerRule } } },
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: `:matches(BinaryExpression, SwitchCase) > ${databaseName}`,
          message: 'Ask the dialect, and do not compare its name.',
        },
      ],
      // `{}` is how "no aliases" and "no options" read in users' hovers.
      '@typescript-eslint/no-empty-object-type': ['error', { allowObjectTypes: 'always' }],
      'no-eval': 'error',
      'no-new-func': 'error',
      '@typescript-eslint/explicit-module-boundary-types': 'error',
    },
  },
  folderRules,
);

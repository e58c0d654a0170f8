import { builtinModules } from 'node:module';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const mayImport = {
  core: [],
  toolkit: ['core'],
  flags: ['core'],
  schema: ['core', 'toolkit', 'flags'],
  storage: ['core', 'flags'],
  model: ['core', 'toolkit', 'storage'],
  migrations: ['core', 'flags', 'storage'],
  adapters: ['core', 'toolkit', 'storage', 'migrations', 'model'],
  convert: ['core'],
  cli: [
    'core',
    'toolkit',
    'flags',
    'schema',
    'storage',
    'migrations',
    'model',
    'adapters',
    'convert',
  ],
};

const folderRules = Object.entries(mayImport).map(([folder, allowed]) => {
  const forbidden = Object.keys(mayImport).filter(
    (other) => other !== folder && !allowed.includes(other),
  );
  const orms = folder === 'adapters' ? '|drizzle-orm|typeorm|mongoose' : '';
  const patterns = [
    {
      regex: `^(\\.\\./)+(${[...forbidden, 'src'].join('|')})/|^enumerant`,
      message: `${folder}/ may import ${allowed.join(', ') || 'no other folder'}.`,
    },
  ];
  const rules = { 'no-restricted-imports': ['error', { patterns }] };
  if (folder !== 'cli' && folder !== 'convert') {
    patterns.push(
      {
        regex: `^node:|^(${builtinModules.join('|')})$`,
        message: 'Only cli/ and convert/ import from Node.',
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

export default defineConfig(
  { ignores: ['dist', 'coverage', '.tmp'] },
  js.configs.recommended,
  typescript.configs.strict,
  { files: ['**/*.js'], languageOptions: { globals: globals.node } },
  {
    files: ['src/**'],
    rules: {
      // `{}` is how "no aliases" and "no options" read in users' hovers.
      '@typescript-eslint/no-empty-object-type': ['error', { allowObjectTypes: 'always' }],
      'no-eval': 'error',
      'no-new-func': 'error',
      '@typescript-eslint/explicit-module-boundary-types': 'error',
    },
  },
  folderRules,
);

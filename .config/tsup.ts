import { defineConfig } from 'tsup';

const entry = {
  index: 'src/index.ts',
};

export default defineConfig([
  { entry, format: ['esm', 'cjs'], target: 'es2022', platform: 'neutral', splitting: true },
  // One build for each entry's types. A shared chunk would hold types that users' declaration
  // files refer to but cannot import.
  ...Object.entries(entry).map(([name, path]) => ({
    entry: { [name]: path },
    format: ['esm' as const, 'cjs' as const],
    dts: {
      only: true,
      resolve: true,
      compilerOptions: { ignoreDeprecations: '6.0' },
    },
  })),
]);

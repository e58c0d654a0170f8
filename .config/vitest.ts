import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const root = fileURLToPath(new URL('..', import.meta.url));

export default defineConfig({
  root,
  // Tests import the package by name and get the source, so that coverage counts it.
  resolve: {
    alias: [
      { find: /^enumerant$/, replacement: `${root}src/index.ts` },
      { find: /^enumerant\/(storage|globals)$/, replacement: `${root}src/$1.ts` },
      {
        find: /^enumerant\/(drizzle|typeorm|mongoose)$/,
        replacement: `${root}src/adapters/$1/index.ts`,
      },
      { find: /^enumerant\/(\w+)$/, replacement: `${root}src/$1/index.ts` },
    ],
  },
  test: {
    include: ['test/**/*.test.ts'],
    // The default leaves one core idle, which is half of a small machine.
    maxWorkers: '100%',
    setupFiles: ['test/support/seed.ts'],
    // Generous, because they only catch a hang: no test asserts on time.
    testTimeout: 600_000,
    hookTimeout: 600_000,
    coverage: {
      include: ['src/**/*.ts'],
      reporter: ['text'],
      skipFull: true,
      thresholds: { branches: 95 },
    },
  },
});

import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { expect, test, vi } from 'vitest';

// This file lies outside versions/, so that a name here means what it means in src/. A mock lasts
// for its whole test file, so each version has a file of its own.
const { resolve } = createRequire(new URL('versions/package.json', import.meta.url));
const load = (path) => import(/* @vite-ignore */ pathToFileURL(path).href);

/** From now on, importing TypeORM gives the package of this name in versions/. */
export function useTypeorm(name) {
  vi.doMock('typeorm', async () => ({ ...(await load(resolve(name))).default }));
  test(`${name} is in use`, async () =>
    expect((await import('typeorm')).Raw).toBe((await load(resolve(name))).default.Raw));
}

/** The same for Drizzle, with the drivers that test/support/databases.ts uses. */
export function useDrizzle(name) {
  const loadPart = (part) => load(resolve(name + part).replace(/\.cjs$/, '.js'));
  for (const part of ['', '/pg-core', '/sqlite-core', '/mysql-core', '/sql-js'])
    vi.doMock(`drizzle-orm${part}`, () => loadPart(part));
  for (const part of ['/node-postgres', '/pglite', '/mysql2']) {
    vi.doMock(`drizzle-orm${part}`, async () => {
      const { drizzle } = await loadPart(part);
      // The one call that every version has.
      return { drizzle: (client, options) => drizzle({ client, ...options }) };
    });
  }
  test(`${name} is in use`, async () =>
    expect((await import('drizzle-orm')).sql).toBe((await loadPart('')).sql));
}

import { createRequire } from 'node:module';
import { expect, test, vi } from 'vitest';
import { HIGH, Level } from '../stores.js';

const shim = createRequire(import.meta.url)('typeorm/typeorm-model-shim.js');
const names = Object.keys(await import('typeorm')).filter((name) => name !== 'default');
const exporting = (make) => Object.fromEntries(names.map((name) => [name, make(name)]));

test.each([
  ['an automock', exporting(() => vi.fn())],
  // Vitest throws for an export that is missing, where a bundler gives undefined.
  ['the browser shim', exporting((name) => shim[name])],
])('enumColumn works where TypeORM is %s', async (_, typeorm) => {
  vi.resetModules();
  vi.doMock('typeorm', () => typeorm);
  const { enumColumn } = await import('enumerant/typeorm');
  const column = enumColumn(Level, { store: 'key', default: HIGH });
  expect([column.default, column.transformer.to(HIGH)]).toEqual(['HIGH', 'HIGH']);
});

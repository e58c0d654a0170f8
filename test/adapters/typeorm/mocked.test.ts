import { createRequire } from 'node:module';
import { expect, test, vi } from 'vitest';
import { HIGH, Level } from '../stores.js';

const shim = createRequire(import.meta.url)('typeorm/typeorm-model-shim.js');
const automock = { Raw: vi.fn(), FindOperator: vi.fn(), DataSource: vi.fn() };

test.each([
  ['a mock', automock],
  // Vitest throws for an export that is missing, where a bundler gives undefined.
  ['the browser shim', { Raw: undefined, FindOperator: undefined, DataSource: undefined, ...shim }],
])('enumColumn works where TypeORM is %s', async (_, typeorm) => {
  vi.resetModules();
  vi.doMock('typeorm', () => typeorm);
  const { enumColumn } = await import('enumerant/typeorm');
  const column = enumColumn(Level, { store: 'key', default: HIGH });
  expect([column.default, column.transformer.to(HIGH)]).toEqual(['HIGH', 'HIGH']);
});

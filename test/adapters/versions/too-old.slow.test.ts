import { defineEnum } from 'enumerant';
import { expect, test } from 'vitest';
import { useDrizzle, useTypeorm } from '../use-version.js';

useTypeorm('typeorm-0.2');
useDrizzle('drizzle-orm-0.31');
const Status = defineEnum(['draft']);

test('TypeORM 0.2 is refused when a column is made', async () => {
  const { enumColumn } = await import('enumerant/typeorm');
  expect(() => enumColumn(Status)).toThrow(/older than 0\.3.*Upgrade TypeORM/s);
});

test('Drizzle 0.31 is refused when a column is made', async () => {
  const { pgEnumColumn } = await import('enumerant/drizzle');
  expect(() => pgEnumColumn('c', Status)).toThrow(/0\.44 or later.*Upgrade drizzle-orm/s);
});

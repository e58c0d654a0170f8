import { hidden } from '../../core/internals.js';
import { specOf } from '../column-spec.js';
import type { DrizzleSpec } from './dialect.js';

const parametersOf = (column: unknown): unknown =>
  (column as { config?: { customTypeParams?: unknown } } | undefined)?.config?.customTypeParams;

export const findDrizzleSpec = (column: unknown): DrizzleSpec | undefined =>
  hidden(parametersOf(column), '~column') as DrizzleSpec | undefined;

export const drizzleSpecOf = (column: unknown): DrizzleSpec =>
  specOf(parametersOf(column), column, 'pgEnumColumn, sqliteEnumColumn or mysqlEnumColumn');

import { defineEnum } from 'enumerant';
import { mysqlEnumColumn } from 'enumerant/drizzle';
import { planCreation, snapshot } from 'enumerant/storage';
import { expect, test } from 'vitest';
import { attempt } from '../../../src/core/attempt.js';

const refusalOf = (action) => attempt(action).code;

test.each([
  [['a', 'a '], 'text', 'UNREPRESENTABLE'],
  [['a ', 'a'], 'text', 'UNREPRESENTABLE'],
  [['a ', 'b'], 'text', undefined],
  // MySQL pads with spaces alone.
  [['a ', 'a\t'], 'text', undefined],
  [['a ', 'b'], 'enum', 'UNREPRESENTABLE'],
  [['', 'b'], 'enum', 'UNREPRESENTABLE'],
  [['a', 'A'], 'enum', undefined],
])('an adapter and a plan agree on %j as %s', ([A, B], sqlType, code) => {
  const Kind = defineEnum({ A, B });
  const columns = [{ table: 't', column: 'kind', sqlType }];
  expect(refusalOf(() => mysqlEnumColumn('kind', Kind, { type: sqlType }))).toBe(code);
  expect(refusalOf(() => planCreation(snapshot(Kind), { dialect: 'mysql', columns }))).toBe(code);
});

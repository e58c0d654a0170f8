import { defineEnum } from 'enumerant';
import { enumCodec, planCreation, snapshot } from 'enumerant/storage';
import { expect, test } from 'vitest';
import { attempt } from '../../src/core/attempt.js';
import { readEntry } from '../../src/tools/lock/read-entry.js';

const refusalOf = (action) => attempt(action).code;

const Level = defineEnum(['low', 'high']);
const column = { table: 'tasks', column: 'level' };

const inCodec = (columns) => refusalOf(() => enumCodec(Level, { columns }));
const inPlan = (columns, dialect = 'postgres') =>
  refusalOf(() => planCreation(snapshot(Level), { dialect, columns }));
const isLockable = (columns) =>
  typeof readEntry({ name: 'Level', module: 'a.ts', ...snapshot(Level), columns }) === 'object';

test.each([{ sqlType: 'varchar' }, { array: 1 }, { schema: null }, { nullable: true }])(
  'a codec, a plan and the lock file all refuse %o',
  (fault) => {
    const columns = [{ ...column, ...fault }];
    expect(inCodec(columns)).toBe('INVALID_ARGUMENT');
    expect(inPlan(columns)).toBe('INVALID_ARGUMENT');
    expect(isLockable(columns)).toBe(false);
  },
);

test('each takes only its own extra fields', () => {
  const [defined, marked] = [[{ ...column, definitions: [] }], [{ ...column, mark: 'm' }]];
  expect([inCodec(defined), inPlan(defined), isLockable(defined)]).toEqual([
    'INVALID_ARGUMENT',
    undefined,
    false,
  ]);
  expect([inCodec(marked), inPlan(marked), isLockable(marked)]).toEqual([
    'INVALID_ARGUMENT',
    'INVALID_ARGUMENT',
    true,
  ]);
});

test('the lock file is read even if its columns could not be migrated', () => {
  expect(isLockable([column, column, { table: '', column: '', default: 'gone' }])).toBe(true);
});

test('names that differ in case are one column only in SQLite', () => {
  const columns = [column, { ...column, column: 'LEVEL' }];
  expect(inCodec(columns)).toBeUndefined();
  expect(inPlan(columns)).toBeUndefined();
  expect(inPlan(columns, 'sqlite')).toBe('INVALID_ARGUMENT');
});

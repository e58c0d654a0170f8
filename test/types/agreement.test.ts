// Generated calls are run, and the compiler checks that each result belongs to its declared type.
import { expect, test } from 'vitest';
import { enumCalls, flagsCalls, withoutGenerator } from './agreement/calls.js';
import { check } from './agreement/check.js';
import { paths } from './agreement/runtime.js';
import { expectAgreement } from './agreement/suite.js';
import { exportsOf, helperNames } from './surface.js';

test('results belong to their declared types', () =>
  expectAgreement('typescript', { seed: 1, rounds: 1 }));

test('every function has a generator, or a reason for having none', () => {
  const covered = { ...enumCalls, ...flagsCalls, ...withoutGenerator };
  const exported = paths.flatMap(exportsOf);
  expect([...exported, ...helperNames].filter((name) => !(name in covered))).toEqual([]);
});

test('planted lies are caught, and the truth is not', async () => {
  const faults = {
    'first(E)': undefined,
    E: undefined,
    'first(E) as 2': 'wrong type',
    '(maybe && !perhaps ? 2 : 1) as 1': 'wrong type',
    'first(E) as never': 'wrong type',
    '[1] as never[]': 'wrong type',
    'E as typeof E & { C: 3 }': 'wrong type',
    'E as unknown as Record<string, string>': 'wrong type',
    'first(E) as any': 'any',
    '[{ a: 1 as any }]': 'any',
    'E.tryFrom(1, 2)': 'not callable',
  };
  const calls = Object.keys(faults).map((name) => ({ name, statements: [], expression: name }));
  const statements = ['const E = defineEnum({ A: 1, B: 2 });'];
  const { failures } = await check('agreement-planted', 'typescript7', [{ statements, calls }]);
  expect(Object.fromEntries(failures.map(({ name, fault }) => [name, fault]))).toEqual(faults);
});

import { test } from 'vitest';
import { expectAgreement } from './agreement/suite.js';

test.each([
  ['typescript54', { seed: 2, rounds: 1 }],
  ['typescript', { seed: 3, rounds: 1 }],
  ['typescript7', { seed: 4, rounds: 4 }],
])('results belong to their declared types in %s', expectAgreement);

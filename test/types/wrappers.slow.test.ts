import { test } from 'vitest';
import { ORM_ENTRIES, PLAIN_ENTRIES } from './wrappers/bodies.js';
import { expectWrappersToWork } from './wrappers/check.js';

// wrappers.test.ts has TypeScript 7.
test.each(['typescript54', 'typescript59'])(
  'a wrapper gives the type of the direct call on %s',
  (compiler) => expectWrappersToWork(compiler, PLAIN_ENTRIES),
);

test.each(['typescript54', 'typescript59', 'typescript7'])(
  'so does one for an ORM on %s',
  (compiler) => expectWrappersToWork(compiler, ORM_ENTRIES, { skipLibCheck: true }),
);

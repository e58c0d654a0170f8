import { Raw } from 'typeorm';
import { fail } from '../../core/error.js';

/** The transformer knows an operator by this mark, which came with 0.3.0. */
export const checkTypeormVersion = (): void => {
  // TypeORM's browser shim has no Raw, and a mocked one returns nothing. Neither runs a query.
  const operator = (Raw as typeof Raw | undefined)?.('');
  if (typeof operator !== 'object' || '@instanceof' in operator) return;
  fail({
    code: 'INVALID_ARGUMENT',
    problem: 'This version of TypeORM is older than 0.3, and its filters would not be encoded.',
    expected: 'TypeORM 0.3 or 1',
    resolution: 'Upgrade TypeORM, or convert values yourself with enumCodec.',
  });
};

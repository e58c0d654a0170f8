import { fail } from './error.js';
import { show } from './wording.js';

/**
 * For the `default` of a `switch`: a missed case is a compile error that shows its value, and
 * throws `UNHANDLED_MEMBER` at run time.
 */
export function assertNever(value: never): never {
  return fail({
    code: 'UNHANDLED_MEMBER',
    problem: `${show(value)} was not handled.`,
    expected: 'a case for every member',
    resolution: 'Add a case for it, or check the input with from().',
    input: value,
  });
}

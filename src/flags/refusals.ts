import { candidatesOf } from '../core/coerce.js';
import type { Fault } from '../core/error.js';
import { isText, itemsOf } from '../core/guards.js';
import { coercionRefusal, refusal, suggestKey } from '../core/refusals.js';
import { listOf, printable } from '../core/wording.js';
import { isBitSet } from './check-flags.js';
import type { FlagsTable } from './read-flags.js';

const typeOf = ({ isBig }: FlagsTable): string => (isBig ? 'bigint' : 'number');

const adviceOn = (flags: FlagsTable, input: unknown): string => {
  if (isBitSet(input, flags.isBig))
    return `No flag names ${BigInt(input) & ~flags.all}: leave those bits out, or declare them.`;
  if (isText(input) || isBitSet(input, !flags.isBig))
    return `Use a ${typeOf(flags)}, or coerce(), which reads a ${typeof input}.`;
  if (itemsOf(input)) return 'Use coerce(), which reads an array.';
  if (Number.isInteger(input) && (input as number) < 0)
    return 'Use combine() and complement(), since | and ~ can give negative numbers.';
  return input === undefined
    ? "Check the spelling of the flag's name."
    : 'Use one of these, or 0 for none.';
};

/** For an input that is not exactly a set of these flags. */
export const setRefusal = (flags: FlagsTable, input: unknown): Fault => {
  const singles = listOf(flags.singles, ([key, bit]) => `${printable(key)} (${bit})`);
  return refusal(flags.table, {
    input,
    role: 'flag set',
    expected: `a ${typeOf(flags)} that combines ${singles}`,
    suggestion: suggestKey(flags.table, input),
    resolution: adviceOn(flags, input),
  });
};

/** For the first part that is neither a name nor a set. The caller has found that there is one. */
export const partRefusal = (
  flags: FlagsTable,
  parts: readonly unknown[],
  tryFrom: (input: unknown) => unknown,
): Fault => {
  const part = parts.find((each) =>
    isText(each) ? candidatesOf(flags.table, each).length !== 1 : tryFrom(each) === undefined,
  );
  return isText(part) ? coercionRefusal(flags.table, part) : setRefusal(flags, part);
};

import type { Fault } from '../core/error.js';
import { isText } from '../core/guards.js';
import type { Internals } from '../core/internals.js';
import { coercionRefusal, keyRefusal, valueRefusal } from '../core/refusals.js';
import type { EnumPrimitive } from '../core/types/definition.js';
import type { FlagsInternals } from '../flags/internals.js';
import { partsOf } from '../flags/read-set.js';
import { partRefusal, setRefusal } from '../flags/refusals.js';
import type { SchemaOptions } from './types.js';

/** Reads one value, key or set. Neither function builds an error, since bad input is common. */
export type ItemReader = {
  readonly tryItem: (input: unknown) => EnumPrimitive | undefined;
  /** Why `tryItem` found nothing. */
  readonly refusalOf: (input: unknown) => Fault;
};

const DECIMAL = /^(0|-?[1-9][0-9]{0,1023})$/;

export const itemReaderOf = (
  { table, helpers }: Internals | FlagsInternals,
  flags: FlagsInternals | undefined,
  { accept, bigint }: SchemaOptions,
): ItemReader => {
  if (accept === 'key') {
    return {
      tryItem: (input) => table.values[table.names.get(input as string) as number],
      refusalOf: (input) => keyRefusal(table, input),
    };
  }
  if (accept === 'any') {
    return {
      tryItem: helpers.tryCoerce,
      refusalOf: (input) =>
        flags
          ? partRefusal(flags, partsOf(flags, input), helpers.tryFrom)
          : coercionRefusal(table, input),
    };
  }
  const isDecimal = (input: unknown): input is string =>
    bigint === 'string' && isText(input) && DECIMAL.test(input);
  return {
    tryItem: (input) =>
      (isDecimal(input) ? helpers.tryFrom(BigInt(input)) : undefined) ?? helpers.tryFrom(input),
    refusalOf: (input) =>
      flags
        ? setRefusal(flags, flags.isBig && isDecimal(input) ? BigInt(input) : input)
        : valueRefusal(table, input),
  };
};

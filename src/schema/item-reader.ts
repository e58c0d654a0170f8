import type { Fault } from '../core/error.js';
import { isText } from '../core/guards.js';
import type { Internals } from '../core/internals.js';
import { coercionRefusal, refusal, suggestKey, valueRefusal } from '../core/refusals.js';
import { itemAt, type Table } from '../core/table.js';
import type { EnumPrimitive } from '../core/types/definition.js';
import { listOf, printable } from '../core/wording.js';
import type { FlagsInternals } from '../flags/internals.js';
import { partsOf } from '../flags/read-set.js';
import { partRefusal, setRefusal } from '../flags/refusals.js';
import { mayCoerce } from './may-coerce.js';
import type { SchemaOptions } from './types.js';

/** Reads one value, key or set. Neither function builds an error, since bad input is common. */
export type ItemReader = {
  readonly tryItem: (input: unknown) => EnumPrimitive | undefined;
  /** Why `tryItem` found nothing. */
  readonly refusalOf: (input: unknown) => Fault;
};

const DECIMAL = /^(0|-?[1-9][0-9]{0,1023})$/;

const keyReader = (table: Table): ItemReader => {
  const expected = listOf(table.keys, printable);
  return {
    tryItem: (input) => itemAt(table.values, table.names.get(input as string)),
    // `keyRefusal`, but for the list of keys, which is written only once.
    refusalOf: (input) =>
      refusal(table, { role: 'key', expected, input, suggestion: suggestKey(table, input) }),
  };
};

const coercingReader = ({ table, helpers }: Internals): ItemReader => ({
  tryItem: (input) =>
    helpers.tryFrom(input) ?? (mayCoerce(table, input) ? helpers.tryCoerce(input) : undefined),
  refusalOf: (input) =>
    mayCoerce(table, input) ? coercionRefusal(table, input) : valueRefusal(table, input),
});

const coercingSetReader = (flags: FlagsInternals): ItemReader => ({
  tryItem: flags.helpers.tryCoerce,
  refusalOf: (input) => partRefusal(flags, partsOf(flags, input), flags.helpers.tryFrom),
});

const valueReader = (internals: Internals | FlagsInternals, bigintsAsText: boolean): ItemReader => {
  const { tryFrom } = internals.helpers;
  const isDecimal = (input: unknown): input is string =>
    bigintsAsText && isText(input) && DECIMAL.test(input);
  return {
    tryItem: (input) => (isDecimal(input) ? tryFrom(BigInt(input)) : undefined) ?? tryFrom(input),
    refusalOf: (input) =>
      'isBig' in internals
        ? setRefusal(internals, internals.isBig && isDecimal(input) ? BigInt(input) : input)
        : valueRefusal(internals.table, input),
  };
};

export const itemReaderOf = (
  internals: Internals | FlagsInternals,
  { accept = 'value', bigint }: SchemaOptions,
): ItemReader => {
  if (accept === 'key') return keyReader(internals.table);
  if (accept === 'value') return valueReader(internals, bigint === 'string');
  return 'isBig' in internals ? coercingSetReader(internals) : coercingReader(internals);
};

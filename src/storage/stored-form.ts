import { fail } from '../core/error.js';
import { isText } from '../core/guards.js';
import { internalsOf } from '../core/internals.js';
import type { Table } from '../core/table.js';
import type { EnumPrimitive } from '../core/types/definition.js';
import { flagsInternalsOf, type FlagsInternals } from '../flags/internals.js';
import { notASet, respelt } from '../flags/read-set.js';
import { columnTypeOf, type ColumnType } from './column-type.js';
import { createReader, unpadded, type Reader } from './reader.js';
import { checkStore, storedForms } from './store.js';
import type { Store, StoreOption } from './types.js';

/** How an enum or flags look in a column. */
export type StoredForm = {
  readonly table: Table;
  readonly flags: FlagsInternals | undefined;
  /** `'value'` for an attribute too, since neither a rename nor a move changes what is stored. */
  readonly store: Store;
  /** The attribute that is stored, if one is. */
  readonly attribute: string | undefined;
  /** By ordinal. */
  readonly stored: readonly EnumPrimitive[];
  readonly type: ColumnType;
  /** Throws for anything but a value. */
  readonly write: (value: unknown) => EnumPrimitive;
  readonly read: Reader;
};

const flagsForm = (flags: FlagsInternals): StoredForm => ({
  table: flags.table,
  flags,
  store: 'value',
  attribute: undefined,
  stored: flags.table.values,
  type: columnTypeOf([flags.all]),
  // `has`, not `from`: a bit dropped on the way in would be lost on the way out.
  write: (value) => (flags.helpers.has(value) ? flags.helpers.from(value) : notASet(flags, value)),
  read: (raw) => {
    const set =
      isText(raw) && raw.length > 1024
        ? undefined
        : respelt(flags, isText(raw) ? unpadded(raw) : raw);
    return flags.helpers.has(set) ? flags.helpers.from(set) : undefined;
  },
});

const refuseStoreForFlags = ({ table }: FlagsInternals, store: StoreOption): never =>
  fail({
    code: 'INVALID_ARGUMENT',
    problem: `A set of flags has no ${isText(store) ? store : 'attribute'} to store.`,
    expected: 'store: "value", which holds the whole set as one integer',
    resolution: 'Remove the store option.',
    enumName: table.name,
    input: store,
  });

export const storedFormOf = (source: unknown, store: StoreOption): StoredForm => {
  checkStore(store);
  const flags = flagsInternalsOf(source);
  if (flags) return store === 'value' ? flagsForm(flags) : refuseStoreForFlags(flags, store);
  const { table, helpers } = internalsOf(source);
  const stored = storedForms(table, store);
  const attribute = isText(store) ? undefined : store.attribute;
  const type = columnTypeOf(stored);
  return {
    table,
    flags,
    store: isText(store) ? store : 'value',
    attribute,
    stored,
    type,
    write: (value) => stored[helpers.member(value).ordinal] as EnumPrimitive,
    read: createReader(table, stored, type, attribute),
  };
};

import { badArgument } from '../core/arguments.js';
import { fail } from '../core/error.js';
import { foldDecimal } from '../core/fold.js';
import { isPrimitive, isText } from '../core/guards.js';
import { internalsOf } from '../core/internals.js';
import { aliasesOf, type Table } from '../core/table.js';
import type { EnumPrimitive } from '../core/types/definition.js';
import { printable, show, titleOf } from '../core/wording.js';
import { flagsInternalsOf, type FlagsInternals } from '../flags/internals.js';
import { notASet, respelt } from '../flags/read-set.js';
import { columnTypeOf, type ColumnType } from './column-type.js';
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
  /** `undefined` for what no member is stored as. */
  readonly read: (raw: unknown) => EnumPrimitive | undefined;
};

const BOOLEAN_SPELLINGS = { true: ['1', 't'], false: ['0', 'f'] };

// Not a pattern, which would backtrack over a long run of blanks.
const unpadded = (text: string): string => {
  let end = text.length;
  while (text[end - 1] === ' ') end--;
  return text.slice(0, end);
};

/** A number as JavaScript spells it: a numeric column gives `2.00`, a double as text `1e-07`. */
const respell = (text: string, type: ColumnType): string => {
  if (type === 'text' || text.length > 1024) return text;
  return type === 'real' && /^-?\d+(\.\d+)?(e[+-]\d+)?$/.test(text)
    ? `${Number(text)}`
    : foldDecimal(text);
};

const createReader = (
  table: Table,
  stored: readonly EnumPrimitive[],
  type: ColumnType,
  attribute: string | undefined,
): StoredForm['read'] => {
  // Drivers differ in the type that they return, so everything is compared as text.
  const ordinals = new Map<string, number>();
  stored.forEach((form, ordinal) => {
    const twin = ordinals.get(`${form}`);
    if (twin !== undefined) {
      fail({
        code: 'UNREPRESENTABLE',
        problem: `${show(table.keys[twin])} and ${show(table.keys[ordinal])} of ${titleOf(table.name)} would both be stored as ${printable(`${form}`)}.`,
        expected: 'a distinct stored form for each member',
        resolution:
          attribute === undefined
            ? 'Store the keys instead, with store: "key".'
            : `Give each of them its own ${show(attribute)}.`,
        enumName: table.name,
        input: form,
      });
    }
    ordinals.set(`${form}`, ordinal);
    if (type === 'boolean')
      for (const spelling of BOOLEAN_SPELLINGS[`${form as boolean}`])
        ordinals.set(spelling, ordinal);
  });
  // An alias may be a former key or text value, but it was never an attribute.
  for (const [alias] of attribute === undefined ? aliasesOf(table) : []) {
    const ordinal = table.names.get(alias) as number;
    if (isText(stored[ordinal]) && !ordinals.has(alias)) ordinals.set(alias, ordinal);
  }

  return (raw) => {
    if (!isPrimitive(raw)) return undefined;
    // An integer past 2^53 that arrives as a number may have been rounded by the driver.
    if (type !== 'real' && typeof raw === 'number' && Math.abs(raw) >= 2 ** 53) return undefined;
    const text = `${raw}`;
    const bare = unpadded(text);
    const ordinal = ordinals.get(text) ?? ordinals.get(respell(bare, type));
    return table.values[ordinal as number];
  };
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

export const storedFormOf = (source: unknown, store: StoreOption): StoredForm => {
  checkStore(store);
  const flags = flagsInternalsOf(source);
  if (flags)
    return store === 'value' ? flagsForm(flags) : badArgument(store, 'store for flags', '"value"');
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

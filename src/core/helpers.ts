import { attributeRefusal, indexAttribute, type AttributeIndex } from './attribute-search.js';
import { candidatesOf } from './coerce.js';
import { fail, faultLine } from './error.js';
import { dispatch, type Handlers } from './match.js';
import { coercionRefusal, keyRefusal, valueRefusal } from './refusals.js';
import { itemAt, type Member, type Table } from './table.js';
import type { EnumPrimitive as Value } from './types/definition.js';
import type { StandardProps } from './types/standard-schema.js';
import { indexValues, ordinalIn } from './value-index.js';

type Pair = readonly [key: string, value: Value];

/** The helpers as the run time sees them. `EnumHelpers` is the exact view of the same object. */
export type Helpers = {
  readonly size: number;
  readonly keys: () => readonly string[];
  readonly values: () => readonly Value[];
  readonly pairs: () => readonly Pair[];
  readonly members: () => readonly Member[];
  readonly member: (value: unknown) => Member;
  readonly tryMember: (input: unknown) => Member | undefined;
  readonly has: (input: unknown) => boolean;
  readonly hasKey: (input: unknown) => boolean;
  readonly from: (input: unknown) => Value;
  readonly tryFrom: (input: unknown) => Value | undefined;
  readonly fromKey: (input: unknown) => Value;
  readonly tryFromKey: (input: unknown) => Value | undefined;
  readonly keyOf: (value: unknown) => string;
  readonly tryKeyOf: (input: unknown) => string | undefined;
  readonly coerce: (input: unknown) => Value;
  readonly tryCoerce: (input: unknown) => Value | undefined;
  readonly by: (attribute: string, input: unknown) => Value;
  readonly tryBy: (attribute: string, input: unknown) => Value | undefined;
  readonly match: (value: unknown, handlers: Handlers, otherwise?: unknown) => unknown;
  readonly toObject: () => Record<string, Value>;
  readonly [Symbol.iterator]: () => Iterator<Value>;
  readonly '~standard': StandardProps<Value, Value>;
};

const sole = (ordinals: readonly number[]): number | undefined =>
  ordinals.length > 1 ? undefined : ordinals[0];

export const createHelpers = (table: Table): Helpers => {
  // Kept off the table, where a deep freeze of the enum would throw on its typed array.
  const index = indexValues(table.values);
  // V8 checks an import before each call, but trusts a local constant.
  const search = ordinalIn;
  // Built on first use, since many enums never need them.
  let keyList: readonly string[] | undefined;
  let valueList: readonly Value[] | undefined;
  let pairList: readonly Pair[] | undefined;
  const byAttribute = new Map<string, AttributeIndex>();

  const pairs = (): readonly Pair[] =>
    (pairList ??= Object.freeze(
      table.members.map(({ key, value }) => Object.freeze([key, value] as const)),
    ));
  const tryBy = (attribute: string, input: unknown): Value | undefined => {
    const contents = byAttribute.get(attribute) ?? indexAttribute(table, attribute);
    if (contents.size) byAttribute.set(attribute, contents);
    return contents.get(input);
  };
  const tryFrom = (input: unknown): Value | undefined => itemAt(table.values, search(index, input));
  const tryCoerce = (input: unknown): Value | undefined =>
    itemAt(table.values, search(index, input) ?? sole(candidatesOf(table, input)));

  // The hottest helpers call `search`, not each other: where enums share a call site, each closure costs.
  return {
    size: table.keys.length,
    keys: () => (keyList ??= Object.freeze([...table.keys])),
    values: () => (valueList ??= Object.freeze([...table.values])),
    pairs,
    members: () => table.members,
    member: (value) =>
      table.members[search(index, value) ?? fail(valueRefusal(table, value))] as Member,
    tryMember: (input) => itemAt(table.members, search(index, input)),
    has: (input) => search(index, input) !== undefined,
    hasKey: (input) => table.names.has(input as string),
    from: (input) =>
      table.values[search(index, input) ?? fail(valueRefusal(table, input))] as Value,
    tryFrom,
    fromKey: (input) =>
      table.values[table.names.get(input as string) ?? fail(keyRefusal(table, input))] as Value,
    tryFromKey: (input) => itemAt(table.values, table.names.get(input as string)),
    keyOf: (value) =>
      table.keys[search(index, value) ?? fail(valueRefusal(table, value))] as string,
    tryKeyOf: (input) => itemAt(table.keys, search(index, input)),
    coerce: (input) => tryCoerce(input) ?? fail(coercionRefusal(table, input)),
    tryCoerce,
    by: (attribute, input) =>
      tryBy(attribute, input) ?? fail(attributeRefusal(table, attribute, input)),
    tryBy,
    match: (value, handlers, otherwise) =>
      dispatch(table, itemAt(table.keys, search(index, value)), value, handlers, otherwise),
    toObject: () => Object.fromEntries(pairs()),
    [Symbol.iterator]: () => table.values.values(),
    '~standard': {
      version: 1,
      vendor: 'enumerant',
      validate: (input) => {
        const value = tryFrom(input);
        return value === undefined
          ? { issues: [{ message: faultLine(valueRefusal(table, input)) }] }
          : { value };
      },
    },
  };
};

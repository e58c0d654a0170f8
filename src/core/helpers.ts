import { candidatesOf } from './coerce.js';
import { fail, faultLine } from './error.js';
import { notFound } from './lookup-errors.js';
import { coercionRefusal, keyRefusal, valueRefusal } from './refusals.js';
import type { Member, Table } from './table.js';
import type { EnumPrimitive as Value } from './types/definition.js';
import type { StandardProps } from './types/standard-schema.js';
import { indexValues, ordinalIn } from './value-index.js';
import { listOf, show, titleOf } from './wording.js';

type Handler = (value: unknown) => unknown;

/** The helpers as the run time sees them. `EnumHelpers` is the exact view of the same object. */
export type Helpers = {
  readonly size: number;
  readonly keys: () => readonly string[];
  readonly values: () => readonly Value[];
  readonly pairs: () => readonly (readonly [string, Value])[];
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
  readonly match: (value: unknown, handlers: object, otherwise?: Handler) => unknown;
  readonly toObject: () => Record<string, Value>;
  readonly [Symbol.iterator]: () => Iterator<Value>;
  readonly '~standard': StandardProps<Value, Value>;
};

const itemAt = <Item>(list: readonly Item[], ordinal: number | undefined): Item | undefined =>
  ordinal === undefined ? undefined : list[ordinal];

const sole = (ordinals: readonly number[]): number | undefined =>
  ordinals.length > 1 ? undefined : ordinals[0];

const indexAttributes = (table: Table): Map<string, Map<unknown, Value>> => {
  const indexes = new Map<string, Map<unknown, Value>>();
  for (const member of table.members) {
    for (const [attribute, content] of Object.entries(member)) {
      const index = indexes.get(attribute) ?? new Map<unknown, Value>();
      indexes.set(attribute, index.set(content, index.get(content) ?? member.value));
    }
  }
  return indexes;
};

export const createHelpers = (table: Table): Helpers => {
  // Kept off the table, where a deep freeze of the enum would throw on its typed array.
  const index = indexValues(table.values);
  // V8 checks an import before each call, but trusts a local constant.
  const search = ordinalIn;
  // Built on first use, since many enums never need them.
  let keyList: readonly string[] | undefined;
  let valueList: readonly Value[] | undefined;
  let pairList: readonly (readonly [string, Value])[] | undefined;
  let byAttribute: Map<string, Map<unknown, Value>> | undefined;

  // Hot helpers call `search`, not each other: where enums share a call site, each closure costs.
  const from = (input: unknown): Value =>
    table.values[search(index, input) ?? fail(valueRefusal(table, input))] as Value;
  const keyOf = (value: unknown): string =>
    table.keys[search(index, value) ?? fail(valueRefusal(table, value))] as string;
  const fromKey = (input: unknown): Value =>
    table.values[table.names.get(input as string) ?? fail(keyRefusal(table, input))] as Value;
  const pairs = (): readonly (readonly [string, Value])[] =>
    (pairList ??= Object.freeze(
      table.values.map((value, ordinal) =>
        Object.freeze([table.keys[ordinal] as string, value] as const),
      ),
    ));

  const tryCoerce = (input: unknown): Value | undefined =>
    itemAt(table.values, search(index, input) ?? sole(candidatesOf(table, input)));
  const tryBy = (attribute: string, input: unknown): Value | undefined =>
    (byAttribute ??= indexAttributes(table)).get(attribute)?.get(input);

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
    from,
    tryFrom: (input) => itemAt(table.values, search(index, input)),
    fromKey,
    tryFromKey: (input) => itemAt(table.values, table.names.get(input as string)),
    keyOf,
    tryKeyOf: (input) => itemAt(table.keys, search(index, input)),
    coerce: (input) => tryCoerce(input) ?? fail(coercionRefusal(table, input)),
    tryCoerce,
    by: (attribute, input) =>
      tryBy(attribute, input) ??
      notFound(
        table,
        input,
        'UNKNOWN_VALUE',
        show(attribute),
        listOf([...(byAttribute?.get(attribute)?.keys() ?? [])], show),
        [],
      ),
    tryBy,
    match: (value, handlers, otherwise) => {
      let handler: unknown;
      // Every name is checked, so that a misspelt one cannot fall through to `otherwise`.
      for (const [name, candidate] of Object.entries(handlers ?? {})) {
        if (fromKey(name) === value && (!handler || name === keyOf(value))) handler = candidate;
      }
      handler ??= otherwise;
      return typeof handler === 'function'
        ? (handler as Handler)(value)
        : fail({
            code: 'UNHANDLED_MEMBER',
            problem: `${show(keyOf(value))} of ${titleOf(table.name)} has no handler.`,
            expected: 'a function',
            resolution: 'Add one.',
            enumName: table.name,
            input: value,
          });
    },
    toObject: () => Object.fromEntries(pairs()),
    [Symbol.iterator]: () => table.values.values(),
    '~standard': {
      version: 1,
      vendor: 'enumerant',
      validate: (input: unknown) => {
        const value = itemAt(table.values, search(index, input));
        return value === undefined
          ? { issues: [{ message: faultLine(valueRefusal(table, input)) }] }
          : { value };
      },
    },
  };
};

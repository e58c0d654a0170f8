import { badArgument } from '../core/arguments.js';
import { fail } from '../core/error.js';
import { isPrimitive, isRecord, isText } from '../core/guards.js';
import type { Member, Table } from '../core/table.js';
import type { EnumPrimitive } from '../core/types/definition.js';
import { printable, show, titleOf } from '../core/wording.js';
import type { Store, StoreOption } from './types.js';

const STORES: readonly unknown[] = ['value', 'key', 'ordinal'] satisfies Store[];

export function checkStore(store: unknown): asserts store is StoreOption {
  if (STORES.includes(store)) return;
  if (!isRecord(store) || !isText(store.attribute) || Object.keys(store).length > 1)
    badArgument(store, 'value for store', '"value", "key", "ordinal" or { attribute: "name" }');
  if (STORES.includes(store.attribute)) {
    fail({
      code: 'INVALID_ARGUMENT',
      problem: `${show(store.attribute)} is part of every member, not an attribute.`,
      expected: 'the name of an attribute that the definition gives each member',
      resolution: `Write store: ${show(store.attribute)}.`,
      input: store.attribute,
    });
  }
}

const contentOf = (table: Table, member: Member, attribute: string): EnumPrimitive => {
  const content = member[attribute];
  if (isPrimitive(content)) return content;
  const owner = `${printable(member.key)} of ${titleOf(table.name)}`;
  return fail({
    code: 'UNREPRESENTABLE',
    problem:
      content === undefined
        ? `${owner} has no attribute ${show(attribute)} to store.`
        : `The attribute ${show(attribute)} of ${owner} is ${show(content)}, which cannot be stored.`,
    expected: 'a number, text, bigint or boolean on every member',
    resolution: `Give ${printable(member.key)} such a value as its ${show(attribute)}, or store another attribute.`,
    enumName: table.name,
    input: content,
  });
};

/** What the column holds for each member, by ordinal. */
export const storedForms = (table: Table, store: StoreOption): EnumPrimitive[] =>
  table.members.map((member) =>
    isText(store) ? member[store] : contentOf(table, member, store.attribute),
  );

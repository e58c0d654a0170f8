import { fail } from '../core/error.js';
import { internalsOf } from '../core/internals.js';
import { valueRefusal } from '../core/refusals.js';
import { perTable, type Table } from '../core/table.js';
import type { EnumPrimitive } from '../core/types/definition.js';
import { indexValues, ordinalIn, type ValueIndex } from '../core/value-index.js';
import { membersInOrder } from './ordering.js';

/** An enum's values in display order, with an index from each to its place there. */
export type Sequence = {
  readonly source: object;
  readonly table: Table;
  readonly values: readonly EnumPrimitive[];
  readonly places: ValueIndex;
};

const findSequence = /* @__PURE__ */ perTable((source: object): Sequence => {
  const { table } = internalsOf(source);
  const values = membersInOrder(table).map(({ value }) => value);
  return { source, table, values, places: indexValues(values) };
});

// A loop asks about one enum again and again, and finding its sequence would take half of each step.
let latest: Sequence | undefined;

export function sequenceOf(source: object): Sequence {
  return latest && latest.source === source ? latest : (latest = findSequence(source));
}

export function placeIn(sequence: Sequence, value: unknown): number {
  return ordinalIn(sequence.places, value) ?? fail(valueRefusal(sequence.table, value));
}

import { fail } from '../core/error.js';
import { internalsOf } from '../core/internals.js';
import { valueRefusal } from '../core/refusals.js';
import type { Table } from '../core/table.js';
import type { EnumPrimitive } from '../core/types/definition.js';
import { indexValues, ordinalIn } from '../core/value-index.js';
import { membersInOrder } from './ordering.js';

/** An enum's values in display order, with an index from each to its place there. */
export type Sequence = {
  readonly table: Table;
  readonly values: readonly EnumPrimitive[];
  readonly places: ReturnType<typeof indexValues>;
};

const sequences = /* @__PURE__ */ new WeakMap<object, Sequence>();

function addSequence(source: object): Sequence {
  const { table } = internalsOf(source);
  const values = membersInOrder(table).map(({ value }) => value);
  const sequence = { table, values, places: indexValues(values) };
  sequences.set(source, sequence);
  return sequence;
}

export function sequenceOf(source: object): Sequence {
  return sequences.get(source) ?? addSequence(source);
}

export function placeIn(sequence: Sequence, value: unknown): number {
  return ordinalIn(sequence.places, value) ?? fail(valueRefusal(sequence.table, value));
}

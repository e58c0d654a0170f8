import { internalsOf, type Internals } from '../core/internals.js';
import type { EnumPrimitive } from '../core/types/definition.js';
import { requireOrdinal } from './ordinal.js';
import { membersInOrder } from './ordering.js';

/** An enum's values in display order, with the place that each ordinal has there. */
export type Sequence = {
  readonly internals: Internals;
  readonly values: readonly EnumPrimitive[];
  readonly places: readonly number[];
};

const sequences = /* @__PURE__ */ new WeakMap<object, Sequence>();

const createSequence = (source: object): Sequence => {
  const internals = internalsOf(source);
  const members = membersInOrder(internals.table);
  const places = members.map(() => 0);
  members.forEach(({ ordinal }, place) => (places[ordinal] = place));
  const sequence = { internals, values: members.map(({ value }) => value), places };
  sequences.set(source, sequence);
  return sequence;
};

export function sequenceOf(source: object): Sequence {
  return sequences.get(source) ?? createSequence(source);
}

export function placeIn({ internals, places }: Sequence, value: unknown): number {
  return places[requireOrdinal(internals, value)] as number;
}

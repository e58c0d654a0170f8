import { fail } from '../core/error.js';
import { isPrimitive } from '../core/guards.js';
import { internalsOf } from '../core/internals.js';
import type { AnyEnum, MemberValue } from '../core/types/enum.js';
import type { EnumAttributeName } from '../core/types/member.js';
import { checkAttribute } from './attributes.js';
import { membersBy } from './ordering.js';
import { placeIn, sequenceOf } from './sequence.js';

/** A comparator of values for `sort`: by `position` attribute, else by ordinal. */
export function compare<E extends AnyEnum>(
  source: E,
): (left: MemberValue<E>, right: MemberValue<E>) => number;
/* @__NO_SIDE_EFFECTS__ */
export function compare(source: AnyEnum, _left?: unknown, right?: unknown): unknown {
  const sequence = sequenceOf(source);
  // Returned to `sort`, the comparator would pass for a tie. `enums.map(compare)` passes an array.
  if (isPrimitive(right)) {
    fail({
      code: 'INVALID_ARGUMENT',
      problem: 'compare was given values.',
      expected: 'only the enum',
      resolution: 'Use compare(E)(a, b).',
    });
  }
  return (one: unknown, other: unknown) => placeIn(sequence, one) - placeIn(sequence, other);
}

/** The values from `start` to `end` in order, both included. Empty when `end` comes first. */
/* @__NO_SIDE_EFFECTS__ */
export function range<E extends AnyEnum>(
  source: E,
  start: MemberValue<E>,
  end: MemberValue<E>,
): MemberValue<E>[] {
  const sequence = sequenceOf(source);
  return sequence.values.slice(placeIn(sequence, start), placeIn(sequence, end) + 1);
}

/** The values, ascending by key, value or an attribute. Members that lack the attribute come last. */
/* @__NO_SIDE_EFFECTS__ */
export function sorted<E extends AnyEnum>(
  source: E,
  by: 'position' | 'ordinal' | 'key' | 'value' | EnumAttributeName<E> = 'position',
): MemberValue<E>[] {
  const { table } = internalsOf(source);
  if (by !== 'position') checkAttribute(table, by);
  return membersBy(table, by).map(({ value }) => value);
}

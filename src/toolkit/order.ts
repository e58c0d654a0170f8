import { internalsOf } from '../core/internals.js';
import type { AnyEnum, EnumAttributeName, EnumValue } from '../core/types/enum.js';
import { checkAttribute } from './attributes.js';
import { membersBy, orderOf } from './ordering.js';

const placeFinder = (source: AnyEnum): ((value: unknown) => number) => {
  const { table, helpers } = internalsOf(source);
  const { places } = orderOf(table);
  return (value) => places[helpers.member(value).ordinal] as number;
};

/** A comparator of values for `sort`: by `position` attribute, else by ordinal. */
export function compare<E extends AnyEnum>(
  source: E,
): (left: EnumValue<E>, right: EnumValue<E>) => number {
  const placeOf = placeFinder(source);
  return (left, right) => placeOf(left) - placeOf(right);
}

/** The values from `start` to `end` in order, both included. Empty when `end` comes first. */
export function range<E extends AnyEnum>(
  source: E,
  start: EnumValue<E>,
  end: EnumValue<E>,
): EnumValue<E>[] {
  const placeOf = placeFinder(source);
  return sorted(source).slice(placeOf(start), placeOf(end) + 1);
}

/** The values, ascending by key, value or an attribute. Members that lack the attribute come last. */
export function sorted<E extends AnyEnum>(
  source: E,
  by: 'position' | 'ordinal' | 'key' | 'value' | EnumAttributeName<E> = 'position',
): EnumValue<E>[] {
  const { table } = internalsOf(source);
  if (by !== 'position') checkAttribute(table, by);
  return membersBy(table, by).map(({ value }) => value);
}

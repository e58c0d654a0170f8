import { badArgument, checkOptions } from '../core/arguments.js';
import { internalsOf } from '../core/internals.js';
import type { AnyEnum, EnumValue } from '../core/types/enum.js';
import { orderOf } from './ordering.js';

type WrapOptions<Wrap> = {
  /** Go around past either end. */
  readonly wrap?: Wrap;
};

type Walked<E extends AnyEnum, Wrap> = EnumValue<E> | (Wrap extends true ? never : undefined);

const indexIn = (size: number, index: number, options: WrapOptions<boolean> = {}): number => {
  checkOptions(options, { wrap: 'boolean' });
  return options.wrap ? ((index % size) + size) % size : index;
};

const step = (
  source: AnyEnum,
  value: unknown,
  offset: number,
  options?: WrapOptions<boolean>,
): unknown => {
  const { table, helpers } = internalsOf(source);
  const { members, places } = orderOf(table);
  const place = places[helpers.member(value).ordinal] as number;
  return members[indexIn(members.length, place + offset, options)]?.value;
};

/** The first value in order: by `position` attribute, else by ordinal. */
export function first<E extends AnyEnum>(source: E): EnumValue<E> {
  return orderOf(internalsOf(source).table).members[0]?.value as never;
}

/** The last value in order: by `position` attribute, else by ordinal. */
export function last<E extends AnyEnum>(source: E): EnumValue<E> {
  return orderOf(internalsOf(source).table).members.at(-1)?.value as never;
}

/** The value with this ordinal, or `undefined` past an end. */
export function at<E extends AnyEnum, Wrap extends boolean = false>(
  source: E,
  ordinal: number,
  options?: WrapOptions<Wrap>,
): Walked<E, Wrap> {
  const { values } = internalsOf(source).table;
  if (!Number.isInteger(ordinal)) badArgument(ordinal, 'ordinal', 'an integer');
  return values[indexIn(values.length, ordinal, options)] as never;
}

/** The value after this one in order, or `undefined` after the last. */
export function next<E extends AnyEnum, Wrap extends boolean = false>(
  source: E,
  value: EnumValue<E>,
  options?: WrapOptions<Wrap>,
): Walked<E, Wrap> {
  return step(source, value, 1, options) as never;
}

/** The value before this one in order, or `undefined` before the first. */
export function previous<E extends AnyEnum, Wrap extends boolean = false>(
  source: E,
  value: EnumValue<E>,
  options?: WrapOptions<Wrap>,
): Walked<E, Wrap> {
  return step(source, value, -1, options) as never;
}

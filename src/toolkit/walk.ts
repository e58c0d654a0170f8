import { badArgument } from '../core/arguments.js';
import { internalsOf } from '../core/internals.js';
import type { AnyEnum, MemberValue } from '../core/types/enum.js';
import type { Chosen, OptionsParameter, Passed } from '../core/types/options.js';
import { placeIn, sequenceOf } from './sequence.js';

type WrapOptions<Wrap> = {
  /** Go around past either end. */
  readonly wrap?: Wrap;
};

type PastTheEnd<Wrap> = Wrap extends true ? never : undefined;

type Walked<E extends AnyEnum, Wrap, Given extends Passed> =
  MemberValue<E> | PastTheEnd<Chosen<Given, 'wrap', Wrap, false, boolean>>;

/** Checks its one option itself, since `checkOptions` would take ten times as long as the step. */
function wraps(options: WrapOptions<boolean> | undefined): boolean {
  if (options === undefined) return false;
  if (typeof options !== 'object' || options === null)
    badArgument(options, 'options object', '{ wrap: true }');
  for (const name in options) if (name !== 'wrap') badArgument(name, 'option', 'wrap');
  const { wrap = false } = options;
  return typeof wrap === 'boolean' ? wrap : badArgument(wrap, 'value for wrap', 'true or false');
}

function valueAt(values: readonly unknown[], index: number, wrap: boolean): unknown {
  if (index >= 0 && index < values.length) return values[index];
  return wrap ? values.at(index % values.length) : undefined;
}

function step(source: AnyEnum, value: unknown, offset: number, wrap: boolean): unknown {
  const sequence = sequenceOf(source);
  return valueAt(sequence.values, placeIn(sequence, value) + offset, wrap);
}

/** The first value in order: by `position` attribute, else by ordinal. */
/* @__NO_SIDE_EFFECTS__ */
export function first<E extends AnyEnum>(source: E): MemberValue<E> {
  return sequenceOf(source).values[0] as never;
}

/** The last value in order: by `position` attribute, else by ordinal. */
/* @__NO_SIDE_EFFECTS__ */
export function last<E extends AnyEnum>(source: E): MemberValue<E> {
  return sequenceOf(source).values.at(-1) as never;
}

/** The value with this ordinal, or `undefined` past an end. */
export function at<E extends AnyEnum, Wrap extends boolean = false, Given extends Passed = never>(
  source: E,
  ordinal: number,
  ...options: OptionsParameter<Given, WrapOptions<Wrap>>
): Walked<E, Wrap, Given>;
export function at(source: AnyEnum, ordinal: number, options?: WrapOptions<boolean>): unknown {
  const { values } = internalsOf(source).table;
  if (!Number.isInteger(ordinal)) badArgument(ordinal, 'ordinal', 'an integer');
  return valueAt(values, ordinal, wraps(options));
}

/** The value after this one in order, or `undefined` after the last. */
export function next<E extends AnyEnum, Wrap extends boolean = false, Given extends Passed = never>(
  source: E,
  value: MemberValue<E>,
  ...options: OptionsParameter<Given, WrapOptions<Wrap>>
): Walked<E, Wrap, Given>;
export function next(source: AnyEnum, value: unknown, options?: WrapOptions<boolean>): unknown {
  return step(source, value, 1, wraps(options));
}

/** The value before this one in order, or `undefined` before the first. */
export function previous<
  E extends AnyEnum,
  Wrap extends boolean = false,
  Given extends Passed = never,
>(
  source: E,
  value: MemberValue<E>,
  ...options: OptionsParameter<Given, WrapOptions<Wrap>>
): Walked<E, Wrap, Given>;
export function previous(source: AnyEnum, value: unknown, options?: WrapOptions<boolean>): unknown {
  return step(source, value, -1, wraps(options));
}

import type { EnumPrimitive } from './types/definition.js';

/** From value to ordinal: a `Map`, behind two short cuts for integers. */
export type ValueIndex = {
  /** The count of values if they are consecutive integers from `first`, as in most enums; else 0. */
  readonly run: number;
  readonly first: number;
  /**
   * An integer's low bits pick a slot, which holds `value ^ ordinal`. XOR with the same value gives
   * the ordinal back, and with another leaves high bits set. An empty slot leaves all low bits set.
   */
  readonly slots: readonly number[];
  readonly mask: number;
  /** For strings too: an object takes five times as long to miss one that is new to the engine. */
  readonly ordinals: ReadonlyMap<unknown, number>;
};

const isInt32 = (value: unknown): value is number =>
  typeof value === 'number' && (value | 0) === value;

export const indexValues = (
  values: readonly EnumPrimitive[],
  ordinals: ReadonlyMap<unknown, number>,
): ValueIndex => {
  const run = values.every((value, ordinal) => isInt32(value) && value - ordinal === values[0])
    ? values.length
    : 0;
  let mask = 1;
  // Three slots or more for each value keep collisions rare. A run reads none.
  while (!run && mask < values.length * 3) mask += mask + 1;
  const slots = [...Array<undefined>(mask + 1)].map((_, slot) => ~slot);
  for (const [value, ordinal] of ordinals) {
    if (isInt32(value)) slots[value & mask] = value ^ ordinal;
  }
  return { run, first: run && (values[0] as number), slots, mask, ordinals };
};

/** One function for all enums: where several share a call site, a closure for each is slower. */
export const ordinalIn = (index: ValueIndex, value: unknown): number | undefined => {
  if (isInt32(value)) {
    let ordinal = value - index.first;
    // Compared unsigned, so that a negative number is past the end too.
    if (ordinal >>> 0 < index.run) return ordinal;
    if (index.run) return undefined;

    ordinal = (index.slots[value & index.mask] as number) ^ value;
    if (ordinal >>> 0 < index.mask) return ordinal;
    if ((ordinal & index.mask) === index.mask) return undefined;
  }
  return index.ordinals.get(value);
};

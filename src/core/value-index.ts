import type { EnumPrimitive } from './types/definition.js';

/** From value to ordinal in constant time: by one array read for most integers, else by `Map`. */
export type ValueIndex = {
  /**
   * An integer's low bits pick a slot, which holds `(value | mask) ^ ordinal`, or 0 if it is empty.
   * The same XOR gives the ordinal back for that value, and more than any ordinal for another.
   */
  readonly slots: Int32Array;
  readonly mask: number;
  /** Integers whose slot was taken, and all else. An object is slow to miss a newly made string. */
  readonly others: ReadonlyMap<unknown, number>;
};

export const indexValues = (values: readonly EnumPrimitive[]): ValueIndex => {
  // All ones, for three slots or more to each value, which keeps collisions rare.
  const mask = -1 >>> Math.clz32(values.length * 3);
  const slots = new Int32Array(mask + 1);
  const others = new Map<unknown, number>();
  values.forEach((value, ordinal) => {
    if (typeof value === 'number' && (value | 0) === value && !slots[value & mask])
      slots[value & mask] = (value | mask) ^ ordinal;
    else others.set(value, ordinal);
  });
  return { slots, mask, others };
};

/** One function for all enums: where several share a call site, a closure for each is slower. */
export const ordinalIn = (index: ValueIndex, value: unknown): number | undefined => {
  // Not shared with `indexValues`: the build makes a function a `var`, which V8 would check before each call.
  if (typeof value === 'number' && (value | 0) === value) {
    const slot = index.slots[value & index.mask] as number;
    const ordinal = (value | index.mask) ^ slot;
    if (ordinal >>> 0 < index.mask) return ordinal;
    if (!slot) return undefined;
  }
  return index.others.get(value);
};

import type { EnumPrimitive } from './types/definition.js';

const isInt32 = (value: unknown): value is number =>
  typeof value === 'number' && (value | 0) === value;

/** Returns a constant-time search from value to ordinal, and the function that adds to it. */
export const createValueIndex = (
  capacity: number,
): [
  ordinalOf: (value: unknown) => number | undefined,
  add: (value: EnumPrimitive, ordinal: number) => void,
] => {
  // An integer's low bits pick a slot, which holds `value ^ ordinal`. XOR with the same value gives
  // the ordinal back and with any other leaves high bits set, so one array read is the whole lookup.
  const mask = -1 >>> Math.clz32(capacity * 3);
  const slots = Array<number | undefined>(mask + 1);
  // For integers whose slot was taken, and for all other values.
  const others = new Map<unknown, number>();

  return [
    (value) => {
      if (isInt32(value)) {
        const slot = slots[value & mask];
        if (slot === undefined) return slot;
        if (((slot ^ value) & ~mask) === 0) return slot ^ value;
      }
      return others.get(value);
    },
    (value, ordinal) => {
      if (isInt32(value) && slots[value & mask] === undefined)
        slots[value & mask] = value ^ ordinal;
      else others.set(value, ordinal);
    },
  ];
};

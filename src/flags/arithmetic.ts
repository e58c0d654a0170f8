/** A set of flags: a whole number from zero up. */
export type Bits = number | bigint;

/** The bitwise operations on sets of one type. */
export type Arithmetic<Set = Bits> = {
  and(left: Set, right: Set): Set;
  or(left: Set, right: Set): Set;
  xor(left: Set, right: Set): Set;
};

// The operators see only the low 32 bits of a number, so the 21 above them take a second pass.
const LOW_BITS = 0x1_0000_0000;

const join = (high: number, low: number): number => high * LOW_BITS + (low >>> 0);

const isLow = (left: number, right: number): boolean => left < LOW_BITS && right < LOW_BITS;

const numbers: Arithmetic<number> = {
  and: (left, right) =>
    isLow(left, right)
      ? (left & right) >>> 0
      : join((left / LOW_BITS) & (right / LOW_BITS), left & right),
  or: (left, right) =>
    isLow(left, right)
      ? (left | right) >>> 0
      : join((left / LOW_BITS) | (right / LOW_BITS), left | right),
  xor: (left, right) =>
    isLow(left, right)
      ? (left ^ right) >>> 0
      : join((left / LOW_BITS) ^ (right / LOW_BITS), left ^ right),
};

const bigints: Arithmetic<bigint> = {
  and: (left, right) => left & right,
  or: (left, right) => left | right,
  xor: (left, right) => left ^ right,
};

export const arithmeticOf = (isBig: boolean): Arithmetic => (isBig ? bigints : numbers);

/** A set of flags: a whole number from zero up. */
export type Bits = number | bigint;

/** The bitwise operations on sets of one type. */
export type Arithmetic<Set = Bits> = {
  and(left: Set, right: Set): Set;
  or(left: Set, right: Set): Set;
  xor(left: Set, right: Set): Set;
};

const bigints: Arithmetic<bigint> = {
  and: (left, right) => left & right,
  or: (left, right) => left | right,
  xor: (left, right) => left ^ right,
};

/** The operators see only 32 bits of a number, so a larger one goes by way of a bigint. */
function widely(operation: keyof Arithmetic, left: number, right: number): number {
  return Number(bigints[operation](BigInt(left), BigInt(right)));
}

function areNarrow(left: number, right: number): boolean {
  return left >>> 0 === left && right >>> 0 === right;
}

const numbers: Arithmetic<number> = {
  and: (left, right) =>
    areNarrow(left, right) ? (left & right) >>> 0 : widely('and', left, right),
  or: (left, right) => (areNarrow(left, right) ? (left | right) >>> 0 : widely('or', left, right)),
  xor: (left, right) =>
    areNarrow(left, right) ? (left ^ right) >>> 0 : widely('xor', left, right),
};

export const arithmeticOf = (isBig: boolean): Arithmetic => (isBig ? bigints : numbers);

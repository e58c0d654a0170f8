import { fail } from '../core/error.js';
import type { Member, Table } from '../core/table.js';
import { show, titleOf } from '../core/wording.js';

/** A number is exact up to this many bits. */
const NUMBER_BITS = 53;

type Flaw = { readonly flaw: string; readonly expected: string; readonly resolution: string };

const refuseFlag = (table: Table, key: string, { flaw, ...advice }: Flaw): never =>
  fail({
    code: 'INVALID_DEFINITION',
    problem: `The flag ${show(key)}${table.name === undefined ? '' : ` of ${titleOf(table.name)}`} ${flaw}.`,
    ...advice,
    enumName: table.name,
    input: key,
  });

/** Whether the input is a set of bits in that type, declared or not. */
export const isBitSet = (input: unknown, isBig: boolean): input is number | bigint =>
  (isBig ? typeof input === 'bigint' : Number.isSafeInteger(input)) && (input as number) >= 0;

export const checkListLength = (table: Table): void => {
  const firstTooHigh = table.keys[NUMBER_BITS];
  if (firstTooHigh === undefined) return;
  refuseFlag(table, firstTooHigh, {
    flaw: 'has no bit left in a number',
    expected: `at most ${NUMBER_BITS} names in a list`,
    resolution: 'Pass an object of bigints: { A: 1n, B: 2n, … }.',
  });
};

export const checkName = (table: Table, name: string): void => {
  if (!/[,|]|^\s|\s$|^[+-]?[\d.]+$/.test(name)) return;
  refuseFlag(table, name, {
    flaw: 'has a name that coerce could not read back',
    expected: 'a name that is no number and has no comma, | or outer space',
    resolution: 'Rename it.',
  });
};

const adviceOnValue = (value: unknown, isBig: boolean): string => {
  if (typeof value === 'number' || typeof value === 'bigint') {
    if (isBig !== (typeof value === 'bigint'))
      return 'Write every value as a bigint, or every value as a number.';
    if (value < 0) return 'Write 2 ** 31 for 1 << 31, which is negative, and do not use ~.';
    if (value > Number.MAX_SAFE_INTEGER) return 'Write every value as a bigint.';
  }
  return 'Give it a bit, such as 1 or 2.';
};

export const checkMember = (table: Table, member: Member, isBig: boolean): void => {
  const { key, value } = member;
  if (!isBitSet(value, isBig)) {
    refuseFlag(table, key, {
      flaw: `has the value ${show(value)}`,
      expected: 'whole numbers from 0 to 2 ** 53 - 1, or bigints throughout',
      resolution: adviceOnValue(value, isBig),
    });
  }
  if (Object.keys(member).some((name) => !['key', 'value', 'ordinal'].includes(name))) {
    refuseFlag(table, key, {
      flaw: 'has attributes',
      expected: 'a bare number or bigint',
      resolution: 'Keep attributes in an enum, and pass its toObject() to defineFlags.',
    });
  }
};

export const checkCombination = (table: Table, { key, value }: Member, all: bigint): void => {
  const unnamed = BigInt(value) & ~all;
  if (unnamed === 0n) return;
  refuseFlag(table, key, {
    flaw: `has bits that no single flag names (${unnamed})`,
    expected: 'one bit, or a combination of declared flags',
    resolution: 'Declare a flag for each of those bits, or take them out of its value.',
  });
};

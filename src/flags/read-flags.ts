import { checkOptions } from '../core/arguments.js';
import { fail } from '../core/error.js';
import { readDefinition } from '../core/read-definition.js';
import type { Table } from '../core/table.js';
import { show, titleOf } from '../core/wording.js';

export type UnknownBits = 'throw' | 'drop' | 'keep';

/** Checked flags. Bits are held as bigints, since the bitwise operators cut numbers to 32 bits. */
export type FlagsTable = {
  readonly table: Table;
  readonly isBig: boolean;
  readonly unknownBits: UnknownBits;
  readonly all: bigint;
  /** The single flags, lowest bit first. */
  readonly singles: readonly (readonly [key: string, bit: bigint])[];
};

export const isSingleBit = (bits: bigint): boolean => bits > 0n && (bits & (bits - 1n)) === 0n;

/** Whether the input is a set of bits in that type, declared or not. */
export const isBitSet = (input: unknown, isBig: boolean): input is number | bigint =>
  (isBig ? typeof input === 'bigint' : Number.isSafeInteger(input)) && (input as number) >= 0;

export const readFlags = (definition: unknown, options: object): FlagsTable => {
  checkOptions(options, {
    name: 'any',
    aliases: 'any',
    duplicates: 'any',
    unknownBits: ['throw', 'drop', 'keep'],
  });
  const { unknownBits = 'throw', ...naming } = options as { unknownBits?: UnknownBits };
  let table = readDefinition(definition, naming);
  if (Array.isArray(definition)) {
    table = readDefinition(
      Object.fromEntries(table.keys.map((key, bit) => [key, 2 ** bit])),
      naming,
    );
  }
  const { name, members, values } = table;
  const refuse = (key: string, fault: string, expected: string): never =>
    fail({
      code: 'INVALID_DEFINITION',
      problem: `${show(key)} ${fault}.`,
      expected,
      resolution: `Correct ${titleOf(name)}.`,
      enumName: name,
      input: key,
    });

  for (const key of table.names.keys()) {
    if (/[,|]|^\s|\s$|^[+-]?[\d.]+$/.test(key)) {
      refuse(
        key,
        'could not be read back from text',
        'a name that is no number and has no comma, | or outer space',
      );
    }
  }
  const isBig = typeof values[0] === 'bigint';
  const flags = members.map(({ key, value, ...rest }) => {
    if (!isBitSet(value, isBig)) {
      refuse(
        key,
        `has the value ${show(value)}`,
        'whole numbers from 0 to 2 ** 53 - 1, or bigints throughout',
      );
    }
    if (Object.keys(rest).length > 1) refuse(key, 'has attributes', 'a bare number or bigint');
    return [key, BigInt(value)] as const;
  });
  const singles = flags
    .filter(([, bits]) => isSingleBit(bits))
    .sort(([, a], [, b]) => (a < b ? -1 : 1));
  const all = singles.reduce((bits, [, bit]) => bits | bit, 0n);
  for (const [key, bits] of flags) {
    if (bits & ~all)
      refuse(
        key,
        `has bits that no single flag names (${bits & ~all})`,
        'a combination of declared flags',
      );
  }
  return { table, isBig, unknownBits, all, singles };
};

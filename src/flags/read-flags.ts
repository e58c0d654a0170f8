import { checkDefiningOptions } from '../core/check-options.js';
import { readDefinition } from '../core/read-definition.js';
import type { Rule } from '../core/read-options.js';
import type { Table } from '../core/table.js';
import { checkCombination, checkListLength, checkMember, checkName } from './check-flags.js';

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

/** The names of a list take successive bits. */
const readTable = (definition: unknown, naming: object): Table => {
  const table = readDefinition(definition, naming);
  if (!Array.isArray(definition)) return table;
  checkListLength(table);
  return readDefinition(Object.fromEntries(table.keys.map((key, bit) => [key, 2 ** bit])), naming);
};

/** For the options that `readDefinition` checks. */
const CHECKED_LATER: Rule = [() => true, 'anything'];

export const readFlags = (definition: unknown, options: object): FlagsTable => {
  checkDefiningOptions(options, {
    name: CHECKED_LATER,
    aliases: CHECKED_LATER,
    duplicates: CHECKED_LATER,
    unknownBits: [
      (input) => input === 'throw' || input === 'drop' || input === 'keep',
      "'throw', 'drop' or 'keep'",
    ],
  });
  const { unknownBits = 'throw', ...naming } = options as { unknownBits?: UnknownBits };
  const table = readTable(definition, naming);
  const isBig = typeof table.values[0] === 'bigint';
  for (const name of table.names.keys()) checkName(table, name);
  for (const member of table.members) checkMember(table, member, isBig);

  const singles = table.members
    .map(({ key, value }) => [key, BigInt(value)] as const)
    .filter(([, bits]) => isSingleBit(bits))
    .sort(([, left], [, right]) => (left < right ? -1 : 1));
  const all = singles.reduce((bits, [, bit]) => bits | bit, 0n);
  for (const member of table.members) checkCombination(table, member, all);
  return { table, isBig, unknownBits, all, singles };
};

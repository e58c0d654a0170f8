import { fail } from '../core/error.js';
import { isPrimitive, isRecord, isText, itemsOf } from '../core/guards.js';
import type { EnumPrimitive } from '../core/types/definition.js';
import { show } from '../core/wording.js';
import { isSingleBit } from '../flags/read-flags.js';
import { columnTypeOf, type ColumnType } from '../storage/column-type.js';
import type { Store } from '../storage/types.js';

/** A stored form in JSON. An integer past 2^53 is kept as its digits. */
export type StoredJson = string | number | boolean | { readonly bigint: string };

export type StoredMember = { readonly key: string; readonly stored: StoredJson };

/** What an enum stores, as plain JSON that every later release reads. */
export interface EnumSnapshot {
  readonly version: 1;
  readonly kind: 'enum' | 'flags';
  readonly store: Store;
  /** The attribute that is stored, if one is. `store` is then `'value'`. */
  readonly attribute?: string;
  /** In declaration order. */
  readonly members: readonly StoredMember[];
  readonly aliases: readonly { readonly alias: string; readonly key: string }[];
  /** Stored forms that are no longer in use, with the member that each meant. */
  readonly retired: readonly StoredMember[];
}

export const toStoredJson = (stored: EnumPrimitive): StoredJson =>
  typeof stored !== 'bigint'
    ? stored
    : Number.isSafeInteger(Number(stored))
      ? Number(stored)
      : { bigint: `${stored}` };

export const storedOf = ({ stored }: StoredMember): EnumPrimitive =>
  typeof stored === 'object' ? BigInt(stored.bigint) : stored;

/** The members that rows are made of. For flags those are the single bits. */
export const basicMembers = ({ kind, members }: EnumSnapshot): readonly StoredMember[] =>
  kind === 'enum' ? members : members.filter((member) => isSingleBit(BigInt(storedOf(member))));

export const typeOfSnapshot = ({ members }: EnumSnapshot): ColumnType =>
  columnTypeOf(members.map(storedOf));

export const isStoredJson = (input: unknown): boolean =>
  isRecord(input)
    ? isText(input.bigint) && /^-?\d{1,1024}$/.test(input.bigint)
    : isPrimitive(input) && typeof input !== 'bigint';

const isListOf = (
  input: unknown,
  isItem: (item: Readonly<Record<string, unknown>>) => boolean,
): boolean =>
  itemsOf(input)?.every((item) => isRecord(item) && isText(item.key) && isItem(item)) ?? false;

const isDistinct = (items: readonly unknown[]): boolean => new Set(items).size === items.length;

/** Refuses what is not a whole snapshot of a version that this release knows. */
export function checkSnapshot(input: unknown): asserts input is EnumSnapshot {
  const need = (holds: boolean, expected: string): void => {
    if (!holds)
      fail({
        code: 'INVALID_SNAPSHOT',
        problem: 'A snapshot is damaged, or is not a snapshot.',
        expected,
        resolution: 'Pass the result of snapshot(), or restore the saved one from version control.',
        input,
      });
  };
  need(isRecord(input), 'an object');
  const given = input as EnumSnapshot;
  if (typeof given.version === 'number' && given.version > 1) {
    fail({
      code: 'INVALID_SNAPSHOT',
      problem: `A snapshot has the newer format version ${show(given.version)}.`,
      expected: 'version 1',
      resolution: 'Upgrade enumerant.',
      input,
    });
  }
  need(given.version === 1, 'version 1');
  need(['enum', 'flags'].includes(given.kind), 'kind "enum" or "flags"');
  need(['value', 'key', 'ordinal'].includes(given.store), 'store "value", "key" or "ordinal"');
  need(
    given.attribute === undefined || (isText(given.attribute) && given.store === 'value'),
    'an attribute only as text, beside store "value"',
  );
  for (const list of ['members', 'retired'] as const) {
    need(
      isListOf(given[list], ({ stored }) => isStoredJson(stored)),
      `${list} that each have a key and a stored form`,
    );
  }
  need(
    isListOf(given.aliases, ({ alias }) => isText(alias)),
    'aliases that each have an alias and a key',
  );
  const stored = given.members.map(storedOf);
  need(
    isDistinct(given.members.map(({ key }) => key)) && isDistinct(stored.map(String)),
    'each key and stored form once',
  );
  need(
    given.kind === 'enum' || stored.every((bits) => !isText(bits) && /^\d+$/.test(`${bits}`)),
    'whole numbers for flags',
  );
}

import { fail } from '../core/error.js';
import { isRecord } from '../core/guards.js';
import { aliasesOf, type AttributeValues, type Member, type Table } from '../core/table.js';
import { show } from '../core/wording.js';
import { enumOfMembers, type NameOption } from './records.js';

/** Compares arrays and records by content. Each pair is opened once, since attributes may have cycles. */
const isSame = (
  left: unknown,
  right: unknown,
  opened = new Map<unknown, Set<unknown>>(),
): boolean => {
  if (Object.is(left, right) || opened.get(left)?.has(right)) return true;
  opened.set(left, (opened.get(left) ?? new Set()).add(right));
  return (
    (Array.isArray(left) ? Array.isArray(right) : isRecord(left) && isRecord(right)) &&
    Object.keys({ ...(left as object), ...(right as object) }).every((name) =>
      isSame((left as AttributeValues)[name], (right as AttributeValues)[name], opened),
    )
  );
};

const joinMembers = (members: readonly Member[], enumName: string | undefined): Member[] => {
  const joined = new Map<string, Member>();
  for (const member of members) {
    const earlier = joined.get(member.key);
    if (earlier && !isSame({ ...earlier, ordinal: member.ordinal }, member)) {
      fail({
        code: 'DUPLICATE_KEY',
        problem: `The member ${show(member.key)} is defined differently on each side.`,
        expected: 'the same value and attributes on both',
        resolution: 'Rename it, or omit it from one side.',
        enumName,
        input: member.key,
      });
    }
    joined.set(member.key, member);
  }
  return [...joined.values()];
};

const joinAliases = (
  aliases: readonly [string, unknown][],
  enumName: string | undefined,
): object => {
  const joined = new Map<string, unknown>();
  for (const [alias, key] of aliases) {
    if (joined.has(alias) && joined.get(alias) !== key) {
      fail({
        code: 'DUPLICATE_KEY',
        problem: `The alias ${show(alias)} means ${show(joined.get(alias))} on one side and ${show(key)} on the other.`,
        expected: 'the same key on both',
        resolution: 'Rename one of the aliases.',
        enumName,
        input: alias,
      });
    }
    joined.set(alias, key);
  }
  return Object.fromEntries(joined);
};

/** One enum from several tables. A member or alias that they share unchanged is no clash. */
export const join = (
  tables: readonly Table[],
  { name, aliases = {} }: NameOption & { aliases?: object },
  attributeDefaults?: object,
): never =>
  enumOfMembers(
    joinMembers(
      tables.flatMap((table) => table.members),
      name,
    ),
    {
      name,
      aliases: joinAliases([...tables.flatMap(aliasesOf), ...Object.entries(aliases)], name),
      attributeDefaults,
    },
  );

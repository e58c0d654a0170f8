import { checkOptions } from '../core/check-options.js';
import { aliasesOf } from '../core/table.js';
import type { EnumPrimitive } from '../core/types/definition.js';
import { codecFor } from '../storage/codec.js';
import type { StoredForm } from '../storage/stored-form.js';
import type { Storable } from '../storage/types.js';
import { matchMembers, type RenameOptions } from './match-members.js';
import {
  basicMembers,
  checkSnapshot,
  storedOf,
  toStoredJson,
  type EnumSnapshot,
  type StoredMember,
} from './snapshot-format.js';

/** `current`, with every stored form that it or an earlier snapshot gave up. */
export const withHistory = (
  current: EnumSnapshot,
  previous: EnumSnapshot,
  options: RenameOptions = {},
): EnumSnapshot => {
  const { successors } = matchMembers(previous, current, options);
  const retired = new Map<string, StoredMember>();
  for (const member of [...previous.retired, ...basicMembers(previous)]) {
    retired.set(`${storedOf(member)}`, {
      key: successors.get(member.key)?.key ?? member.key,
      stored: member.stored,
    });
  }
  for (const member of basicMembers(current)) retired.delete(`${storedOf(member)}`);
  return { ...current, retired: Array.from(retired.values()) };
};

export const snapshotOfForm = ({
  table,
  flags,
  store,
  attribute,
  stored,
}: StoredForm): EnumSnapshot => ({
  version: 1,
  kind: flags ? 'flags' : 'enum',
  store,
  ...(attribute !== undefined && { attribute }),
  members: table.keys.map((key, ordinal) => ({
    key,
    stored: toStoredJson(stored[ordinal] as EnumPrimitive),
  })),
  aliases: aliasesOf(table)
    .sort(([left], [right]) => (left < right ? -1 : 1))
    .map(([alias, key]) => ({ alias, key })),
  retired: [],
});

/**
 * What an enum, flags or a codec stores. Pass the `previous` snapshot to carry its history along,
 * so that a later reuse of a retired value is found.
 */
export function snapshot(
  subject: Storable,
  options: RenameOptions & { readonly previous?: EnumSnapshot | undefined } = {},
): EnumSnapshot {
  checkOptions(options, { previous: 'object', renames: 'object' });
  const current = snapshotOfForm(codecFor(subject));
  if (!options.previous) return current;
  checkSnapshot(options.previous);
  return withHistory(current, options.previous, options);
}

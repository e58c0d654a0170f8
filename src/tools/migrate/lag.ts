import type { EnumPrimitive } from '../../core/types/definition.js';
import { conversionOf, type ConversionOptions } from '../../snapshots/conversion.js';
import { storedOf, type EnumSnapshot } from '../../snapshots/snapshot-format.js';
import type { LockEntry } from '../lock/entry.js';

// `lock` may record an added member before a migration has put it into a CHECK or a native type.

export const withMembers = (
  snapshot: EnumSnapshot,
  members: EnumSnapshot['members'],
): EnumSnapshot => {
  const keys = new Set(members.map(({ key }) => key));
  return { ...snapshot, members, aliases: snapshot.aliases.filter(({ key }) => keys.has(key)) };
};

/** The locked snapshot, as far as the database is known to have it. */
export const lastMigrated = ({ snapshot, migrated }: LockEntry): EnumSnapshot => {
  if (!migrated) return snapshot;
  const byForm = new Map(snapshot.members.map((member) => [`${storedOf(member)}`, member]));
  return withMembers(
    snapshot,
    migrated.flatMap((stored) => byForm.get(`${storedOf({ key: '', stored })}`) ?? []),
  );
};

/** The stored forms that were locked since. */
export const laggingForms = (entry: LockEntry): EnumPrimitive[] => {
  const migrated = new Set(lastMigrated(entry).members);
  return entry.snapshot.members.filter((member) => !migrated.has(member)).map(storedOf);
};

/**
 * The snapshot from which a migration starts, so that it catches up. Another tool may have allowed
 * the newer members already, so rows may hold them: wherever rows are rewritten, the conversion has
 * to start from all that is locked.
 */
export const startOf = (
  entry: LockEntry,
  after: EnumSnapshot,
  declared: ConversionOptions,
  isNativeType: boolean,
): EnumSnapshot => {
  if (!entry.migrated) return entry.snapshot;
  const { isIdentity, forms } = conversionOf(entry.snapshot, after, declared);
  const keepsNewer = laggingForms(entry).every((form) => forms.get(form) === form);
  return isIdentity || (isNativeType && keepsNewer) ? lastMigrated(entry) : entry.snapshot;
};

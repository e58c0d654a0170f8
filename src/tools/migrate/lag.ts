import { conversionOf, type ConversionOptions } from '../../snapshots/conversion.js';
import { storedOf, type EnumSnapshot } from '../../snapshots/snapshot-format.js';
import type { LockEntry } from '../lock/entry.js';

// `lock` may record an added member before a migration has put it into a CHECK or a native type.

/** The locked snapshot, as far as the database is known to have it. */
const lastMigrated = ({ snapshot, migrated = [] }: LockEntry): EnumSnapshot => {
  const byForm = new Map(snapshot.members.map((member) => [`${storedOf(member)}`, member]));
  const members = migrated.flatMap(
    (stored) => byForm.get(`${storedOf({ key: '', stored })}`) ?? [],
  );
  const keys = new Set(members.map(({ key }) => key));
  return { ...snapshot, members, aliases: snapshot.aliases.filter(({ key }) => keys.has(key)) };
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
  const base = lastMigrated(entry);
  const { isIdentity, forms } = conversionOf(entry.snapshot, after, declared);
  const newer = entry.snapshot.members.filter((member) => !base.members.includes(member));
  const keepsNewer = newer.map(storedOf).every((form) => forms.get(form) === form);
  return isIdentity || (isNativeType && keepsNewer) ? base : entry.snapshot;
};

import { basicMembers, storedOf, type EnumSnapshot } from '../snapshots/snapshot-format.js';

/**
 * What a migration records on each column that it rewrites, so that it never does so twice.
 *
 * A migration has run if its text is among the column's marks. Without a revision, a rerun looks the
 * same as a change that was undone and is now made again. So a migration without one stops if it has
 * run and the column is back in the state that it starts from.
 *
 * A column's last mark need not end in the state that the next migration starts from, since not every
 * change needs a migration. The revisions then tell whether the migrations run in order.
 */
export type MigrationMark = {
  /** Fingerprints of what the stored forms mean before and after. */
  readonly from: string;
  readonly to: string;
  readonly revision: number | undefined;
  /** The revision of the last migration before it that rewrote rows, if that is known. */
  readonly follows: number | undefined;
  /** `from-to-revision`: lower-case hexadecimal digits and hyphens, with the revision 0 for none. */
  readonly text: string;
};

/** Twelve hexadecimal digits of 64-bit FNV-1a. Databases keep them, so the result never changes. */
export const digest = (content: unknown): string => {
  let hash = 0xcbf29ce484222325n;
  for (const byte of new TextEncoder().encode(JSON.stringify(content)))
    hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  return BigInt.asUintN(48, hash ^ (hash >> 16n))
    .toString(16)
    .padStart(12, '0');
};

const meaningsOf = (snapshot: EnumSnapshot): string[][] =>
  basicMembers(snapshot).map((member) => [member.key, `${storedOf(member)}`]);

export const markOf = (
  before: EnumSnapshot,
  after: EnumSnapshot,
  renames: Readonly<Record<string, string>>,
  revision: number | undefined,
  follows?: number,
): MigrationMark => {
  const from = digest(meaningsOf(before));
  const meanings = digest(meaningsOf(after));
  // Two keys can trade names and leave both snapshots alike.
  const to = meanings === from ? digest([from, Object.entries(renames).sort()]) : meanings;
  return { from, to, revision, follows, text: `${from}-${to}-${revision ?? 0}` };
};

export const revisionIn = (markText: string): number => Number(markText.split('-')[2]) || 0;

/** What a database says to do about a migration that runs after a later one, or before an earlier one. */
export const OUT_OF_ORDER = {
  late: 'Run migrations in order. If both were written from the same lock file, as on two branches, write this one again from a lock file that records the other. If the lock file was started afresh, first raise the revision of the enum in it.',
  early:
    'Run that one first. If you have converted the rows by hand, go back to the lock file from before this migration, delete the mark of the column in it, and write this one again.',
} as const;

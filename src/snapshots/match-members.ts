import { checkRecord } from '../core/arguments.js';
import { fail } from '../core/error.js';
import { listOf, printable, show } from '../core/wording.js';
import { basicMembers, storedOf, type EnumSnapshot, type StoredMember } from './snapshot-format.js';

export type RenameOptions = {
  /** From old key to new key. Keeping the old key as an alias says the same. */
  readonly renames?: Readonly<Record<string, string>> | undefined;
};

export type Matching = {
  /** Each old member that lives on, by its old key. */
  readonly successors: ReadonlyMap<string, StoredMember>;
  /** Each removed member whose key is now an alias of another member. */
  readonly absorbers: ReadonlyMap<string, StoredMember>;
};

export const byKey = (members: readonly StoredMember[]): Map<string, StoredMember> =>
  new Map(members.map((member) => [member.key, member]));

export const byStored = (members: readonly StoredMember[]): Map<string, StoredMember> =>
  new Map(members.map((member) => [`${storedOf(member)}`, member]));

export const memberFinder = (
  { members }: EnumSnapshot,
  role: string,
): ((key: unknown) => StoredMember) => {
  const found = byKey(members);
  return (key) =>
    found.get(key as string) ??
    fail({
      code: 'INVALID_ARGUMENT',
      problem: `The ${role} ${show(key)} is not a member of the enum.`,
      expected: listOf(Array.from(found.keys()), printable),
      resolution: `Write the ${role} as one of these keys, not as a value or an alias.`,
      input: key,
    });
};

/** Pairs old members with new ones: as declared, else by key, else through an alias. Never by value. */
export const matchMembers = (
  before: EnumSnapshot,
  after: EnumSnapshot,
  { renames = {} }: RenameOptions,
): Matching => {
  checkRecord(renames, 'set of renames');
  const candidates = byKey(basicMembers(after));
  const successors = new Map<string, StoredMember>();
  const absorbers = new Map<string, StoredMember>();
  const taken = new Set<StoredMember>();
  const pair = (key: string, successor: StoredMember | undefined): boolean => {
    if (!successor || taken.has(successor) || successors.has(key)) return false;
    successors.set(key, successor);
    taken.add(successor);
    return true;
  };

  const [findOld, findNew] = [memberFinder(before, 'old key'), memberFinder(after, 'new key')];
  const old = byKey(basicMembers(before));
  for (const [from, to] of Object.entries(renames)) {
    const [{ key }, successor] = [findOld(from), findNew(to)];
    if (old.has(key) && candidates.has(to) && !pair(key, successor)) {
      fail({
        code: 'INVALID_ARGUMENT',
        problem: `${show(from)} and another key are both renamed to ${show(to)}.`,
        expected: 'one old key for each new key',
        resolution: `Declare one of them as a rename, and give the other ${show(to)} as its replacement.`,
        input: to,
      });
    }
  }
  for (const key of old.keys()) pair(key, candidates.get(key));
  for (const { alias, key } of after.aliases) {
    const target = candidates.get(key);
    if (target && old.has(alias) && !successors.has(alias) && !pair(alias, target))
      absorbers.set(alias, target);
  }
  return { successors, absorbers };
};

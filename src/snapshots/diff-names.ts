import * as changes from './changes.js';
import type { EnumChange } from './changes.js';
import { byKey, byStored, type Matching } from './match-members.js';
import { basicMembers, storedOf, type EnumSnapshot } from './snapshot-format.js';

/** The aliases that rows may hold, and that would no longer read as the same member. */
const lostAliases = (
  before: EnumSnapshot,
  after: EnumSnapshot,
  { successors }: Matching,
): string[] => {
  const [retired, current] = [byStored(before.retired), byStored(after.members)];
  const [oldMembers, oldForms] = [byKey(before.members), byStored(before.members)];
  const aliases = new Map(after.aliases.map(({ alias, key }) => [alias, key]));
  const isLost = ({ alias, key }: EnumSnapshot['aliases'][number]): boolean => {
    // A retired form that a member has taken is reported as reused.
    const mayBeStored = retired.has(alias)
      ? !current.has(alias)
      : oldMembers.get(key)?.stored === key && !oldForms.has(alias);
    const reading = current.get(alias)?.key ?? (after.attribute ? undefined : aliases.get(alias));
    return mayBeStored && reading !== successors.get(key)?.key;
  };
  return before.attribute ? [] : before.aliases.filter(isLost).map(({ alias }) => alias);
};

/** Changes to aliases and to named combinations of flags. */
export function* diffNames(
  before: EnumSnapshot,
  after: EnumSnapshot,
  matching: Matching,
): Generator<EnumChange> {
  const lost = lostAliases(before, after, matching);
  yield* lost.map(changes.aliasLost);

  const differ = (describe: (snapshot: EnumSnapshot) => unknown[][]): boolean => {
    const [left, right] = [before, after].map((each) =>
      describe(each)
        .map((row) => JSON.stringify(row.map(String)))
        .sort()
        .join(),
    );
    return left !== right;
  };
  if (lost.length === 0 && differ((each) => each.aliases.map(({ alias, key }) => [alias, key])))
    yield changes.aliasesChanged();
  const combinationsOf = (each: EnumSnapshot): unknown[][] => {
    const basic = new Set(basicMembers(each));
    return each.members
      .filter((member) => !basic.has(member))
      .map((member) => [member.key, storedOf(member)]);
  };
  if (differ(combinationsOf)) yield changes.combinationsChanged();
}

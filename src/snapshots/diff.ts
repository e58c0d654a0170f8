import { checkOptions } from '../core/check-options.js';
import { show } from '../core/wording.js';
import { needsNewType } from '../storage/column-type.js';
import * as changes from './changes.js';
import type { EnumChange } from './changes.js';
import { diffNames } from './diff-names.js';
import { byStored, matchMembers, type Matching, type RenameOptions } from './match-members.js';
import {
  basicMembers,
  checkSnapshot,
  storedOf,
  typeOfSnapshot,
  type EnumSnapshot,
  type StoredMember,
} from './snapshot-format.js';

const storageOf = ({ kind, store, attribute }: EnumSnapshot): string => {
  if (kind === 'flags') return 'bits';
  return attribute === undefined ? `the ${store}` : `the attribute ${show(attribute)}`;
};

function* diffMembership(
  before: EnumSnapshot,
  after: EnumSnapshot,
  { successors, absorbers }: Matching,
  reusingKeys: ReadonlySet<string | undefined>,
): Generator<EnumChange> {
  const survivors: StoredMember[] = [];
  for (const old of basicMembers(before)) {
    const now = successors.get(old.key);
    if (!now) {
      yield changes.removed(old, absorbers.get(old.key));
      continue;
    }
    survivors.push(now);
    if (now.key !== old.key) yield changes.renamed(old, now);
  }
  const known = new Set(survivors);
  const members = basicMembers(after);
  for (const member of members)
    if (!known.has(member)) yield changes.added(member, reusingKeys.has(member.key));
  const newOrder = members.filter((member) => known.has(member));
  if (newOrder.some((member, index) => member !== survivors[index])) yield changes.reordered();
}

function* diffStoredForms(
  before: EnumSnapshot,
  after: EnumSnapshot,
  { successors }: Matching,
): Generator<EnumChange> {
  const [formerly, currently] = [
    byStored([...before.retired, ...basicMembers(before)]),
    byStored(basicMembers(after)),
  ];
  const inUse = byStored(basicMembers(before));
  const explained = new Set<StoredMember>();

  for (const old of basicMembers(before)) {
    const now = successors.get(old.key);
    if (!now || storedOf(now) === storedOf(old) || explained.has(now)) continue;
    const newOwner = currently.get(`${storedOf(old)}`);
    const displaced = inUse.get(`${storedOf(now)}`);
    const isSwap =
      newOwner && newOwner !== now && displaced && successors.get(displaced.key) === newOwner;
    yield isSwap ? changes.swapped(now, newOwner) : changes.renumbered(old, now, newOwner);
    if (isSwap) explained.add(newOwner);
  }

  const aliases = new Map(after.aliases.map(({ alias, key }) => [alias, key]));
  for (const [form, now] of currently) {
    const former = formerly.get(form);
    // A form that a living member has just left is reported as that member's renumbering.
    if (!former || (inUse.has(form) && successors.has(former.key))) continue;
    const isRestored =
      !inUse.has(form) &&
      (successors.get(former.key)?.key ?? aliases.get(former.key) ?? former.key) === now.key;
    if (!isRestored) yield changes.reused(former, now);
  }

  const [from, to] = [typeOfSnapshot(before), typeOfSnapshot(after)];
  if (needsNewType(from, to) && before.members.length > 0)
    yield changes.columnTypeChanged(from, to);
}

function* diffStorage(
  before: EnumSnapshot,
  after: EnumSnapshot,
  matching: Matching,
): Generator<EnumChange> {
  const [from, to] = [storageOf(before), storageOf(after)];
  if (from !== to) {
    const { successors } = matching;
    const keepsForms =
      before.kind === after.kind &&
      successors.size > 0 &&
      basicMembers(before).every(
        (old) => storedOf(successors.get(old.key) ?? old) === storedOf(old),
      );
    yield keepsForms ? changes.storageRelabelled(from, to) : changes.storageChanged(from, to);
    if (!keepsForms) return;
  }
  yield* diffStoredForms(before, after, matching);
}

/**
 * What changed between two snapshots, and what each change would do to stored rows.
 *
 * @example
 * ```ts
 * import { defineEnum } from 'enumerant';
 * import { diffSnapshots, snapshot } from 'enumerant/storage';
 *
 * const before = snapshot(defineEnum({ A: 0, B: 1 }));
 * const after = snapshot(defineEnum({ A: 1, B: 0 }));
 * diffSnapshots(before, after).map(({ type }) => type); // => ['swapped']
 * ```
 */
export function diffSnapshots(
  before: EnumSnapshot,
  after: EnumSnapshot,
  options: RenameOptions = {},
): EnumChange[] {
  checkSnapshot(before);
  checkSnapshot(after);
  checkOptions(options, { renames: 'object' });
  const matching = matchMembers(before, after, options);
  const inStorage = Array.from(diffStorage(before, after, matching));
  const reusingKeys = new Set(
    inStorage.filter(({ type }) => type === 'reused').map(({ keys: [, key] }) => key),
  );
  return [
    ...inStorage,
    ...Array.from(diffMembership(before, after, matching, reusingKeys)),
    ...Array.from(diffNames(before, after, matching)),
  ];
}

import { isDeepStrictEqual } from 'node:util';
import type { Dialect } from '../../../dialects/dialect.js';
import { diffSnapshots } from '../../../snapshots/diff.js';
import type { PlaceName } from '../../discover/places.js';
import type { LockEntry } from '../entry.js';
import { declaredFor, type MappingArgument } from '../mappings.js';
import { isConstrained, listsInOrder, placesOf, sqlPlacesOf } from '../places.js';
import { columnChanges, type LockChange } from './column-changes.js';
import { pair, type Pairing, type PairingInput } from './pairing.js';

/** A pairing, with what differs between its sides. */
export type Comparison = Pairing & {
  readonly name: string;
  /** The locked names whose `--rename` and `--replace` apply, its own last. */
  readonly declaredBy: readonly string[];
  readonly renames: Record<string, string>;
  readonly changes: readonly LockChange[];
  /** The places whose rows are in the old form. */
  readonly shared: readonly PlaceName[];
  /** The places that only the code has, and those that only the lock file has. */
  readonly added: readonly PlaceName[];
  readonly dropped: readonly PlaceName[];
};

const hasKey = ({ snapshot }: LockEntry, key: string): boolean =>
  snapshot.members.some((member) => member.key === key);

/** What was declared for one entry of an enum holds for its others, where they have those keys. */
export const declaredOf = (
  { before, after, declaredBy }: Pairing & Pick<Comparison, 'declaredBy'>,
  mappings: readonly MappingArgument[],
): Record<string, string> =>
  Object.fromEntries(
    declaredBy
      .flatMap((name) => Object.entries(declaredFor(name, mappings)))
      .filter(
        ([key, target]) =>
          before && after && hasKey(before, key) && (!target || hasKey(after, target)),
      ),
  );

const changesOf = (
  { role, before, after }: Pairing,
  renames: Record<string, string>,
  dialect: Dialect | undefined,
): LockChange[] => {
  if (!before || !after) return [];
  const ofColumns = columnChanges(before, after, dialect);
  const ofMembers = diffSnapshots(before.snapshot, after.snapshot, { renames }).filter(
    // Whether a column must grow is said of each column, where they are known.
    ({ type, breaking }) => breaking || type !== 'column-type' || after.columns.length === 0,
  );
  return [...ofMembers, ...ofColumns].filter(({ breaking }) => breaking || role !== 'assumed');
};

/** Where values equal keys, the entry by key has the same changes as the assumed one. */
const isReportedByKey = ({ role, before, after }: Pairing, all: readonly Pairing[]): boolean =>
  role === 'assumed' &&
  all.some(
    (other) =>
      other.role === 'derived' &&
      other.after.name === after.name &&
      isDeepStrictEqual(other.before.snapshot.members, before.snapshot.members) &&
      isDeepStrictEqual(other.after.snapshot.members, after.snapshot.members),
  );

const idsOf = (entries: readonly LockEntry[]): Set<string> =>
  new Set(entries.flatMap(placesOf).map(({ id }) => id));

export const compare = (
  input: PairingInput,
  mappings: readonly MappingArgument[],
  dialect: Dialect | undefined,
): Comparison[] => {
  const [lockedIds, currentIds] = [idsOf(input.locked), idsOf(input.current)];
  const pairings = pair(input);
  return pairings.map((pairing) => {
    const { role, before, after } = pairing;
    const ofSameEnum = input.current
      .filter(({ found }) => found.table.values === after?.found.table.values)
      .map(({ name }) => input.lockedNameOf(name));
    const declaredBy = [...ofSameEnum, ...(before ? [before.name] : [])];
    const isOwn = after && before?.name === input.lockedNameOf(after.name);
    // A rename to a key that does not exist is left in, for the diff to refuse.
    const strict = isOwn && role === 'own' ? declaredFor(before.name, mappings) : {};
    const renames = { ...declaredOf({ ...pairing, declaredBy }, mappings), ...strict };
    const changes = isReportedByKey(pairing, pairings) ? [] : changesOf(pairing, renames, dialect);

    const [old, now] = [before ? placesOf(before) : [], after ? placesOf(after) : []];
    const added = role === 'transferred' ? [] : now.filter(({ id }) => !lockedIds.has(id));
    // Where the lock file knew no column, the rows at risk can only be in those that the code has.
    const adoptsAll =
      before &&
      sqlPlacesOf(before).length === 0 &&
      (!before.knowsPlaces ||
        before.fields.some(({ kind }) => kind !== 'mongoose') ||
        changes.some(({ breaking }) => breaking));
    const holdsRows = (place: PlaceName): boolean =>
      old.some(({ id }) => id === place.id) ||
      (added.includes(place) && (adoptsAll || input.adopted.includes(place.title)));
    return {
      ...pairing,
      name: (after ?? before).name,
      declaredBy,
      renames,
      changes,
      shared: before ? now.filter(holdsRows) : [],
      added,
      dropped: role === 'transferred' ? [] : old.filter(({ id }) => !currentIds.has(id)),
    };
  });
};

export const isBreaking = ({ changes }: Comparison): boolean =>
  changes.some(({ breaking }) => breaking);

/** Whether a CHECK or a native type must follow a change that leaves the rows alone. */
export const changesDatabase = ({ after, changes }: Comparison): boolean =>
  !!after &&
  changes.some(
    ({ type }) =>
      (type === 'added' && isConstrained(after)) || (type === 'reordered' && listsInOrder(after)),
  );

export const isShared = ({ shared }: Comparison, { id }: PlaceName): boolean =>
  shared.some((place) => place.id === id);

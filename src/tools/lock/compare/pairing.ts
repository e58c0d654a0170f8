import { snapshot } from '../../../snapshots/snapshot.js';
import { columnPlace } from '../../discover/places.js';
import type { CurrentEntry } from '../current-entries.js';
import { isLive, NO_PLACES, storeOf, type LockEntry } from '../entry.js';
import { placesOf, sqlPlacesOf } from '../places.js';

/**
 * An entry of the lock file beside one of the code. Each current entry is either `'new'`, or takes its
 * history from exactly one pairing that is `'own'` or `'derived'`.
 */
export type Pairing =
  | { readonly role: 'new'; readonly before?: undefined; readonly after: CurrentEntry }
  | { readonly role: 'removed'; readonly before: LockEntry; readonly after?: undefined }
  | {
      /**
       * - `own`: `after` continues `before`.
       * - `derived`: the lock file knew the enum but not this store, so `before` is worked out.
       * - `transferred`: some of the places belonged to another entry.
       * - `assumed`: the enum was taken to store its values, and now its real places are known.
       */
      readonly role: 'own' | 'derived' | 'transferred' | 'assumed';
      readonly before: LockEntry;
      readonly after: CurrentEntry;
    };

export type PairingInput = {
  readonly locked: readonly LockEntry[];
  readonly current: readonly CurrentEntry[];
  /** The name that the lock file has for an enum, which differs after a declared rename. */
  readonly lockedNameOf: (name: string) => string;
  /** Titles of columns that the lock file lacks, but that already hold rows. */
  readonly adopted: readonly string[];
};

const placeIdsOf = (entry: LockEntry): string[] => placesOf(entry).map(({ id }) => id);

/** The entry that a store by key or ordinal would have had. Any entry of the enum shows both. */
const derive = (
  sibling: LockEntry,
  { snapshot: { store } }: CurrentEntry,
): LockEntry | undefined => {
  if (store === 'value' || sibling.snapshot.kind === 'flags') return undefined;
  const { aliases, members } = sibling.snapshot;
  const forms = members.map(({ key }, index) => ({ key, stored: store === 'key' ? key : index }));
  const derived = {
    version: 1,
    kind: 'enum',
    store,
    members: forms,
    aliases,
    retired: [],
  } as const;
  return { ...sibling, ...NO_PLACES, snapshot: derived };
};

const pairCurrent = (
  after: CurrentEntry,
  input: PairingInput,
  entriesByPlace: Map<string, LockEntry[]>,
): Pairing[] => {
  const siblings = input.locked.filter(({ name }) => name === input.lockedNameOf(after.name));
  const live = siblings.filter(isLive);
  const sameStore = siblings.find((entry) => storeOf(entry) === storeOf(after));
  const previousOwners = [
    ...new Set(
      placeIdsOf(after).flatMap((id) =>
        sameStore && placeIdsOf(sameStore).includes(id) ? [] : (entriesByPlace.get(id) ?? []),
      ),
    ),
  ];
  const isAbandoned = (entry: LockEntry): boolean =>
    placesOf(entry).length === 0 &&
    !input.current.some((each) => each.name === after.name && storeOf(each) === storeOf(entry));

  const before =
    live.find((entry) => entry === sameStore) ??
    previousOwners.find((entry) => siblings.includes(entry)) ??
    (after.isExported && placesOf(after).length === 0 ? live.find(isAbandoned) : undefined);
  const mayHoldRows =
    live.every((entry) => sqlPlacesOf(entry).length === 0) ||
    after.columns.some((column) => input.adopted.includes(columnPlace(column).title));
  const derived = !before && live[0] && mayHoldRows ? derive(live[0], after) : undefined;

  const transfers = previousOwners
    .filter((entry) => entry !== before)
    .map((entry): Pairing => ({ role: 'transferred', before: entry, after }));
  if (derived) return [{ role: 'derived', before: derived, after }, ...transfers];
  // An entry without members still has its retired values to hand on.
  const history = before ?? sameStore;
  return [history ? { role: 'own', before: history, after } : { role: 'new', after }, ...transfers];
};

/** A locked entry that no current one continues. */
const pairLeftover = (
  before: LockEntry,
  pairings: readonly Pairing[],
  input: PairingInput,
): Pairing => {
  const successor = pairings.find(
    ({ after }) => after && input.lockedNameOf(after.name) === before.name,
  );
  const wasAssumed =
    storeOf(before) === 'value' && placesOf(before).length + before.fields.length === 0;
  if (!successor?.after || !wasAssumed) return { role: 'removed', before };
  const values = snapshot(successor.after.found.source);
  return {
    role: 'assumed',
    before,
    after: { ...successor.after, ...NO_PLACES, uses: [], snapshot: values },
  };
};

export const pair = (input: PairingInput): Pairing[] => {
  const entriesByPlace = new Map<string, LockEntry[]>();
  for (const entry of input.locked)
    for (const id of placeIdsOf(entry))
      entriesByPlace.set(id, [...(entriesByPlace.get(id) ?? []), entry]);

  const pairings = input.current.flatMap((after) => pairCurrent(after, input, entriesByPlace));
  const continued = new Set(pairings.flatMap(({ role, before }) => (role === 'own' ? before : [])));
  const leftovers = input.locked.filter((entry) => isLive(entry) && !continued.has(entry));
  return [...pairings, ...leftovers.map((before) => pairLeftover(before, pairings, input))];
};

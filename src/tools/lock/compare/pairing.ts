import { snapshot } from '../../../snapshots/snapshot.js';
import type { Storage } from '../../discover/storages.js';
import { isLive, NO_PLACES, storeOf, type Entry } from '../entry.js';
import { columnPlace, placesOf, sqlPlacesOf } from '../places.js';

/**
 * An entry of the lock file beside a storage in the code. Each storage has one pairing that is
 * `'own'` or `'derived'`, which gives it its history, or none if it is `'new'`.
 */
export type Pairing =
  | { readonly role: 'new'; readonly before?: undefined; readonly after: Storage }
  | { readonly role: 'gone'; readonly before: Entry; readonly after?: undefined }
  | {
      /**
       * - `derived`: the lock file knew the enum but not this store, so `before` is worked out.
       * - `inflow`: some of the places belonged to another entry.
       * - `assumed`: the enum was taken to store its values, and now its real places are known.
       */
      readonly role: 'own' | 'derived' | 'inflow' | 'assumed';
      readonly before: Entry;
      readonly after: Storage;
    };

export type Scope = {
  readonly entries: readonly Entry[];
  readonly storages: readonly Storage[];
  /** The name that the lock file has for an enum, which differs after a declared rename. */
  readonly lockedNameOf: (name: string) => string;
  /** Titles of columns that the lock file lacks, but that already hold rows. */
  readonly adopted: readonly string[];
};

const idsOf = (entry: Entry): string[] => placesOf(entry).map(({ id }) => id);

/** Any entry shows what the keys and ordinals of its enum were. */
const derive = (sibling: Entry, { snapshot: { store } }: Storage): Entry | undefined => {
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

const pairStorage = (after: Storage, scope: Scope, holders: Map<string, Entry[]>): Pairing[] => {
  const siblings = scope.entries.filter(({ name }) => name === scope.lockedNameOf(after.name));
  const live = siblings.filter(isLive);
  const same = siblings.find((entry) => storeOf(entry) === storeOf(after));
  const sources = [
    ...new Set(
      idsOf(after).flatMap((id) =>
        same && idsOf(same).includes(id) ? [] : (holders.get(id) ?? []),
      ),
    ),
  ];
  const isAbandoned = (entry: Entry): boolean =>
    placesOf(entry).length === 0 &&
    !scope.storages.some((each) => each.name === after.name && storeOf(each) === storeOf(entry));

  const before =
    live.find((entry) => entry === same) ??
    sources.find((entry) => siblings.includes(entry)) ??
    (after.isExported && placesOf(after).length === 0 ? live.find(isAbandoned) : undefined);
  const mayHoldRows =
    live.every((entry) => sqlPlacesOf(entry).length === 0) ||
    after.columns.some((column) => scope.adopted.includes(columnPlace(column).title));
  const derived = !before && live[0] && mayHoldRows ? derive(live[0], after) : undefined;
  const history = before ?? (derived ? undefined : same);

  const inflows = sources.filter((entry) => entry !== before);
  return [
    history
      ? { role: 'own', before: history, after }
      : derived
        ? { role: 'derived', before: derived, after }
        : { role: 'new', after },
    ...inflows.map((entry) => ({ role: 'inflow', before: entry, after }) as const),
  ];
};

/** An entry that no storage continues. */
const pairLeftover = (before: Entry, pairings: readonly Pairing[], scope: Scope): Pairing => {
  const heir = pairings.find(
    ({ after }) => after && scope.lockedNameOf(after.name) === before.name,
  );
  const wasAssumed =
    storeOf(before) === 'value' && placesOf(before).length + before.fields.length === 0;
  if (!heir?.after || !wasAssumed) return { role: 'gone', before };
  const values = snapshot(heir.after.subject.source);
  return {
    role: 'assumed',
    before,
    after: { ...heir.after, ...NO_PLACES, uses: [], snapshot: values },
  };
};

export const pair = (scope: Scope): Pairing[] => {
  const holders = new Map<string, Entry[]>();
  for (const entry of scope.entries)
    for (const id of idsOf(entry)) holders.set(id, [...(holders.get(id) ?? []), entry]);

  const pairings = scope.storages.flatMap((after) => pairStorage(after, scope, holders));
  const continued = new Set(pairings.flatMap(({ role, before }) => (role === 'own' ? before : [])));
  const leftovers = scope.entries.filter((entry) => isLive(entry) && !continued.has(entry));
  return [...pairings, ...leftovers.map((before) => pairLeftover(before, pairings, scope))];
};

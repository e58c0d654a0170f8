import { snapshot, snapshotOfForm } from '../../snapshots/snapshot.js';
import type { EnumSnapshot } from '../../snapshots/snapshot-format.js';
import { codecInternalsOf } from '../../storage/codec.js';
import { compareText, storeOf, type Entry } from '../lock/entry.js';
import { columnPlace, fieldPlace, typePlace, type Place } from '../lock/places.js';
import type { NamedSubject } from './name-subjects.js';
import { isDirectExport } from './names.js';
import type { Use } from './use.js';

/** An entry as the code would have it, with what the lock file does not keep. */
export type Storage = Entry & {
  readonly subject: NamedSubject;
  readonly uses: readonly Use[];
  /** Whether an export alone shows it, which is all that format 1 could see. */
  readonly isExported: boolean;
};

/** Each place once. The first wins, and what an ORM says comes before what a codec says. */
const distinct = <Item>(
  items: readonly (Item | undefined)[],
  placeOf: (item: Item) => Place,
): Item[] => {
  const byId = new Map<string, Item>();
  for (const item of items.toReversed()) if (item) byId.set(placeOf(item).id, item);
  return [...byId].sort(([left], [right]) => compareText(left, right)).map(([, item]) => item);
};

const storageOf = (subject: NamedSubject, own: EnumSnapshot, uses: readonly Use[]): Storage => {
  const { name, module, sightings } = subject;
  const exports = sightings.filter(isDirectExport).map(({ value }) => codecInternalsOf(value));
  const modules = new Set(uses.flatMap((use) => use.modules));
  modules.delete(module);
  return {
    name,
    module,
    snapshot: own,
    revision: 0,
    storedIn: [...modules].sort(),
    columns: distinct(
      uses.map(({ column }) => column),
      columnPlace,
    ),
    types: distinct(
      uses.map(({ type }) => type),
      typePlace,
    ),
    fields: distinct(
      uses.map(({ field }) => field),
      fieldPlace,
    ),
    migrated: undefined,
    knowsPlaces: true,
    subject,
    uses,
    isExported:
      uses.length === 0 ? exports.length > 0 : uses.some(({ codec }) => exports.includes(codec)),
  };
};

/** One for each form that the enum is stored in. With no known place, it is taken to store its values. */
export const storagesOf = (subject: NamedSubject): Storage[] => {
  if (subject.uses.length === 0) return [storageOf(subject, snapshot(subject.source), [])];
  const byStore = new Map<string, { snapshot: EnumSnapshot; uses: Use[] }>();
  for (const use of subject.uses) {
    const fresh = { snapshot: snapshotOfForm(use.codec), uses: [] };
    const group = byStore.get(storeOf(fresh)) ?? fresh;
    byStore.set(storeOf(fresh), { ...group, uses: [...group.uses, use] });
  }
  return [...byStore.values()].map((group) => storageOf(subject, group.snapshot, group.uses));
};

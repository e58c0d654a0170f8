import { snapshot, snapshotOfForm } from '../../snapshots/snapshot.js';
import type { EnumSnapshot } from '../../snapshots/snapshot-format.js';
import { codecInternalsOf } from '../../storage/codec.js';
import type { CodecUse } from '../discover/codec-use.js';
import { columnPlace, fieldPlace, typePlace, type PlaceName } from '../discover/places.js';
import { isDirectExport } from '../discover/walk.js';
import { compareText } from '../shared/compare-text.js';
import { storeOf, type LockEntry } from './entry.js';
import type { NamedEnum } from './name-enums.js';

/** An entry as the code has it now, with what the lock file does not keep. */
export type CurrentEntry = LockEntry & {
  readonly found: NamedEnum;
  readonly uses: readonly CodecUse[];
  /** Whether an export alone shows it, which is all that format 1 could see. */
  readonly isExported: boolean;
};

/** Each place once. The first wins, and what an ORM says comes before what a codec says. */
const distinct = <Item>(
  items: readonly (Item | undefined)[],
  placeOf: (item: Item) => PlaceName,
): Item[] => {
  const byId = new Map<string, Item>();
  for (const item of items.toReversed()) if (item) byId.set(placeOf(item).id, item);
  return [...byId].sort(([left], [right]) => compareText(left, right)).map(([, item]) => item);
};

const currentEntryOf = (
  found: NamedEnum,
  own: EnumSnapshot,
  uses: readonly CodecUse[],
): CurrentEntry => {
  const { name, module, references } = found;
  const exports = references.filter(isDirectExport).map(({ value }) => codecInternalsOf(value));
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
    found,
    uses,
    isExported:
      uses.length === 0 ? exports.length > 0 : uses.some(({ codec }) => exports.includes(codec)),
  };
};

/** One for each form that the enum is stored in. With no known place, it is taken to store its values. */
export const currentEntriesOf = (found: NamedEnum): CurrentEntry[] => {
  if (found.uses.length === 0) return [currentEntryOf(found, snapshot(found.source), [])];
  const byStore = new Map<string, { snapshot: EnumSnapshot; uses: CodecUse[] }>();
  for (const use of found.uses) {
    const fresh = { snapshot: snapshotOfForm(use.codec), uses: [] };
    const group = byStore.get(storeOf(fresh)) ?? fresh;
    byStore.set(storeOf(fresh), { ...group, uses: [...group.uses, use] });
  }
  return [...byStore.values()].map((group) => currentEntryOf(found, group.snapshot, group.uses));
};

import { codecInternalsOf, type Codec } from '../../storage/codec.js';
import type { Storable } from '../../storage/types.js';
import { isLive, type Entry } from '../lock/entry.js';
import { isDirectExport, type Subject } from './names.js';
import type { Survey } from './survey.js';
import { isStorable, tableOf, type Sighting } from './walk.js';

/** Format 1 could give one enum several entries, each named after an exported codec. They stay apart. */
const separatelyLocked = (
  storables: readonly Sighting<Storable>[],
  locked: readonly Entry[],
): Map<Codec | undefined, string | undefined> => {
  const names = new Set(locked.filter(isLive).map(({ name }) => name));
  const exports = storables.filter(
    (each) => isDirectExport(each) && names.has(each.path[0] as string),
  );
  const hasRival = ({ value, path }: Sighting<Storable>): boolean =>
    exports.some(
      (other) => other.path[0] !== path[0] && tableOf(other.value).values === tableOf(value).values,
    );
  const codecs = exports.filter((each) => codecInternalsOf(each.value) && hasRival(each));
  return new Map(codecs.map(({ value, path }) => [codecInternalsOf(value), path[0]]));
};

/** Groups by enum. A codec with a name of its own is a subject apart. */
export const subjectsOf = ({ sightings, uses }: Survey, locked: readonly Entry[]): Subject[] => {
  const storables = sightings.filter((each): each is Sighting<Storable> => isStorable(each.value));
  const lockedCodecs = separatelyLocked(storables, locked);

  // `derive` and `withMethods` share the list of values with the enum that they were given.
  const groups = new Map<unknown, Map<string | undefined, Subject>>();
  const subjectOf = (source: Storable, codec: Codec | undefined): Subject => {
    const table = tableOf(source);
    const ownName = codec && (codec.name ?? (table.name ? undefined : lockedCodecs.get(codec)));
    const group = groups.get(table.values) ?? new Map<string | undefined, Subject>();
    const declaredName = ownName ?? table.name;
    const subject = group.get(declaredName) ?? {
      table,
      source,
      declaredName,
      sightings: [],
      uses: [],
    };
    groups.set(table.values, group.set(declaredName, subject));
    return subject;
  };
  for (const sighting of storables) {
    const codec = codecInternalsOf(sighting.value);
    subjectOf((codec?.source ?? sighting.value) as Storable, codec).sightings.push(sighting);
  }
  for (const use of uses) subjectOf(use.codec.source as Storable, use.codec).uses.push(use);
  return [...groups.values()].flatMap((group) => [...group.values()]);
};

export const isTracked = ({ sightings, uses }: Subject): boolean =>
  uses.length > 0 || sightings.some(({ isExported }) => isExported);

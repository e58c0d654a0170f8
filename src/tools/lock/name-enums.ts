import { isDeepStrictEqual } from 'node:util';
import { snapshot } from '../../snapshots/snapshot.js';
import { codecInternalsOf, type Codec } from '../../storage/codec.js';
import type { Storable } from '../../storage/types.js';
import type { Discovery } from '../discover/discover.js';
import type { FoundEnum } from '../discover/enums.js';
import { candidatesOf, type NameCandidate } from '../discover/names.js';
import { isDirectExport, storablesIn, tableOf, type ObjectReference } from '../discover/walk.js';
import { Misuse, quoted } from '../shared/misuse.js';
import { isLive, type LockEntry } from './entry.js';

export type NamedEnum = FoundEnum & NameCandidate;

/** Format 1 could give one enum several entries, each named after an exported codec. They stay apart. */
export const lockedCodecNames = (
  { references }: Discovery,
  locked: readonly LockEntry[],
): Map<Codec, string> => {
  const names = new Set(locked.filter(isLive).map(({ name }) => name));
  const exports = storablesIn(references).filter(
    (each) => isDirectExport(each) && names.has(each.path[0] as string),
  );
  const hasSecondEntry = ({ value, path }: ObjectReference<Storable>): boolean =>
    exports.some(
      (other) => other.path[0] !== path[0] && tableOf(other.value).values === tableOf(value).values,
    );
  return new Map(
    exports.flatMap((each) => {
      const codec = codecInternalsOf(each.value);
      return codec && hasSecondEntry(each) ? [[codec, each.path[0] as string] as const] : [];
    }),
  );
};

export const isExportedByName = ({ references }: FoundEnum): boolean =>
  references.some(isDirectExport);

/** One enum can be loaded twice, as ESM and as CommonJS. Private ones of two modules stay apart. */
const isSameEnum = (left: NamedEnum, right: NamedEnum): boolean =>
  (isExportedByName(right) ||
    left.module === right.module ||
    left.table.values === right.table.values) &&
  isDeepStrictEqual(snapshot(left.source), snapshot(right.source));

const nameConflict = (left: NamedEnum, right: NamedEnum, asked: readonly string[]): Misuse => {
  const [mine, other] = asked.includes(left.module) ? [left, right] : [right, left];
  return new Misuse(
    asked.includes(other.module)
      ? `Two enums are both named ${quoted(left.name)}: one in ${quoted(left.module)} and one in ${quoted(right.module)}.`
      : `${quoted(mine.name)} in ${quoted(mine.module)} differs from the ${quoted(other.name)} that is locked for ${quoted(other.module)}.`,
    'Give one of them, or its codec, another name option.',
  );
};

/** For an enum that is not exported under its name, when another has that name. */
const qualified = ({ name, module }: NameCandidate): NameCandidate => ({
  name: `${module}:${name}`,
  module,
});

type NamePreference = {
  readonly preferred: NamedEnum;
  /** The lowest gets a name that several prefer: a locked enum first, then an exported one. */
  readonly rank: number;
  readonly fallbacks: readonly NameCandidate[];
};

const preferenceOf = (
  found: FoundEnum,
  lockedModules: ReadonlyMap<string, string>,
): NamePreference => {
  const candidates = candidatesOf(found);
  const fallbacks = candidates.map(qualified);
  const exported = candidates.slice(0, found.references.filter(isDirectExport).length);
  const modules = new Set(candidates.map(({ module }) => module));
  const lockedAs = [...exported, ...fallbacks, ...candidates]
    .map(({ name }) => ({ name, module: lockedModules.get(name) as string }))
    .find(({ module }) => modules.has(module));
  const choice =
    lockedAs ??
    exported.find(({ name }) => lockedModules.has(name)) ??
    (candidates[0] as NameCandidate);
  const rank = (lockedAs ? 0 : 2) + (exported.length > 0 ? 0 : 1);
  return { preferred: { ...found, ...choice }, rank, fallbacks };
};

/** Gives each enum the name that the lock file has for it, or else its best free one. */
export const nameEnums = (
  enums: readonly FoundEnum[],
  locked: readonly LockEntry[],
  asked: readonly string[],
): NamedEnum[] => {
  // A live entry comes last, so that its module wins over that of its history.
  const lockedModules = new Map(
    [...locked, ...locked.filter(isLive)].map(({ name, module }) => [name, module]),
  );
  const preferences = enums
    .map((found) => preferenceOf(found, lockedModules))
    .sort((left, right) => left.rank - right.rank);

  const named = new Map<string, NamedEnum>();
  for (const { preferred, fallbacks } of preferences) {
    const owner = named.get(preferred.name);
    if (!owner) {
      named.set(preferred.name, preferred);
    } else if (isSameEnum(owner, preferred)) {
      owner.references.push(...preferred.references);
      owner.uses.push(...preferred.uses);
    } else {
      const free = fallbacks.find(({ name }) => !named.has(name));
      if (isExportedByName(preferred) || !free) throw nameConflict(owner, preferred, asked);
      named.set(free.name, { ...preferred, ...free });
    }
  }
  return [...named.values()];
};

import { isDeepStrictEqual } from 'node:util';
import { HARMLESS, type EnumChange } from '../../../snapshots/changes.js';
import { columnPlace, type PlaceName } from '../../discover/places.js';
import { listed, quoted } from '../../shared/misuse.js';
import type { CurrentEntry } from '../current-entries.js';
import { storeOf, type LockEntry } from '../entry.js';
import { isExportedByName } from '../name-enums.js';
import { isConstrained, placesOf, sameColumnIn } from '../places.js';
import type { Project } from '../project.js';
import { isBreaking, isShared, type Comparison } from './comparison.js';

export type Finding = Omit<EnumChange, 'type'> & {
  readonly enum: string;
  readonly type: EnumChange['type'] | 'new' | 'moved' | 'vanished' | 'places';
  /** The columns, types and fields whose rows it concerns. */
  readonly places: readonly string[];
};

/** `isUpgrade` marks what the lock file lacks only because format 1 could not record it. */
type FindingDraft = Omit<Finding, 'enum' | 'places'> & {
  places?: readonly PlaceName[];
  isUpgrade?: boolean;
};

const titlesOf = (places: readonly PlaceName[]): string[] => places.map(({ title }) => title);

const harmless = (
  type: Finding['type'],
  description: string,
  more?: Partial<FindingDraft>,
): FindingDraft => ({
  type,
  breaking: false,
  keys: [],
  description,
  ...HARMLESS,
  ...more,
});

const vanished = (
  before: LockEntry,
  stillExists: boolean,
  places: readonly PlaceName[],
): FindingDraft => ({
  type: 'vanished',
  breaking: true,
  keys: [],
  description: stillExists
    ? `It is no longer stored by ${storeOf(before)}.`
    : `It is no longer exported by ${quoted(before.module)}.`,
  effect: 'Nothing would read or guard its rows.',
  advice: stillExists
    ? 'If what stores it has moved, pass its new module too.'
    : 'If it moved, pass its new module too. If it was renamed, declare that.',
  places,
});

/** A default is compared through the renames, since it is kept as a key. */
const redefinedColumns = (
  before: LockEntry,
  after: CurrentEntry,
  { renames }: Comparison,
): PlaceName[] =>
  after.columns.flatMap((column) => {
    const old = sameColumnIn(before, column);
    if (!old) return [];
    const oldDefault = [old.default ?? []]
      .flat()
      .map((key) => (Object.hasOwn(renames, key) ? renames[key] : key));
    const isSame = isDeepStrictEqual(
      [old.notNull, old.constraint, oldDefault],
      [column.notNull, column.constraint, [column.default ?? []].flat()],
    );
    return isSame ? [] : columnPlace(column);
  });

/** Beside a breaking change, a new place is only harmless if it is empty or gets migrated. */
const adoptionOf = (comparison: Comparison): Pick<FindingDraft, 'effect' | 'advice'> =>
  comparison.added.every((place) => isShared(comparison, place))
    ? {
        effect: 'Its rows are taken to be in the old form.',
        advice: 'Migrate them with the breaking changes of this enum.',
      }
    : {
        effect: 'It is taken to be new, so a migration would leave it alone.',
        advice: 'If it already holds rows, pass it to --adopt when you migrate.',
      };

const placeDrafts = (
  before: LockEntry,
  after: CurrentEntry,
  comparison: Comparison,
): FindingDraft[] => {
  const { added, dropped } = comparison;
  const redefined = redefinedColumns(before, after, comparison);
  const draftsFor = (
    places: readonly PlaceName[],
    sentence: (list: string) => string,
    more?: Partial<FindingDraft>,
  ): FindingDraft[] =>
    places.length > 0 ? [harmless('places', sentence(listed(titlesOf(places))), more)] : [];
  return [
    ...draftsFor(added, (list) => `It is now known to be stored by ${storeOf(after)} in ${list}.`, {
      isUpgrade: !before.knowsPlaces,
      ...(isBreaking(comparison) && adoptionOf(comparison)),
    }),
    ...draftsFor(dropped, (list) => `It is no longer stored in ${list}.`, {
      effect: 'Later migrations will leave those rows alone.',
      advice: 'If that has only moved to another module, pass that module too.',
    }),
    ...draftsFor(redefined, (list) => `The default, NOT NULL or CHECK of ${list} changed.`, {
      advice: 'Change the column in an ordinary migration of the schema.',
    }),
  ];
};

const withAdvice = (change: EnumChange, after: CurrentEntry): EnumChange => {
  if (change.type !== 'added' || placesOf(after).length === 0) return change;
  const advice = isConstrained(after)
    ? 'Run enumerant migrate, so that the database allows it.'
    : HARMLESS.advice;
  return { ...change, advice };
};

const draftsOf = (comparison: Comparison, { lock, comparisons }: Project): FindingDraft[] => {
  const { role, before, after, name, shared, dropped } = comparison;
  const siblings = lock.entries.filter((entry) => entry.name === name);
  if (role === 'new') {
    const isOldLock = lock.version === 1 || siblings.some(({ knowsPlaces }) => !knowsPlaces);
    const description =
      siblings.length > 0
        ? `It is now stored by ${storeOf(after)} too.`
        : 'It is not in the lock file yet.';
    const wasVisibleToFormat1 = siblings.length === 0 && isExportedByName(after.found);
    return [
      harmless('new', description, {
        places: placesOf(after),
        isUpgrade: isOldLock && !wasVisibleToFormat1,
      }),
    ];
  }
  if (role === 'removed') {
    const stillExists = comparisons.some((other) => other.after?.name === name);
    const hasOnlyMoved = stillExists && dropped.length === 0 && placesOf(before).length > 0;
    return hasOnlyMoved ? [] : [vanished(before, stillExists, dropped)];
  }
  const changes = comparison.changes.map((change) => ({
    ...withAdvice(change, after),
    places: shared,
  }));
  if (role === 'assumed') {
    const advice = 'If its values are stored somewhere too, export an enumCodec for them.';
    const more = { advice, isUpgrade: !before.knowsPlaces };
    return [...changes, harmless('places', 'Nothing is known to store its values.', more)];
  }
  if (role === 'transferred') {
    const description = `It takes over the rows of ${quoted(before.name)}, stored by ${storeOf(before)}.`;
    const more = isBreaking(comparison) && {
      effect: 'Those rows are still in the old form.',
      advice: 'Migrate them with the breaking changes that follow.',
    };
    return [harmless('places', description, { places: shared, ...more }), ...changes];
  }
  const hasMoved = before.name !== name || before.module !== after.module;
  return [
    ...(hasMoved
      ? [harmless('moved', `It was ${quoted(before.name)} in ${quoted(before.module)}.`)]
      : []),
    ...changes,
    ...placeDrafts(before, after, comparison),
  ];
};

/** What differs from the lock file. `upgrades` do not fail a check, since the code has not changed. */
export const findingsOf = (project: Project): Record<'changes' | 'upgrades', Finding[]> => {
  const found = { changes: new Map<string, Finding>(), upgrades: new Map<string, Finding>() };
  for (const comparison of project.comparisons) {
    for (const { places = [], isUpgrade, ...draft } of draftsOf(comparison, project)) {
      // What holds for several stores of one enum is said once.
      const list = isUpgrade ? found.upgrades : found.changes;
      const id = JSON.stringify([comparison.name, draft]);
      const titles = [...(list.get(id)?.places ?? []), ...titlesOf(places)];
      list.set(id, { enum: comparison.name, ...draft, places: titles });
    }
  }
  return { changes: [...found.changes.values()], upgrades: [...found.upgrades.values()] };
};

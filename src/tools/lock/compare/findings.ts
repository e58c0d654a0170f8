import { isDeepStrictEqual } from 'node:util';
import { HARMLESS, type EnumChange } from '../../../snapshots/changes.js';
import type { StoredMember } from '../../../snapshots/snapshot-format.js';
import { columnPlace, type PlaceName } from '../../discover/places.js';
import { argument, listed, plain, quoted, shownPath } from '../../shared/misuse.js';
import type { CurrentEntry } from '../current-entries.js';
import { storeOf, type LockEntry } from '../entry.js';
import { isExportedByName } from '../name-enums.js';
import { isConstrained, listsInOrder, placesOf, sameColumnIn } from '../places.js';
import type { Project } from '../project.js';
import { outgrows, type LockChange } from './column-changes.js';
import { isBreaking, isShared, type Comparison } from './comparison.js';
import { unconvertedColumns, type UnconvertedColumn } from './unconverted.js';

export type Finding = Omit<LockChange, 'type'> & {
  readonly enum: string;
  readonly type: EnumChange['type'] | 'new' | 'moved' | 'vanished' | 'places' | 'unconverted';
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

const unconverted = ({ place, creation, conversion }: UnconvertedColumn): FindingDraft => ({
  type: 'unconverted',
  breaking: true,
  keys: [],
  description: `${plain(place.title)} is not in the lock file. It dates from ${quoted(shownPath(creation.path))}, and ${quoted(shownPath(conversion.path))} converts only the other columns.`,
  effect: 'Its rows would stay in the old form, and be misread or fail to load.',
  advice: `If that migration has run nowhere, delete it and any later ones of this enum, restore the lock file and any journal from before it, and run enumerant migrate with --adopt ${argument(place.title)}. Otherwise convert the old rows yourself, if there are any, and run enumerant lock --allow-breaking.`,
  manual: true,
  places: [place],
});

/** A default is compared through the renames, since it is kept as a key. `migrate` replaces one whose member is gone. */
const redefinedColumns = (
  before: LockEntry,
  after: CurrentEntry,
  { renames }: Comparison,
): PlaceName[] =>
  after.columns.flatMap((column) => {
    const old = sameColumnIn(before, column);
    if (!old) return [];
    const { members, aliases } = after.snapshot;
    const newDefault = [column.default ?? []].flat();
    const oldDefault = [old.default ?? []].flat().map((key) => {
      if (Object.hasOwn(renames, key)) return renames[key];
      return aliases.find(({ alias }) => alias === key)?.key ?? key;
    });
    const isReplaced =
      column.default !== undefined &&
      oldDefault.some((key) => !members.some((member) => member.key === key));
    const isSame = isDeepStrictEqual(
      [old.notNull, old.constraint, isReplaced ? newDefault : oldDefault],
      [column.notNull, column.constraint, newDefault],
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

const NEW_ORDER = {
  effect:
    'Stored rows keep their meaning, but the database sorts them by this order, so what < and ORDER BY mean will change.',
  advice:
    'Run enumerant migrate. The migration names what compares them in the database. Check the queries in your code yourself.',
};

/** A column of undeclared type may be a smallint, as long as every member has fitted one. */
const widthAdvice = ({ keys }: EnumChange, before: LockEntry, after: CurrentEntry): string => {
  const isLarge = (member: StoredMember): boolean => outgrows(member, 'smallint');
  const mayBeNarrow =
    !before.snapshot.members.some(isLarge) &&
    (after.columns.some(({ sqlType, native }) => !sqlType && !native) ||
      placesOf(after).length === 0);
  return mayBeNarrow && after.snapshot.members.some((each) => each.key === keys[0] && isLarge(each))
    ? ' If a column is a smallint, which cannot hold it, widen that first.'
    : '';
};

const withAdvice = (change: LockChange, before: LockEntry, after: CurrentEntry): LockChange => {
  if (change.type === 'reordered' && listsInOrder(after)) return { ...change, ...NEW_ORDER };
  if (change.type !== 'added') return change;
  const ofPlaces = isConstrained(after)
    ? 'Run enumerant migrate, so that the database allows it.'
    : HARMLESS.advice;
  const advice = placesOf(after).length === 0 ? change.advice : ofPlaces;
  return { ...change, advice: advice + widthAdvice(change, before, after) };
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
    ...withAdvice(change, before, after),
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
    const missed = unconvertedColumns(comparison, project);
    // Those are reported as breaking, and so not as new.
    const added = comparison.added.filter(({ id }) => !missed.some(({ place }) => place.id === id));
    const isAllMissed = comparison.role === 'new' && missed.length > 0 && added.length === 0;
    const drafts = isAllMissed ? [] : draftsOf({ ...comparison, added }, project);
    for (const { places = [], isUpgrade, ...draft } of [...missed.map(unconverted), ...drafts]) {
      // What holds for several stores of one enum is said once.
      const list = isUpgrade ? found.upgrades : found.changes;
      const id = JSON.stringify([comparison.name, draft]);
      const titles = [...(list.get(id)?.places ?? []), ...titlesOf(places)];
      list.set(id, { enum: comparison.name, ...draft, places: titles });
    }
  }
  return { changes: [...found.changes.values()], upgrades: [...found.upgrades.values()] };
};

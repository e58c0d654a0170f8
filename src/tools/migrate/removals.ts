import { matchMembers } from '../../snapshots/match-members.js';
import { basicMembers, storedOf, type StoredMember } from '../../snapshots/snapshot-format.js';
import { columnPlace } from '../discover/places.js';
import { declaredOf } from '../lock/compare/comparison.js';
import type { Lock } from '../lock/entry.js';
import { readMapping, type MappingArgument } from '../lock/mappings.js';
import { argument, listed, Misuse, plain, quoted } from '../shared/misuse.js';
import { convertibleColumns, type PendingChange } from './migrations.js';

/** Reads each `--replace`, and refuses one that none of the changes could use. */
export const readReplacements = (
  texts: readonly string[],
  lock: Lock,
  changes: readonly PendingChange[],
): MappingArgument[] =>
  texts.map((text) => {
    const mapping = readMapping('--replace', text, lock);
    const concerned = changes.filter(({ declaredBy }) => declaredBy.includes(mapping.name));
    if (mapping.key === undefined || concerned.length === 0) {
      throw new Misuse(
        `--replace ${quoted(text)} is not about a member of an enum that is being migrated.`,
        'Write --replace Enum.OLD_KEY=NEW_KEY for a member that the code no longer has.',
      );
    }
    if (
      concerned.every(
        (change) => !Object.hasOwn(declaredOf(change, [mapping]), mapping.key as string),
      )
    ) {
      const keys = concerned.flatMap(({ after }) => after.snapshot.members.map(({ key }) => key));
      throw new Misuse(
        `--replace ${quoted(text)} names a replacement that the enum does not have.`,
        `Write one of its keys after the equals sign, or nothing for NULL. It has ${listed([...new Set(keys)])}.`,
      );
    }
    return mapping;
  });

export const replacementsOf = (
  change: PendingChange,
  mappings: readonly MappingArgument[],
): Record<string, string | null> =>
  Object.fromEntries(
    Object.entries(declaredOf(change, mappings)).map(([key, target]) => [key, target || null]),
  );

const flag = (name: string, { before }: PendingChange, key: string, target: string): string =>
  `${name} ${argument(`${before.name}.${key}=${target}`)}`;

const notNullColumnsOf = (change: PendingChange): string[] =>
  change.after.snapshot.kind === 'flags'
    ? []
    : convertibleColumns(change)
        .filter(({ notNull, array }) => notNull && !array)
        .map((column) => columnPlace(column).title);

/** From the title of a removed member to that of the new one that it may have become. */
type Guesses = Map<string, string>;

const titleOf = ({ before }: PendingChange, { key }: StoredMember): string =>
  `${before.name}.${key}`;

/** Gives each new member to one removed member at most: by stored form, then by place, then in order. */
const guessRenames = (
  change: PendingChange,
  removed: readonly StoredMember[],
  added: readonly StoredMember[],
  guesses: Guesses,
): void => {
  const [oldMembers, members] = [
    basicMembers(change.before.snapshot),
    basicMembers(change.after.snapshot),
  ];
  const likenesses: ((old: StoredMember, now: StoredMember) => boolean)[] = [
    (old, now) => storedOf(old) === storedOf(now),
    (old, now) => oldMembers.indexOf(old) === members.indexOf(now),
    () => true,
  ];
  const taken = new Set(guesses.values());
  for (const isAlike of likenesses) {
    for (const old of removed.filter((each) => !guesses.has(titleOf(change, each)))) {
      const now = added.find((each) => !taken.has(titleOf(change, each)) && isAlike(old, each));
      if (!now) continue;
      guesses.set(titleOf(change, old), titleOf(change, now));
      taken.add(titleOf(change, now));
    }
  }
};

/** For each removed member that has nowhere to go, its title and the flags that would say where. */
const openQuestions = (
  change: PendingChange,
  mappings: readonly MappingArgument[],
  guesses: Guesses,
): [string, string][] => {
  const { before, after, renames } = change;
  const { successors, absorbers } = matchMembers(before.snapshot, after.snapshot, { renames });
  const settled = [
    ...successors.keys(),
    ...absorbers.keys(),
    ...Object.keys(replacementsOf(change, mappings)),
  ];
  const [survivors, members] = [new Set(successors.values()), basicMembers(after.snapshot)];
  const added = members.filter((member) => !survivors.has(member));
  const removed = basicMembers(before.snapshot).filter(({ key }) => !settled.includes(key));
  guessRenames(change, removed, added, guesses);

  return removed.flatMap((old) => {
    const likely = added.find((now) => titleOf(change, now) === guesses.get(titleOf(change, old)));
    const [replacement] = survivors.size > 0 ? survivors : members;
    const none = after.snapshot.kind === 'flags' ? 'clear the flag' : 'store NULL';
    const choices = [
      likely && `${flag('--rename', change, old.key, likely.key)} if it was renamed`,
      replacement &&
        `${flag('--replace', change, old.key, replacement.key)} to give its rows that member, or any other`,
      notNullColumnsOf(change).length === 0 &&
        `${flag('--replace', change, old.key, '')} to ${none}`,
    ];
    const title = plain(titleOf(change, old));
    return [
      [
        title,
        `For ${title}, add one of:${choices
          .filter(Boolean)
          .map((choice) => `\n  ${choice}`)
          .join('')}`,
      ],
    ];
  });
};

/** Refuses a migration that would fail on the first row of a removed member. */
export const checkRemovals = (
  changes: readonly PendingChange[],
  mappings: readonly MappingArgument[],
): void => {
  const stored = changes.filter(({ shared }) => shared.length > 0);
  // Shared, since an enum has a change for each way that it is stored.
  const guesses: Guesses = new Map();
  const questions = new Map(stored.flatMap((change) => openQuestions(change, mappings, guesses)));
  if (questions.size > 0) {
    throw new Misuse(
      `The code no longer has ${listed([...questions.keys()])}, and nothing says what becomes of the rows.`,
      [...questions.values()].join('\n'),
    );
  }
  for (const change of stored) {
    const [key] =
      Object.entries(replacementsOf(change, mappings)).find(([, target]) => target === null) ?? [];
    const notNull = notNullColumnsOf(change);
    if (key === undefined || notNull.length === 0) continue;
    throw new Misuse(
      `${flag('--replace', change, key, '')} would store NULL, which ${listed(notNull)} cannot hold.`,
      'Write the key of a member after the equals sign.',
    );
  }
};

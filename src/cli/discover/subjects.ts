import { isDeepStrictEqual } from 'node:util';
import { snapshot } from '../../migrations/snapshot.js';
import { codecInternalsOf, type Codec } from '../../storage/codec.js';
import type { Storable } from '../../storage/types.js';
import type { Entry } from '../lock/entry.js';
import { Misuse, quoted } from '../misuse.js';
import { candidatesOf, isDirectExport, qualified, type Candidate, type Subject } from './names.js';
import type { Survey } from './survey.js';
import { isStorable, tableOf, type Sighting } from './walk.js';

export type NamedSubject = Subject & Candidate;

/** Groups by enum. A codec with a name of its own is a subject apart. */
export const subjectsOf = ({ sightings, uses }: Survey, locked: readonly Entry[]): Subject[] => {
  const storables = sightings.filter((each): each is Sighting<Storable> => isStorable(each.value));
  // Format 1 gave each exported codec of an enum without a name an entry of its own.
  const names = new Set(locked.map(({ name }) => name));
  const lockedCodecs = new Map(
    storables
      .filter((each) => isDirectExport(each) && names.has(each.path[0] as string))
      .map(({ value, path }) => [codecInternalsOf(value), path[0]]),
  );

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

const isExportedByName = ({ sightings }: Subject): boolean => sightings.some(isDirectExport);

/** One enum can be loaded twice, as ESM and as CommonJS. Two private ones are only namesakes. */
const isSameEnum = (left: NamedSubject, right: NamedSubject): boolean =>
  (isExportedByName(right) ||
    left.module === right.module ||
    left.table.values === right.table.values) &&
  isDeepStrictEqual(snapshot(left.source), snapshot(right.source));

const namesakes = (left: NamedSubject, right: NamedSubject, asked: readonly string[]): Misuse => {
  const [mine, other] = asked.includes(left.module) ? [left, right] : [right, left];
  return new Misuse(
    asked.includes(other.module)
      ? `Two enums are both named ${quoted(left.name)}: one in ${quoted(left.module)} and one in ${quoted(right.module)}.`
      : `${quoted(mine.name)} in ${quoted(mine.module)} differs from the ${quoted(other.name)} that is locked for ${quoted(other.module)}.`,
    'Give one of them, or its codec, another name option.',
  );
};

/** Gives each subject the name that the lock file has for it, or else its best free one. */
export const nameSubjects = (
  subjects: readonly Subject[],
  locked: readonly Entry[],
  asked: readonly string[],
): NamedSubject[] => {
  const homes = new Map(locked.map(({ name, module }) => [name, module]));
  const isAtHome = ({ name, module }: Candidate): boolean => homes.get(name) === module;
  const claims = subjects.map((subject) => {
    const candidates = candidatesOf(subject);
    const best = candidates[0] as Candidate;
    const exported = candidates.slice(0, subject.sightings.filter(isDirectExport).length);
    const lockedAs = (
      isExportedByName(subject) ? exported : [...candidates.map(qualified), ...candidates]
    ).find(isAtHome);
    const choice = lockedAs ?? exported.find(({ name }) => homes.has(name)) ?? best;
    const priority = (isExportedByName(subject) ? 0 : 2) + (lockedAs ? 0 : 1);
    return { subject: { ...subject, ...choice }, priority, spare: candidates.map(qualified) };
  });

  const named = new Map<string, NamedSubject>();
  for (const { subject, spare } of claims.sort((left, right) => left.priority - right.priority)) {
    const twin = named.get(subject.name);
    if (!twin) {
      named.set(subject.name, subject);
    } else if (isSameEnum(twin, subject)) {
      twin.sightings.push(...subject.sightings);
      twin.uses.push(...subject.uses);
    } else {
      const free = spare.find(({ name }) => !named.has(name));
      if (isExportedByName(subject) || !free) throw namesakes(twin, subject, asked);
      named.set(free.name, { ...subject, ...free });
    }
  }
  return [...named.values()];
};

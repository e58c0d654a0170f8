import { isDeepStrictEqual } from 'node:util';
import { snapshot } from '../../snapshots/snapshot.js';
import { isLive, type Entry } from '../lock/entry.js';
import { Misuse, quoted } from '../shared/misuse.js';
import { candidatesOf, isDirectExport, qualified, type Candidate, type Subject } from './names.js';

export type NamedSubject = Subject & Candidate;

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

/** The name that a subject asks for, and how strong its right to it is: the lower the stronger. */
const claimOf = (
  subject: Subject,
  homes: ReadonlyMap<string, string>,
): { subject: NamedSubject; priority: number; spare: Candidate[] } => {
  const candidates = candidatesOf(subject);
  const spare = candidates.map(qualified);
  const exported = candidates.slice(0, subject.sightings.filter(isDirectExport).length);
  const modules = new Set(candidates.map(({ module }) => module));
  const lockedAs = [...exported, ...spare, ...candidates]
    .map(({ name }) => ({ name, module: homes.get(name) as string }))
    .find(({ module }) => modules.has(module));
  const choice =
    lockedAs ?? exported.find(({ name }) => homes.has(name)) ?? (candidates[0] as Candidate);
  const priority = (lockedAs ? 0 : 2) + (exported.length > 0 ? 0 : 1);
  return { subject: { ...subject, ...choice }, priority, spare };
};

/** Gives each subject the name that the lock file has for it, or else its best free one. */
export const nameSubjects = (
  subjects: readonly Subject[],
  locked: readonly Entry[],
  asked: readonly string[],
): NamedSubject[] => {
  // A live entry comes last, so that its module wins over that of its history.
  const homes = new Map(
    [...locked, ...locked.filter(isLive)].map(({ name, module }) => [name, module]),
  );
  const claims = subjects.map((subject) => claimOf(subject, homes));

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

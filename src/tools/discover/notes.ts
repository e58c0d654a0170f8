import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { columnPlace } from '../lock/places.js';
import { listed, plain, quoted } from '../shared/misuse.js';
import type { Observations } from './load/observer.js';
import { candidatesOf, type Subject } from './names.js';
import type { Storage } from './storages.js';
import { isTracked } from './subjects.js';
import type { Survey } from './survey.js';
import { entitiesIn, lineageOf } from './typeorm-entities.js';

const DEFINITION =
  /^[ \t]*(?:const|let|var)\s+([\w$]+)\s*=\s*(?:\w+\.)?(?:defineEnum|defineFlags|enumCodec|(?:pg|sqlite|mysql)Table)\s*[(<]/gm;

/**
 * Enums that were neither reached nor stored. The observer sees no variable inside a function, nor any
 * in JavaScript that Node runs itself, so those are looked for in the text.
 */
export const untrackedNotes = (
  folder: string,
  asked: readonly string[],
  subjects: readonly Subject[],
  { sightings }: Survey,
): string[] => {
  const tracked = subjects.filter(isTracked);
  const trackedValues = new Set(tracked.map(({ table }) => table.values));
  const seenNames = new Set(sightings.map(({ module, path }) => `${module}:${path.at(-1)}`));
  const hidden = subjects
    .filter(({ table }) => !trackedValues.has(table.values))
    .flatMap((subject) => candidatesOf(subject).slice(0, 1));
  // These were reached, but not under the name of a variable, so any of those in the text may be one.
  const nameless = tracked
    .filter((subject) => subject.sightings.every(({ path }) => path.length > 1))
    .map((subject) => candidatesOf(subject)[0]?.module);

  return asked.flatMap((module) => {
    const written = [...readFileSync(resolve(folder, module), 'utf8').matchAll(DEFINITION)]
      .map(([, name]) => name as string)
      .filter((name) => !seenNames.has(`${module}:${name}`));
    const reached = nameless.filter((home) => home === module).length;
    const unsure = written.length > reached ? [`At least one of ${listed(written)}`] : [];
    const names = hidden.filter((each) => each.module === module).map(({ name }) => name);
    return [...names, ...(reached === 0 ? written : unsure)].map(
      (name) =>
        `${plain(name)} in ${quoted(module)} is not tracked, since no export leads to it. If it concerns stored data, export it.`,
    );
  });
};

/** Columns whose names were derived without seeing everything that has a say in them. */
export const doubtNotes = (storages: readonly Storage[]): string[] => {
  const titles = new Map<string, Set<string>>();
  for (const { doubt, column } of storages.flatMap(({ uses }) => uses)) {
    if (doubt && column)
      titles.set(doubt, (titles.get(doubt) ?? new Set<string>()).add(columnPlace(column).title));
  }
  return [...titles].map(([doubt, all]) => `Default naming gives ${listed([...all])}. ${doubt}`);
};

/** A decorator of an entity that threw may have been the one that declares an enum column. */
export const decoratorNotes = ({ sightings }: Survey, { failures }: Observations): string[] => {
  if (failures.length === 0) return [];
  const owners = entitiesIn(sightings).flatMap(({ sighting, columns }) =>
    [sighting.value, ...columns.map(({ owner }) => owner)].flatMap(lineageOf),
  );
  return failures
    .filter(({ model }) => owners.includes(model))
    .map(
      ({ title, reason }) =>
        `A decorator of ${plain(title)} threw, so any column that it declares is not tracked: ${reason}`,
    );
};

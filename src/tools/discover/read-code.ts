import { relative, resolve } from 'node:path';
import { isLive, modulesOf, type Entry } from '../lock/entry.js';
import { loadModule } from './load/load-module.js';
import { createLoader } from './load/loader.js';
import { observe } from './load/observer.js';
import { isFile } from './load/sources.js';
import { nameSubjects } from './name-subjects.js';
import { decoratorNotes, doubtNotes, untrackedNotes } from './notes.js';
import { storagesOf, type Storage } from './storages.js';
import { isTracked, subjectsOf } from './subjects.js';
import { survey } from './survey.js';

export type Code = {
  readonly storages: readonly Storage[];
  /** The names of the enums that the modules concern, in the lock file or in the code. */
  readonly names: ReadonlySet<string>;
  /** Every object that the modules hold, ORM tables among them. */
  readonly objects: readonly object[];
  readonly notes: readonly string[];
};

/**
 * Runs the modules that were asked for. An enum is always judged with all of its places, so the other
 * modules that the lock file has for it are run as well, but their other enums stay out.
 */
export const readCode = async (
  folder: string,
  asked: readonly string[],
  entries: readonly Entry[],
): Promise<Code> => {
  const [observations, load, loaded] = [
    observe(),
    createLoader(folder),
    new Map<string, unknown>(),
  ];
  const look = async (modules: readonly string[]) => {
    for (const module of modules)
      loaded.set(module, await loadModule(relative('.', resolve(folder, module)), load));
    const found = survey(folder, loaded, observations);
    const all = subjectsOf(found, entries);
    return { found, all, tracked: nameSubjects(all.filter(isTracked), entries, asked) };
  };

  const first = await look(asked);
  const concerns = (module: string): boolean => asked.includes(module) || !isFile(folder, module);
  const names = new Set([
    ...first.tracked.map(({ name }) => name),
    ...entries.filter((entry) => modulesOf(entry).some(concerns)).map(({ name }) => name),
  ]);
  const companions = entries
    .filter((entry) => isLive(entry) && names.has(entry.name))
    .flatMap(modulesOf)
    .filter((module) => !loaded.has(module) && isFile(folder, module));
  const { found, all, tracked } =
    companions.length > 0 ? await look([...new Set(companions)]) : first;

  const askedValues = new Set(first.tracked.map(({ table }) => table.values));
  const locked = new Set(entries.map(({ name }) => name));
  const storages = tracked
    .filter(
      ({ name, table }) => names.has(name) || (askedValues.has(table.values) && !locked.has(name)),
    )
    .flatMap(storagesOf);
  return {
    storages,
    names,
    objects: found.sightings.map(({ value }) => value),
    notes: [
      ...untrackedNotes(folder, asked, all, found),
      ...doubtNotes(storages),
      ...decoratorNotes(found, observations),
    ],
  };
};

import { startDiscovery } from '../discover/discover.js';
import { groupByEnum, isTracked } from '../discover/enums.js';
import { isFile } from '../discover/load/sources.js';
import { decoratorNotes, namingNotes, untrackedNotes } from '../discover/notes.js';
import { currentEntriesOf, type CurrentEntry } from './current-entries.js';
import { isLive, modulesOf, type LockEntry } from './entry.js';
import { lockedCodecNames, nameEnums } from './name-enums.js';

export type CodeContents = {
  readonly current: readonly CurrentEntry[];
  /** The names of the enums that the modules concern, in the lock file or in the code. */
  readonly names: ReadonlySet<string>;
  /** Every object that the modules hold, ORM tables among them. */
  readonly objects: readonly object[];
  readonly notes: readonly string[];
};

/**
 * Runs the modules that were asked for. An enum is always compared with all of its places, so the other
 * modules that the lock file has for it are run as well, but their other enums stay out.
 */
export const readCode = async (
  folder: string,
  asked: readonly string[],
  locked: readonly LockEntry[],
): Promise<CodeContents> => {
  const discover = startDiscovery(folder);
  const findEnums = async (modules: readonly string[]) => {
    const discovery = await discover(modules);
    const enums = groupByEnum(discovery, lockedCodecNames(discovery, locked));
    return { discovery, enums, tracked: nameEnums(enums.filter(isTracked), locked, asked) };
  };

  const first = await findEnums(asked);
  const isAskedOrDeleted = (module: string): boolean =>
    asked.includes(module) || !isFile(folder, module);
  const names = new Set([
    ...first.tracked.map(({ name }) => name),
    ...locked.filter((entry) => modulesOf(entry).some(isAskedOrDeleted)).map(({ name }) => name),
  ]);
  const otherModules = locked
    .filter((entry) => isLive(entry) && names.has(entry.name))
    .flatMap(modulesOf)
    .filter((module) => !isAskedOrDeleted(module));
  const { discovery, enums, tracked } =
    otherModules.length > 0 ? await findEnums([...new Set(otherModules)]) : first;

  const askedValues = new Set(first.tracked.map(({ table }) => table.values));
  const lockedNames = new Set(locked.map(({ name }) => name));
  const current = tracked
    .filter(
      ({ name, table }) =>
        names.has(name) || (askedValues.has(table.values) && !lockedNames.has(name)),
    )
    .flatMap(currentEntriesOf);
  return {
    current,
    names,
    objects: discovery.references.map(({ value }) => value),
    notes: [
      ...untrackedNotes(folder, asked, enums, discovery),
      ...namingNotes(current.flatMap(({ uses }) => uses)),
      ...decoratorNotes(discovery),
    ],
  };
};

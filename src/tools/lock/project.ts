import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { DIALECT_NAMES } from '../../dialects/dialects.js';
import { checkSource, modulesIn, relativeTo } from '../discover/load/sources.js';
import { columnPlace } from '../discover/places.js';
import { compareText } from '../shared/compare-text.js';
import { listed, Misuse, quoted } from '../shared/misuse.js';
import { compare, type Comparison } from './compare/comparison.js';
import type { CurrentEntry } from './current-entries.js';
import { EMPTY_LOCK, isLive, modulesOf, type Lock } from './entry.js';
import { readLock } from './lock-file.js';
import { readMapping, type MappingArgument } from './mappings.js';
import { readCode } from './read-code.js';

export type ProjectOptions = {
  readonly lock: string;
  readonly rename?: readonly string[];
  readonly adopt?: readonly string[];
};

export type Project = {
  readonly lock: Lock;
  /** The folder of the lock file, which its paths start from. */
  readonly folder: string;
  /** The sources that the lock file remembers, and those that were given now. */
  readonly sources: readonly string[];
  readonly comparisons: readonly Comparison[];
  /** From the locked name to the new one. */
  readonly renamedEnums: ReadonlyMap<string, string>;
  readonly objects: readonly object[];
  /** Whether the lock file has enums that the paths left out. */
  readonly isPartial: boolean;
  /** What the user should know, though it fails nothing. */
  readonly notes: readonly string[];
};

const readEnumRenames = (
  mappings: readonly MappingArgument[],
  current: readonly CurrentEntry[],
  lock: Lock,
): Map<string, string> => {
  const inCode = new Set(current.map(({ name }) => name));
  const taken = new Set(lock.entries.map(({ name }) => name));
  const renamed = new Map<string, string>();
  for (const { name, target } of mappings.filter(({ key }) => key === undefined)) {
    if (!inCode.has(target) || inCode.has(name) || taken.has(target) || renamed.has(name)) {
      throw new Misuse(
        `${quoted(name)} cannot have been renamed to ${quoted(target)}.`,
        'Write --rename Old=New, where the code no longer has Old and the lock file does not have New yet.',
      );
    }
    taken.add(target);
    renamed.set(name, target);
  }
  return renamed;
};

const checkAdopted = (adopted: readonly string[], current: readonly CurrentEntry[]): void => {
  const titles = current.flatMap(({ columns }) => columns.map((each) => columnPlace(each).title));
  const unknown = adopted.find((title) => !titles.includes(title));
  if (unknown === undefined) return;
  throw new Misuse(
    `--adopt ${quoted(unknown)} names no column that the code stores an enum in.`,
    `Write it as table.column. The code has ${listed(titles)}.`,
  );
};

/** Loads the modules, or all that the lock file knows, and compares what they hold with it. */
export const openProject = async (
  paths: readonly string[],
  options: ProjectOptions,
  coversAll: boolean = paths.length === 0,
): Promise<Project> => {
  const lock = readLock(options.lock) ?? EMPTY_LOCK;
  const folder = dirname(resolve(options.lock));
  if (!existsSync(folder)) {
    throw new Misuse(
      `${quoted(options.lock)} could not be written or read, since its folder does not exist.`,
      'Correct the path after --lock, or create the folder.',
    );
  }
  if (coversAll && lock === EMPTY_LOCK) {
    throw new Misuse(
      `There is no lock file at ${quoted(options.lock)} to compare the code with.`,
      'Run enumerant lock with files, folders or globs first, as in: enumerant lock src',
    );
  }
  const mappings = (options.rename ?? []).map((text) => readMapping('--rename', text, lock));
  for (const path of paths) checkSource(folder, path);

  const live = lock.entries.filter(isLive);
  const lockedModules = new Set(live.flatMap(modulesOf));
  const given = paths.map((path) => relativeTo(folder, path));
  const exclusions = lock.sources.filter((source) => source.startsWith('!'));
  const wanted = [...given, ...(coversAll ? [...lock.sources, ...lockedModules] : exclusions)];
  const { current, names, objects, notes } = await readCode(
    folder,
    modulesIn(folder, wanted, lockedModules),
    lock.entries,
  );

  const renamedEnums = readEnumRenames(mappings, current, lock);
  const lockedNames = new Map([...renamedEnums].map(([old, now]) => [now, old]));
  const adopted = options.adopt ?? [];
  checkAdopted(adopted, current);
  const isInScope = (name: string): boolean =>
    coversAll || names.has(name) || renamedEnums.has(name);
  const locked = lock.entries.filter((entry) => !isLive(entry) || isInScope(entry.name));
  const lockedNameOf = (name: string): string => lockedNames.get(name) ?? name;
  const dialect = DIALECT_NAMES.find((name) => name === lock.settings.dialect);
  const comparisons = compare({ locked, current, lockedNameOf, adopted }, mappings, dialect);

  const leftOut = new Set(
    live.filter(({ name }) => !isInScope(name)).map(({ module }) => quoted(module)),
  );
  const leftOutNote = `These locked modules were left out: ${[...leftOut].join(', ')}. Give no paths to cover everything, and put a glob in quotes.`;
  return {
    lock,
    folder,
    sources: [...new Set([...lock.sources, ...given])].sort(),
    comparisons: comparisons.sort((left, right) => compareText(left.name, right.name)),
    renamedEnums,
    objects,
    isPartial: leftOut.size > 0,
    notes: leftOut.size > 0 ? [leftOutNote, ...notes] : notes,
  };
};

/** Finding nothing at all is more likely a wrong path than a clean result. */
export const requireEnums = (project: Project, paths: readonly string[]): Project => {
  if (project.comparisons.length > 0 || paths.length === 0) return project;
  throw new Misuse(
    `No enums were found in ${listed(paths.map(quoted))}.`,
    'Export the results of defineEnum, defineFlags or enumCodec, or the tables and models that store them.',
  );
};

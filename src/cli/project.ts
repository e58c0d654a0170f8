import { existsSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import { diffSnapshots } from '../migrations/diff.js';
import { collect, type Export } from './collect.js';
import { declaredFor, readDeclaration } from './declarations.js';
import { loadModule } from './load-module.js';
import { readLock, type Entry, type Lock } from './lock-file.js';
import { Misuse, quoted } from './misuse.js';

export type ProjectOptions = {
  readonly lock: string;
  readonly rename?: readonly string[];
};

/** One enum in the lock file and in the code. A side is missing for a new or a vanished enum. */
export type Pairing = {
  readonly name: string;
  readonly lockedName: string;
  readonly before: Entry | undefined;
  readonly after: Entry | undefined;
  readonly renames: Record<string, string>;
};

export type Project = { readonly lock: Lock; readonly pairings: readonly Pairing[] };

/** Loads the modules and pairs what they export with the lock file. Other modules' entries stay out. */
export const openProject = async (
  paths: readonly string[],
  options: ProjectOptions,
): Promise<Project> => {
  const lock = readLock(options.lock) ?? new Map<string, Entry>();
  const declarations = (options.rename ?? []).map((text) =>
    readDeclaration('--rename', text, lock),
  );
  const folder = dirname(resolve(options.lock));
  const modules = new Map(
    paths.toSorted().map((path) => [relative(folder, path).split(sep).join('/'), path]),
  );

  const exports: Export[] = [];
  for (const [module, path] of modules) {
    exports.push(
      ...(await loadModule(path)).map(([exportName, subject]) => ({ module, exportName, subject })),
    );
  }
  const current = collect(exports, lock);
  const isInScope = ({ module, snapshot }: Entry): boolean =>
    snapshot.members.length === 0 || modules.has(module) || !existsSync(resolve(folder, module));

  const lockedNames = new Map<string, string>();
  for (const { name, target } of declarations.filter(({ key }) => key === undefined)) {
    if (!current.has(target) || current.has(name) || lock.has(target) || lockedNames.has(target)) {
      throw new Misuse(
        `${quoted(name)} cannot have been renamed to ${quoted(target)}.`,
        'Name an enum that is gone, and one that the modules export and the lock file lacks.',
      );
    }
    lockedNames.set(target, name);
  }

  const pairings: Pairing[] = [...current].map(([name, after]) => {
    const lockedName = lockedNames.get(name) ?? name;
    const before = lock.get(lockedName);
    const renames = declaredFor(lockedName, declarations);
    if (!before || isInScope(before)) return { name, lockedName, before, after, renames };
    // Unchanged, it is the same enum exported again. Changed, it could as well be another.
    if (diffSnapshots(before.snapshot, after.snapshot).length > 0) {
      throw new Misuse(
        `${quoted(name)} in ${quoted(after.module)} differs from the ${quoted(lockedName)} that is locked for ${quoted(before.module)}.`,
        'Pass both modules, or give one of the two enums another name option.',
      );
    }
    return { name, lockedName, before, after: { ...after, module: before.module }, renames };
  });

  const paired = new Set(pairings.map(({ lockedName }) => lockedName));
  for (const [name, before] of lock) {
    if (!paired.has(name) && isInScope(before) && before.snapshot.members.length > 0) {
      pairings.push({ name, lockedName: name, before, after: undefined, renames: {} });
    }
  }
  if (pairings.length === 0) {
    throw new Misuse(
      `No enums were found in ${paths.map(quoted).join(', ')}.`,
      'Export the results of defineEnum, defineFlags or enumCodec.',
    );
  }
  return { lock, pairings: pairings.sort((left, right) => (left.name < right.name ? -1 : 1)) };
};

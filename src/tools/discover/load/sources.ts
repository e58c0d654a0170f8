import { statSync } from 'node:fs';
import { relative, resolve, sep } from 'node:path';
import { globSync, isDynamicPattern } from 'tinyglobby';
import { Misuse, quoted } from '../../shared/misuse.js';
import { worthRunning } from './worth-running.js';

const MODULE = /\.[cm]?[jt]sx?$/;
const NEVER_SOURCE = /\.(d|test|test-d|spec|e2e-spec|stories)\.[cm]?[jt]sx?$/;
const BUILT = ['dist', 'build', 'coverage'].map((name) => `${name}/**`);

const slashed = (path: string): string => path.split(sep).join('/');

/** A path or pattern as the lock file keeps it: relative to its folder, with forward slashes. */
export const relativeTo = (folder: string, path: string): string =>
  path.startsWith('!')
    ? `!${relativeTo(folder, path.slice(1))}`
    : slashed(relative(folder, resolve(path))) || '.';

const statOf = (path: string): ReturnType<typeof statSync> => {
  try {
    return statSync(path);
  } catch {
    // A pattern may hold characters that no path can.
    return undefined;
  }
};

export const isFile = (folder: string, source: string): boolean =>
  statOf(resolve(folder, source))?.isFile() ?? false;

/** The modules in a folder or under a pattern. A real path wins, since `[id]` is a name and a glob. */
const matchesOf = (folder: string, source: string): string[] => {
  if (isFile(folder, source)) return [source];
  const ignore = ['**/node_modules/**', '**/__tests__/**'];
  const path = resolve(folder, source);
  const files = statOf(path)?.isDirectory()
    ? globSync('**', { cwd: path, absolute: true, ignore: [...ignore, ...BUILT] })
    : globSync(source, { cwd: folder, absolute: true, ignore });
  return files
    .filter((file) => MODULE.test(file) && !NEVER_SOURCE.test(file))
    .map((file) => relativeTo(folder, file));
};

/** Refuses an argument that names nothing, which would otherwise pass for a clean check. */
export const checkSource = (folder: string, path: string): void => {
  if (path.startsWith('!') || matchesOf(folder, relativeTo(folder, path)).length > 0) return;
  throw statOf(path) || isDynamicPattern(path)
    ? new Misuse(
        `No TypeScript or JavaScript module was found in ${quoted(path)}.`,
        'Correct the path or pattern. Tests, declaration files and node_modules are never matched.',
      )
    : new Misuse(
        `The module ${quoted(path)} does not exist.`,
        'Pass a TypeScript or JavaScript file, a folder, or a glob in quotes.',
      );
};

/** The modules to run: each file that is named, and those matches that are locked or look relevant. */
export const modulesIn = (
  folder: string,
  sources: readonly string[],
  locked: ReadonlySet<string>,
): string[] => {
  const exclusions = sources.filter((source) => source.startsWith('!'));
  const excluded = new Set(exclusions.flatMap((source) => matchesOf(folder, source.slice(1))));
  const matches = sources
    .filter((source) => !exclusions.includes(source))
    .flatMap((source) => matchesOf(folder, source));
  const isCertain = (module: string): boolean => locked.has(module) || sources.includes(module);
  const candidates = [...new Set(matches)].filter((module) => !excluded.has(module));
  return worthRunning(folder, candidates, isCertain).sort();
};

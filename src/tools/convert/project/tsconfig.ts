import { existsSync, realpathSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type TS from 'typescript';
import { Misuse, quoted, reasonOf, shownPath } from '../../shared/misuse.js';
import type { Compiler } from '../model.js';

const CONFIG = 'tsconfig.json';

/** The tsconfig that `--project` names, or the nearest one at or above the current folder. */
export const findConfig = (project: string | undefined): string => {
  if (project !== undefined) {
    const isFolder = statSync(project, { throwIfNoEntry: false })?.isDirectory();
    const path = isFolder ? join(project, CONFIG) : project;
    if (existsSync(path)) return realpathSync(path);
    throw new Misuse(
      `${quoted(path)} does not exist.`,
      'Pass the path of a tsconfig file to --project.',
    );
  }
  for (let folder = resolve(); ; folder = dirname(folder)) {
    if (existsSync(join(folder, CONFIG))) return realpathSync(join(folder, CONFIG));
    if (folder !== dirname(folder)) continue;
    throw new Misuse(
      `There is no ${CONFIG} in this folder or above it.`,
      'Run the command in your project, or name its tsconfig file with --project.',
    );
  }
};

// "No inputs" and "the files list is empty" are how a tsconfig that only has references looks.
const HARMLESS_CODES = [18002, 18003];

const readConfig = (ts: Compiler, path: string): TS.ParsedCommandLine => {
  const refuse = ({ messageText }: TS.Diagnostic): never => {
    throw new Misuse(
      `TypeScript ${ts.version} cannot read ${quoted(shownPath(path))}: ${reasonOf(ts.flattenDiagnosticMessageText(messageText, ' '))}`,
      'Correct the file, so that tsc accepts it.',
    );
  };
  if (!existsSync(path)) {
    throw new Misuse(
      `A project reference points to ${quoted(shownPath(path))}, which does not exist.`,
      'Correct "references" in the tsconfig file, so that every use of an enum can be found.',
    );
  }
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: refuse };
  const config = ts.getParsedCommandLineOfConfigFile(path, undefined, host) as TS.ParsedCommandLine;
  const fault = ts
    .getConfigFileParsingDiagnostics(config)
    .find(({ code }) => !HARMLESS_CODES.includes(code));
  if (fault) refuse(fault);
  // The result is checked, and references are read from source, whatever the project's builds do.
  Object.assign(config.options, { noCheck: false, disableSourceOfProjectReferenceRedirect: false });
  return config;
};

/** A tsconfig and all that it refers to, each once, and each after those that it depends on. */
export const readConfigs = (ts: Compiler, rootPath: string): TS.ParsedCommandLine[] => {
  const configs: TS.ParsedCommandLine[] = [];
  const seen = new Set<string>();
  const visit = (path: string): void => {
    if (seen.has(resolve(path))) return;
    seen.add(resolve(path));
    const config = readConfig(ts, path);
    for (const reference of config.projectReferences ?? [])
      visit(ts.resolveProjectReferencePath(reference));
    configs.push(config);
  };
  visit(rootPath);
  if (configs.some(({ fileNames }) => fileNames.length > 0)) return configs;
  throw new Misuse(
    `${quoted(shownPath(rootPath))} lists no files.`,
    'Name the tsconfig file that includes your source with --project.',
  );
};

/** Tells whether a file is among the given files, folders and globs. With none given, each is. */
export const selectFiles = (
  ts: Compiler,
  configs: readonly TS.ParsedCommandLine[],
  paths: readonly string[],
): ((fileName: string) => boolean) => {
  if (paths.length === 0) return () => true;
  const listed = new Set(
    configs.flatMap(({ fileNames }) => fileNames.map((name) => resolve(name))),
  );
  const chosen = new Set(
    paths.flatMap((path) => {
      const pattern = existsSync(path) ? realpathSync(path) : path;
      const files = ts.sys
        .readDirectory(resolve(), undefined, undefined, [pattern])
        .map((name) => resolve(name));
      if (files.some((name) => listed.has(name))) return files;
      throw new Misuse(
        files.length > 0 || existsSync(path)
          ? `${quoted(path)} has no file that the tsconfig includes.`
          : `${quoted(path)} matches no file.`,
        'Check the path, or name another tsconfig file with --project.',
      );
    }),
  );
  return (fileName) => chosen.has(resolve(fileName));
};

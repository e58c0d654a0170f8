import { posix } from 'node:path';
import type { Candidate, View } from '../model.js';
import { packageOf, type Package } from '../project/packages.js';
import type { Enums } from './enums.js';
import { enumsWithin } from './references.js';

const textsIn = (value: unknown): string[] =>
  typeof value === 'string' ? [value] : Object.values(value ?? {}).flatMap(textsIn);

const FOLDERS = /^(?:(?:dist|build|lib|out|src|source|esm?|cjs|umd|types)\/)+/;

/** What a source file and the files built from it have in common: `index` for `dist/esm/index.d.ts`. */
const stemOf = (path: string): string =>
  posix
    .normalize(path)
    .replace(FOLDERS, '')
    .replace(/(?:\.d)?\.[cm]?[jt]sx?$/, '');

/** Whether the manifest names the file, or what is built from it, as an entry point. */
const isEntry = ({ file, options }: View, { folder, manifest }: Package): boolean => {
  const { exports, main, module, types, typings } = manifest;
  const entries = textsIn([exports, main, module, types, typings]);
  // A private package that describes its types or exports serves the others of a monorepo.
  const isApplication = manifest['private'] === true && !(exports ?? types ?? typings);
  if (isApplication || entries.length === 0) return false;
  const own = stemOf(posix.relative(folder.replaceAll('\\', '/'), file.fileName));
  const output = `${posix.relative(folder, options.outDir ?? folder)}/`;
  // A bundle often has the name of its package, so the index counts in any case.
  return (
    own === 'index' ||
    entries.some((entry) => {
      const [start = '', end] = stemOf(
        posix.normalize(entry).replace(output === '/' ? '' : output, ''),
      ).split('*');
      return end === undefined ? own === start : own.startsWith(start) && own.endsWith(end);
    })
  );
};

/** The enums that the entry points of a package export. */
export const findPublicEnums = (enums: Enums, views: Iterable<View>): Set<Candidate> =>
  new Set(
    [...views].flatMap((view) => {
      const home = packageOf(view);
      const module = home && isEntry(view, home) && view.checker.getSymbolAtLocation(view.file);
      return module ? enumsWithin(enums, view, module) : [];
    }),
  );

import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';

/** The packages that bring a driver along, where a strict package manager hides it from the project. */
const WRAPPERS: Readonly<Record<string, string>> = {
  pg: '@prisma/adapter-pg',
  mariadb: '@prisma/adapter-mariadb',
  'better-sqlite3': '@prisma/adapter-better-sqlite3',
  libsql: '@libsql/client',
};

const resolveFrom = (file: string, name: string): string | undefined => {
  try {
    return createRequire(file).resolve(name);
  } catch {
    return undefined;
  }
};

/** The main file of a package that the project in one of these folders has installed. */
export const findPackage = (name: string, folders: readonly string[]): string | undefined =>
  folders
    .map((folder) => {
      const start = join(resolve(folder), 'package.json');
      const wrapper = WRAPPERS[name] && resolveFrom(start, WRAPPERS[name]);
      return resolveFrom(start, name) ?? (wrapper && resolveFrom(wrapper, name));
    })
    .find(Boolean);

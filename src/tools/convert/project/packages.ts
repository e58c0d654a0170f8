import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { memoized } from '../maps.js';
import type { View } from '../model.js';

export type Package = { readonly folder: string; readonly manifest: Record<string, unknown> };

export const LIBRARY = 'enumerant';

/** The package that a file belongs to. A manifest that only sets `type` does not make one. */
export const packageOf: (view: View) => Package | undefined = memoized(({ ts, file }) => {
  for (let folder = dirname(file.fileName); folder !== dirname(folder); folder = dirname(folder)) {
    const path = join(folder, 'package.json');
    if (!existsSync(path)) continue;
    const manifest = (ts.readConfigFile(path, ts.sys.readFile).config ?? {}) as Package['manifest'];
    if (Object.keys(manifest).join() !== 'type') return { folder, manifest };
  }
  return undefined;
});

export const canImportLibrary: (view: View) => boolean = memoized(({ ts, file, options }) => {
  const { resolvedModule } = ts.resolveModuleName(
    LIBRARY,
    file.fileName,
    options,
    ts.sys,
    undefined,
    undefined,
    file.impliedNodeFormat,
  );
  return !!resolvedModule;
});

/** A hoisted or development copy is found here, but not where the package is installed. */
export const dependsOnLibrary = ({ manifest }: Package): boolean =>
  ['dependencies', 'peerDependencies'].some((field) => LIBRARY in Object(manifest[field]));

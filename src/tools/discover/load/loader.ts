import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createJiti } from 'jiti/static';
import manifest from '../../../../package.json' with { type: 'json' };
import { digest } from '../../../dialects/mark.js';
import { instrument } from './instrument.js';

/** Runs a TypeScript or JavaScript file, with the `paths` of the nearest tsconfig. */
export type Loader = (file: string) => Promise<unknown>;

/** Compiling is most of a run. jiti keys the result by source alone, so each compiler gets a folder. */
const cacheIn = (folder: string): string | false =>
  existsSync(join(folder, 'node_modules')) &&
  join(folder, 'node_modules/.cache/enumerant', digest([manifest.version, String(instrument)]));

export const createLoader = (folder: string): Loader => {
  const fsCache = cacheIn(folder);
  const byFolder = new Map<string, ReturnType<typeof createJiti>>();
  return (file) => {
    const jiti =
      byFolder.get(dirname(file)) ??
      createJiti(file, {
        fsCache,
        interopDefault: false,
        tsconfigPaths: true,
        jsx: true,
        transformOptions: { babel: { plugins: [instrument] } },
      });
    byFolder.set(dirname(file), jiti);
    return jiti.import(file);
  };
};

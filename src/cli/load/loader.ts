import { dirname } from 'node:path';
import { createJiti } from 'jiti/static';
import { instrument } from './instrument.js';

/** Runs a TypeScript or JavaScript file, with the `paths` of the nearest tsconfig. */
export type Loader = (file: string) => Promise<unknown>;

export const createLoader = (): Loader => {
  const byFolder = new Map<string, ReturnType<typeof createJiti>>();
  return (file) => {
    const jiti =
      byFolder.get(dirname(file)) ??
      createJiti(file, {
        fsCache: false,
        interopDefault: false,
        tsconfigPaths: true,
        jsx: true,
        transformOptions: { babel: { plugins: [instrument] } },
      });
    byFolder.set(dirname(file), jiti);
    return jiti.import(file);
  };
};

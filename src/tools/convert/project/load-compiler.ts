import { createRequire } from 'node:module';
import { Misuse } from '../../shared/misuse.js';
import type { Compiler } from '../model.js';

/** The TypeScript that the project has installed, since its view of the code is the one that counts. */
export const loadCompiler = (configPath: string): Compiler => {
  const load = createRequire(configPath);
  let version: string;
  try {
    ({ version } = load('typescript/package.json') as { version: string });
  } catch {
    throw new Misuse(
      'TypeScript is not installed in this project, and the converter works from its type checker.',
      'Run "npm install", or "npm install --save-dev typescript@6" if the project does not list it.',
    );
  }
  const [major = 0, minor = 0] = version.split('.').map(Number);
  if (major > 6)
    throw new Misuse(
      `The project has TypeScript ${version}, which has no compiler API to work from.`,
      'Run "npm install --no-save typescript@6", convert, and then run "npm install" to get your own version back.',
    );
  if (major < 5 || (major === 5 && minor < 4)) {
    throw new Misuse(
      `The project has TypeScript ${version}, and enumerant needs 5.4 or later.`,
      'Upgrade it with "npm install --save-dev typescript@5".',
    );
  }
  return load('typescript') as Compiler;
};

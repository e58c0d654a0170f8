import { statSync } from 'node:fs';
import { posix } from 'node:path';
import { escapePath, globSync } from 'tinyglobby';

const CODE = /\.(?:vue|svelte|astro|mdx|marko|gts|[cm]?[jt]sx?)$/;
const SKIPPED_FOLDERS = ['.*', 'node_modules', 'dist', 'build', 'out', 'coverage'];
const MAX_BYTES = 2 ** 20;

const isSmall = (path: string): boolean => {
  try {
    return statSync(path).size < MAX_BYTES;
  } catch {
    // A file that cannot be read is not compiled either.
    return false;
  }
};

/** The files below a folder that may hold source code, whether or not a tsconfig lists them. */
export const codeFilesIn = (folder: string, outputFolders: readonly string[]): string[] => {
  const outputs = outputFolders
    .map((output) => posix.relative(folder, output))
    .filter((output) => output !== '' && !output.startsWith('..'));
  const skipped = [...SKIPPED_FOLDERS.map((name) => `**/${name}`), ...outputs.map(escapePath)];
  return globSync('**', {
    cwd: folder,
    // `.*/**` would also match a file such as `.eslintrc.js`.
    ignore: skipped.map((pattern) => `${pattern}/*`),
    absolute: true,
    dot: true,
    expandDirectories: false,
    followSymbolicLinks: false,
  }).filter((path) => CODE.test(path) && isSmall(path));
};

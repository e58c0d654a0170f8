import { cpSync, mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../../..', import.meta.url));

/** An emptied folder with the last build of enumerant installed in it. */
export function folderWithLibrary(name) {
  const folder = join(root, '.tmp', name);
  const library = join(folder, 'node_modules/enumerant');
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(library, { recursive: true });
  cpSync(join(root, 'package.json'), join(library, 'package.json'));
  cpSync(join(root, 'dist'), join(library, 'dist'), {
    recursive: true,
    filter: (path) => !path.endsWith('cli.cjs'),
  });
  return folder;
}

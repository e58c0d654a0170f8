// Old ORM versions and large libraries have manifests of their own, which keeps `npm ci` quick.
import { execSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';

const foldersIn = (folder) =>
  readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && entry.name !== 'node_modules')
    .flatMap(({ name }) => [join(folder, name), ...foldersIn(join(folder, name))]);

for (const cwd of foldersIn('test')) {
  if (!existsSync(join(cwd, 'package-lock.json'))) continue;
  execSync('npm ci --prefer-offline --no-audit --no-fund', { cwd, stdio: 'inherit' });
}

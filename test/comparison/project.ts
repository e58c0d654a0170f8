import { cpSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { root, scratch } from '../support/files.js';

export const suiteTool = (path) => join(root, 'test/comparison/node_modules', path);

export const settings = {
  strict: true,
  skipLibCheck: true,
  target: 'es2022',
  module: 'nodenext',
  types: [],
};

/** Copies the built package to a folder, as an install would. */
export function copyPackage(to) {
  for (const name of ['package.json', 'dist'])
    cpSync(join(root, name), join(to, name), { recursive: true });
}

/**
 * A user's project. enumerant is really in its node_modules, since some tools treat a file there
 * differently from the user's own.
 */
export function createProject(name, files, compilerOptions = {}) {
  const folder = scratch(`comparison/${name}`, {
    'package.json': JSON.stringify({ name, version: '1.0.0', type: 'module' }),
    'tsconfig.json': JSON.stringify({
      compilerOptions: { ...settings, ...compilerOptions },
      include: ['*.ts'],
    }),
    ...files,
  });
  copyPackage(join(folder, 'node_modules/enumerant'));
  for (const library of ['@nestjs', '@tsoa', 'swagger112'])
    symlinkSync(suiteTool(library), join(folder, 'node_modules', library), 'junction');
  return folder;
}

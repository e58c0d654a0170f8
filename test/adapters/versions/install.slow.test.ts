import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { root, writeFiles } from '../../support/files.js';
import { succeed } from '../../support/processes.js';

const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));
const folder = mkdtempSync(join(tmpdir(), 'enumerant-peers-'));
let tarball;

// npm resolves peers from the manifest alone, so that is all there is to pack.
beforeAll(async () => {
  const manifest = { ...readJson(root, 'package.json'), scripts: {} };
  writeFiles(folder, { 'package/package.json': JSON.stringify(manifest) });
  tarball = join(
    folder,
    'package',
    (await succeed('npm', ['pack', '-s'], join(folder, 'package'))).trim(),
  );
});
afterAll(() => rmSync(folder, { recursive: true }));

test.each([
  { typeorm: '0.3.31', 'drizzle-orm': '0.44.0', mongoose: '8.0.0' },
  { typeorm: '0.2.45', 'drizzle-orm': '1.0.0-rc.6' },
])('installs beside %o, and leaves them as they are', async (dependencies) => {
  const project = mkdtempSync(join(folder, 'project-'));
  writeFiles(project, { 'package.json': JSON.stringify({ private: true, dependencies }) });
  const flags = ['--package-lock-only', '--strict-peer-deps', '--prefer-offline', '--no-audit'];
  await succeed('npm', ['install', tarball, ...flags], project);

  const { packages } = readJson(project, 'package-lock.json');
  expect(packages).toHaveProperty(['node_modules/enumerant']);
  for (const [name, version] of Object.entries(dependencies))
    expect(packages[`node_modules/${name}`].version).toBe(version);
});

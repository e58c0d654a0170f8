// Each way of loading entities runs in a process of its own, on the built package.
import { cpSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { copyPackage } from '../../comparison/project.js';
import { root, scratch, writeFiles } from '../../support/files.js';
import { execute, succeed, tool } from '../../support/processes.js';
import { ENTITIES, FILES, UNGUARDED } from './application.js';

const loader = (path) => join(root, 'test/adapters/loading/node_modules', path);
const older = (version) => join(root, `test/adapters/versions/node_modules/typeorm-${version}`);

function createApplication(name, typeorm, otherTypeorm) {
  const folder = scratch(`typeorm-loading/${name}`, FILES);
  const modules = join(folder, 'node_modules');
  copyPackage(join(modules, 'enumerant'));
  // A copy, so that it finds the application's TypeORM.
  cpSync(loader('@nestjs/typeorm'), join(modules, '@nestjs/typeorm'), { recursive: true });
  const links = { typeorm, 'other-typeorm': otherTypeorm };
  for (const each of ['common', 'core', 'mapped-types'])
    links[`@nestjs/${each}`] = loader(`@nestjs/${each}`);
  for (const each of ['rxjs', 'reflect-metadata']) links[each] = loader(each);
  for (const [link, target] of Object.entries(links))
    symlinkSync(target, join(modules, link), 'junction');
  return folder;
}

const bundle = (folder) =>
  build({
    absWorkingDir: folder,
    entryPoints: ['typeorm-first.js'],
    outfile: 'bundle.js',
    bundle: true,
    minify: true,
    platform: 'node',
    external: ['sql.js', 'expo-sqlite'],
    logLevel: 'error',
  });

const WAYS = {
  'imported before TypeORM': () => ['entities-first.js'],
  'imported after TypeORM': () => ['typeorm-first.js'],
  'from a glob': () => ['glob.js'],
  'by another copy of TypeORM': () => ['other-copy.js'],
  'from a glob by another copy': () => ['other-copy-glob.js'],
  'by the command line': () => [
    'node_modules/typeorm/cli.js',
    'migration:run',
    '-d',
    'data-source.js',
  ],
  'by NestJS': () => ['nest.js'],
  'in a bundle': (folder) => bundle(folder).then(() => ['bundle.js']),
  'after jest.resetModules()': () => [loader('jest/bin/jest.js'), '--config={"transform":{}}'],
};

async function expectStoredValuesKept(folder, entity, commandIn) {
  rmSync(join(folder, 'rows.json'), { force: true });
  writeFiles(folder, { 'ticket.entity.js': entity });
  await succeed(process.execPath, await commandIn(folder), folder);
  expect(JSON.parse(readFileSync(join(folder, 'rows.json'), 'utf8'))).toEqual([
    { title: 'a', level: 3 },
    { title: 'b', level: 3 },
    { title: 'c', level: 1 },
  ]);
}

test('the command line of TypeORM 0.3.0, which announces no data source, keeps stored values', () =>
  expectStoredValuesKept(
    createApplication('0.3.0', older('0.3.0'), tool('typeorm')),
    ENTITIES['a model'],
    WAYS['by the command line'],
  ));

describe.each([
  ['1', tool('typeorm'), older('0.3.31')],
  ['0.3.31', older('0.3.31'), tool('typeorm')],
])('TypeORM %s', (version, typeorm, otherTypeorm) => {
  const folder = createApplication(version, typeorm, otherTypeorm);

  describe.each(Object.entries(ENTITIES))('%s', (_, entity) => {
    test.each(Object.entries(WAYS))('keeps stored values when loaded %s', (_, commandIn) =>
      expectStoredValuesKept(folder, entity, commandIn),
    );
  });

  test('an embedded model without the adapter is refused', async () => {
    writeFiles(folder, { 'ticket.entity.js': UNGUARDED });
    const { stderr } = await execute(process.execPath, ['glob.js'], folder);
    expect(stderr).toMatch(/"Review" is embedded.*enumColumn, or call enumSubscriber/s);
  });

  test("NestJS's PartialType copies nothing private", async () => {
    writeFiles(folder, { 'ticket.entity.js': ENTITIES['a model'] });
    const program = `require('reflect-metadata');
      const Changes = require('@nestjs/mapped-types').PartialType(require('./ticket.entity.js').Ticket);
      console.log(Reflect.ownKeys(new Changes()).map(String).join());`;
    expect(await succeed(process.execPath, ['-e', program], folder)).toBe('level\n');
  });
});

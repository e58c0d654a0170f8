import {
  cpSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { enumerant, migration, reportOf, useProject } from '../../cli/project.js';
import { blocksOf, read } from '../../docs/extract.js';
import { postgresEngines, useDatabase } from '../../support/databases.js';
import { root, writeFiles } from '../../support/files.js';
import { succeed } from '../../support/processes.js';

useProject('recipes');

const KITS = {
  '0.31': [root, 'bin.cjs'],
  '1.0': [join(root, 'test/adapters/versions'), 'bin.js'],
};

/** Makes the current folder a project with this drizzle-kit, and returns what its user would do. */
function projectWith(version, database) {
  const [home, bin] = KITS[version];
  writeFiles('.', { 'package.json': '{}' });
  mkdirSync('node_modules');
  for (const part of ['package.json', 'dist'])
    cpSync(join(root, part), join('node_modules/enumerant', part), { recursive: true });
  symlinkSync(join(home, 'node_modules/drizzle-orm'), 'node_modules/drizzle-orm', 'junction');
  const dialect = database.dialect.replace('postgres', 'postgresql');
  const generate = (...more) =>
    succeed(
      process.execPath,
      [
        join(home, 'node_modules/drizzle-kit', bin),
        'generate',
        '--dialect',
        dialect,
        '--schema',
        'schema.ts',
        '--out',
        'drizzle',
        ...more,
      ],
      process.cwd(),
    );
  const newest = () =>
    join(
      'drizzle',
      readdirSync('drizzle', { recursive: true })
        .filter((name) => name.endsWith('.sql'))
        .sort()
        .at(-1),
    );
  return {
    generate,
    replaceNewest: (text) => writeFileSync(newest(), text),
    runNewest: () =>
      database.runPlan([
        { statements: readFileSync(newest(), 'utf8').split('--> statement-breakpoint') },
      ]),
  };
}

const textSchema = (
  members,
  kind = 'pg',
) => `import { ${kind}Table } from 'drizzle-orm/${kind}-core';
import { defineEnum } from 'enumerant';
import { enumCheck, ${kind}EnumColumn } from 'enumerant/drizzle';
export const Role = defineEnum(${JSON.stringify(members)});
export const users = ${kind}Table('users', {
  role: ${kind}EnumColumn('role', Role).notNull().default(Role.${members.at(-1)}),
}, (table) => [enumCheck(table.role)]);`;

async function start(version, database, schema) {
  const kit = projectWith(version, database);
  writeFiles('.', { 'schema.ts': schema });
  await kit.generate();
  await kit.runNewest();
  await database.exec("INSERT INTO users VALUES ('admin'), ('guest')");
  await enumerant('lock schema.ts');
  return kit;
}

/** The steps for the folder of drizzle-kit 1.0. */
async function migrateBeside(kit, flags) {
  const script = await migration(`change --format drizzle --out drizzle-enums ${flags}`.trim());
  if (/No schema changes/.test(await kit.generate())) await kit.generate('--custom');
  kit.replaceNewest(script);
  rmSync('drizzle-enums', { recursive: true });
  expect(await migration('change --out drizzle')).toBe('');
}

const rolesIn = async (database) => (await database.column('SELECT role FROM users')).sort();

describe('a text column becomes a native type', () => {
  const database = useDatabase(postgresEngines.at(-1));
  const page = read('docs/migrations/native-type.md');
  const [[schema], [sql]] = [blocksOf(page, 'ts'), blocksOf(page, 'sql')];

  test.each(['0.31', '1.0'])('by the steps of the manual, with drizzle-kit %s', async (version) => {
    const kit = await start(version, database, textSchema(['admin', 'member', 'guest']));
    writeFiles('.', { 'schema.ts': schema });
    for (const line of ['check', 'migrate native --format drizzle'])
      expect(await enumerant(line)).toMatchObject({
        exitCode: 1,
        stdout: expect.stringMatching(/a migration of your own.*lock --allow-breaking/),
      });
    expect((await enumerant('check')).stdout).not.toContain('Run enumerant migrate');

    await kit.generate();
    if (version === '0.31') {
      await expect(kit.runNewest()).rejects.toThrow('"undefined"');
      kit.replaceNewest(sql);
    }
    await enumerant('lock --allow-breaking');
    await kit.runNewest();
    expect(await reportOf(`verify --url ${await database.url()}`)).toMatchObject({ ok: true });

    writeFiles('.', { 'schema.ts': schema.replaceAll('guest', 'visitor') });
    const flags = '--rename Role.guest=visitor';
    if (version === '1.0') await migrateBeside(kit, flags);
    else await migration(`change --format drizzle ${flags}`);
    await kit.runNewest();
    expect(await rolesIn(database)).toEqual(['admin', 'visitor']);
    expect(await kit.generate()).toMatch(/No schema changes/);
  });
});

describe.each([
  [postgresEngines.at(-1), 'pg'],
  ['SQLite', 'sqlite'],
])('the folder of drizzle-kit 1.0, on %s', (engine, kind) => {
  const database = useDatabase(engine);
  const TRIGGER =
    "CREATE TRIGGER keep BEFORE DELETE ON users BEGIN SELECT RAISE(ABORT, 'kept'); END;";

  test('takes two migrations in a row', async () => {
    const kit = await start('1.0', database, textSchema(['admin', 'guest'], kind));
    if (kind === 'sqlite') await database.exec(TRIGGER);
    for (const [members, flags] of [
      [['admin', 'visitor'], '--rename Role.guest=visitor'],
      [['owner', 'visitor'], '--replace Role.admin=owner'],
    ]) {
      writeFiles('.', { 'schema.ts': textSchema(members, kind) });
      const { stderr } = await enumerant(`migrate change --format drizzle ${flags}`);
      expect(stderr).toContain('laid out for drizzle-kit 1.0');
      if (kind === 'sqlite') writeFiles('drizzle-enums', { 'triggers.sql': TRIGGER });
      await migrateBeside(kit, flags);
      await kit.runNewest();
    }
    await database.exec('INSERT INTO users DEFAULT VALUES');
    expect(await rolesIn(database)).toEqual(['owner', 'visitor', 'visitor']);
    await expect(database.exec("INSERT INTO users VALUES ('admin')")).rejects.toThrow(/check/i);
    if (kind === 'sqlite') await expect(database.exec('DELETE FROM users')).rejects.toThrow('kept');
    expect(await kit.generate()).toMatch(/No schema changes/);
    expect(await reportOf('check')).toMatchObject({ ok: true });
  });
});

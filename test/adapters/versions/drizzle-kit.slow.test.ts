import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { describe, expect, onTestFinished, test } from 'vitest';
import { useDatabase } from '../../support/databases.js';
import { root } from '../../support/files.js';
import { succeed } from '../../support/processes.js';
import { columnsFor, engines, Level } from '../stores.js';
import { columnsUnder, conditions, schemaWithRules } from '../drizzle/schema-with-rules.js';

const versions = join(root, 'test/adapters/versions');

// A schema that is written below `home` gets the package `orm` from there.
const kits = [
  {
    title: '0.31 with Drizzle 0.44',
    kitHome: root,
    bin: 'bin.cjs',
    home: versions,
    orm: 'drizzle-orm-0.44',
  },
  { title: '0.31', kitHome: root, bin: 'bin.cjs', home: root, orm: 'drizzle-orm' },
  { title: '1.0', kitHome: versions, bin: 'bin.js', home: versions, orm: 'drizzle-orm' },
];

const cases = engines
  .filter((engine) => engine !== 'PGlite')
  .flatMap((engine) => kits.map((kit) => ({ engine, ...kit })));

describe.each(cases)('drizzle-kit $title on $engine', ({ engine, kitHome, bin, home, orm }) => {
  const database = useDatabase(engine);
  const { dialect } = database;

  /** Runs the SQL that drizzle-kit writes for a module, and returns a function that asks it again. */
  async function create(contents) {
    mkdirSync(join(home, '.tmp'), { recursive: true });
    const folder = mkdtempSync(join(home, '.tmp/drizzle-kit-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    await build({
      stdin: { contents, resolveDir: versions },
      alias: {
        enumerant: join(root, 'src/index.ts'),
        'enumerant/drizzle': join(root, 'src/adapters/drizzle/index.ts'),
        'drizzle-orm': orm,
      },
      external: [orm],
      bundle: true,
      format: 'esm',
      outfile: join(folder, 'schema.js'),
    });
    const flags = ['--dialect', dialect.replace('postgres', 'postgresql'), '--schema', 'schema.js'];
    const kit = join(kitHome, 'node_modules/drizzle-kit', bin);
    const generate = () =>
      succeed(process.execPath, [kit, 'generate', '--out', 'out', ...flags], folder);

    await generate();
    const file = readdirSync(join(folder, 'out'), { recursive: true }).find((name) =>
      name.endsWith('.sql'),
    );
    const script = readFileSync(join(folder, 'out', file), 'utf8');
    for (const statement of script.split('--> statement-breakpoint'))
      await database.exec(statement);
    return generate;
  }

  test('creates the columns once', async () => {
    const generate = await create(
      `import { schemas } from './schema.ts'; export const { posts, status, order } = schemas.${dialect};`,
    );
    await database.exec('INSERT INTO posts (id) VALUES (1)');
    const [row] = await database.rows('SELECT * FROM posts');
    expect(row).toMatchObject({ value: 1, name: 'LIVE', native: 'LIVE', tone: 'a\\b' });
    expect([row.history, Number(row.mode)]).toEqual([
      expect.toBeOneOf([['LIVE'], '["LIVE"]']),
      2 ** 40,
    ]);
    await expect(database.exec("UPDATE posts SET name = 'live'")).rejects.toThrow(
      /posts_name_check/,
    );
    await database.exec("UPDATE posts SET tone = 'it''s, (so)'");
    expect(await generate()).toMatch(/No schema changes/);
  });

  test('a CHECK or a partial index holds the stored form', async () => {
    const { all } = columnsFor(dialect, true);
    const members = Level.members().map(({ key, value, id, legacyId }) => ({
      key,
      value,
      id,
      legacyId,
    }));
    const inputs = [dialect, members, all];
    await create(`import { schemaWithRules } from '../drizzle/schema-with-rules.ts';
      export const { ${Object.keys(schemaWithRules(...inputs))} } = schemaWithRules(...${JSON.stringify(inputs)});`);

    const accepts = (table, row) => {
      const marks = Object.keys(row).map((_, index) =>
        dialect === 'postgres' ? `$${index + 1}` : '?',
      );
      return database
        .rows(`INSERT INTO ${table} (${Object.keys(row)}) VALUES (${marks})`, Object.values(row))
        .then(
          () => true,
          (error) => (/constraint/i.test(error.message) ? false : Promise.reject(error)),
        );
    };
    const listOf = (form) => (dialect === 'postgres' ? [form] : JSON.stringify([form]));

    for (const [name, [, levels]] of Object.entries(conditions)) {
      for (const { name: column, forms, isList } of columnsUnder(name, dialect, all)) {
        const [passed, indexed] = [[], []];
        for (const level of Level.values()) {
          const form = forms[level - 1];
          const row = { slot: level, [column]: isList ? listOf(form) : form };
          if (await accepts(`checked_${name}`, row)) passed.push(level);
          if (dialect === 'mysql') continue;
          expect(await accepts(`indexed_${name}`, row)).toBe(true);
          if (!(await accepts(`indexed_${name}`, row))) indexed.push(level);
        }
        expect(passed, `a CHECK with ${name} on ${column}`).toEqual(levels);
        if (dialect !== 'mysql')
          expect(indexed, `an index with ${name} on ${column}`).toEqual(levels);
      }
    }

    const top = 1n << 62n;
    for (const row of [{ tone: 'plain' }, { mode: `${top}` }, { switch: 1 }])
      expect([row, await accepts('odd', row)]).toEqual([row, true]);
    const tones = ['a\\b', "it's ?", 'é'].map((tone) => ({ tone }));
    for (const row of [...tones, { mode: 1 }, { mode: `${top + 1n}` }, { switch: 0 }])
      expect([row, await accepts('odd', row)]).toEqual([row, false]);
  });
});

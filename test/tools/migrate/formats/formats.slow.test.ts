import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { migrate as onMysql } from 'drizzle-orm/mysql2/migrator';
import { migrate as onPostgres } from 'drizzle-orm/node-postgres/migrator';
import { migrate as onSqlite } from 'drizzle-orm/sql-js/migrator';
import { Migrator } from 'kysely';
import { DataSource } from 'typeorm';
import { describe, expect, onTestFinished, test } from 'vitest';
import { mysqlEngines, postgresEngines, useDatabase } from '../../../support/databases.js';
import { root, scratch, writeFiles } from '../../../support/files.js';
import { succeed, tool } from '../../../support/processes.js';
import { kyselyOn } from './support.js';

const enumsOf = (status, kinds, more) => `import { defineEnum } from 'enumerant';
export const Status = defineEnum(${status});
export const Kind = defineEnum(${kinds});
export const Size = defineEnum(${more});
`;
const OLD = enumsOf('{ DRAFT: 0, LIVE: 1, GONE: 2 }', "['news', 'blog']", '{ SMALL: 1 }');
const NEW = enumsOf(
  '{ DRAFT: 1, LIVE: 0, REVIEW: 3 }',
  "['news', 'article', 'poll']",
  '{ SMALL: 1, HUGE: 3e9 }',
);
const DECLARED = ['--replace', 'Status.GONE=DRAFT', '--rename', 'Kind.blog=article'];

const drizzleSchema = (dialect, more = '') => {
  const prefix = { postgres: 'pg' }[dialect] ?? dialect;
  const integer = dialect === 'mysql' ? 'int' : 'integer';
  const type = { postgres: 'kind', mysql: "'enum'", sqlite: "'text'" }[dialect];
  return `import * as core from 'drizzle-orm/${prefix}-core';
import { enumCheck, ${prefix}EnumColumn as enumColumn } from 'enumerant/drizzle';
${dialect === 'postgres' ? "export const kind = core.pgEnum('kind', Kind.values());" : ''}
export const posts = core.${prefix}Table('posts', {
  id: core.${integer}('id').primaryKey(),
  status: enumColumn('status', Status).notNull().default(Status.DRAFT),
  kind: enumColumn('kind', Kind, { type: ${type} }).default(Kind.values()[1]),
  size: enumColumn('size', Size),
  tags: enumColumn('tags', Status, { array: true }).default([Status.LIVE]),
  ${more}
}, (table) => [core.index('by_status').on(table.status), enumCheck(table.status), enumCheck(table.size)]);
export const notes = core.${prefix}Table('notes', {
  post: core.${integer}('post').references(() => posts.id, { onDelete: 'cascade' }),
});
`;
};

const typeormSchema = (dialect) => `import { EntitySchema } from 'typeorm';
import { enumColumn } from 'enumerant/typeorm';
export const Post = new EntitySchema({
  name: 'posts',
  columns: {
    id: { type: 'int', primary: true },
    status: enumColumn(Status, { default: Status.DRAFT }),
    kind: enumColumn(Kind, { default: Kind.values()[1], ${{ postgres: "enumName: 'kind'", mysql: "type: 'enum'" }[dialect] ?? ''} }),
    size: enumColumn(Size, { nullable: true }),
  },
  indices: [{ columns: ['status'] }],
});
export const Note = new EntitySchema({
  name: 'notes',
  columns: { post: { type: 'int', primary: true } },
  relations: { parent: { type: 'many-to-one', target: 'posts', joinColumn: { name: 'post' }, onDelete: 'CASCADE' } },
});
`;

const CODECS = `import { enumCodec } from 'enumerant/storage';
export const status = enumCodec(Status, { columns: [{ table: 'posts', column: 'status', notNull: true, default: 'DRAFT' }] });
export const kind = enumCodec(Kind, { columns: [{ table: 'posts', column: 'kind', constraint: false, default: Kind.keys()[1] }] });
`;

const RUNS = [postgresEngines.at(-1), 'SQLite', ...mysqlEngines].flatMap((engine) => [
  [engine, 'guarded'],
  [engine, 'plain'],
]);

describe.each(RUNS)('enumerant migrate on %s, %s', (engine, kind) => {
  const database = useDatabase(engine);
  const { dialect } = database;

  function projectOf(format, schema) {
    const folder = scratch(`formats-${format}-${dialect}`, {
      'schema.ts': OLD + schema,
      'first.ts': OLD + schema,
    });
    const node = (...input) => succeed(process.execPath, input, folder);
    const enumerant = (...input) => node(join(root, 'dist/cli.cjs'), ...input);
    const out = join(folder, 'out');
    return {
      folder,
      out,
      node,
      async change(next = schema, sqliteFile = undefined) {
        if (dialect === 'sqlite') {
          writeFileSync(join(folder, 'dev.db'), sqliteFile ?? database.orm.session.client.export());
          await database.exec('PRAGMA foreign_keys = ON');
        }
        const url = (await database.url?.()) ?? 'dev.db';
        await enumerant('lock', 'schema.ts');
        writeFiles(folder, { 'schema.ts': NEW + next });
        await enumerant(
          'migrate',
          'rework',
          ...DECLARED,
          '--dialect',
          dialect,
          '--format',
          format,
          '--out',
          'out',
          ...(kind === 'plain' ? ['--dev-url', url] : []),
        );
        await enumerant('check');
      },
      /** The one migration, after the compiler has checked it. */
      async load() {
        const [file] = readdirSync(out);
        const options = [
          '--ignoreConfig',
          '--strict',
          '--noEmit',
          '--skipLibCheck',
          '--module',
          'nodenext',
        ];
        await node(tool('typescript7/bin/tsc'), ...options, `out/${file}`);
        return import(join(out, file));
      },
    };
  }

  /** A view stops a guarded script. Without it the next run succeeds, and the last has nothing to do. */
  async function expectMigration(migrate, on = database) {
    const read = async () =>
      (await on.rows('SELECT status, kind FROM posts ORDER BY id')).map((row) =>
        Object.values(row).join(),
      );
    await on.exec(
      "INSERT INTO posts (id, status, kind) VALUES (1, 0, 'news'), (2, 1, 'blog'), (3, 2, 'blog')",
    );
    await on.exec('INSERT INTO notes VALUES (1)');
    if (kind === 'guarded') {
      await on.exec('CREATE VIEW live_posts AS SELECT id FROM posts WHERE status = 1');
      const error = await migrate().catch((thrown) => thrown);
      expect(`${error?.cause?.message ?? error?.message}`).toContain('live_posts');
      expect(await read()).toEqual(['0,news', '1,blog', '2,blog']);
      await on.exec('DROP VIEW live_posts');
    }
    await migrate();
    await migrate();
    await on.exec('INSERT INTO posts (id) VALUES (4)');
    await on.exec("INSERT INTO posts (id, status, kind) VALUES (5, 3, 'poll')");
    expect(await read()).toEqual(['1,news', '0,article', '1,article', '1,article', '3,poll']);
    expect(await on.rows('SELECT post FROM notes')).toEqual([{ post: 1 }]);
  }

  test("Drizzle's migrator runs it, and drizzle-kit then generates only the other changes", async () => {
    const { out, node, change } = projectOf('drizzle', drizzleSchema(dialect));
    const kitDialect = dialect === 'postgres' ? 'postgresql' : dialect;
    const generate = (name) =>
      node(
        tool('drizzle-kit/bin.cjs'),
        'generate',
        '--dialect',
        kitDialect,
        '--schema',
        'schema.ts',
        '--out',
        'out',
        '--name',
        name,
      );
    const migrator = { postgres: onPostgres, sqlite: onSqlite, mysql: onMysql }[dialect];
    const migrate = async () => migrator(database.orm, { migrationsFolder: out });
    await generate('first');
    await migrate();

    await change(drizzleSchema(dialect, "title: core.text('title'),"));
    await expectMigration(migrate);
    await expect(database.exec('INSERT INTO posts (id, status) VALUES (6, 2)')).rejects.toThrow();
    await database.exec('UPDATE posts SET size = 3000000000');
    await generate('rest');
    expect(readFileSync(join(out, '0002_rest.sql'), 'utf8')).toMatch(
      /^ALTER TABLE .posts. ADD (COLUMN )?.title. text;$/,
    );
    await migrate();
  });

  test("TypeORM's migrator runs it, and TypeORM then finds nothing to change", async () => {
    const { folder, change, load } = projectOf('typeorm', typeormSchema(dialect));
    const open = async (file, options) => {
      const { Post, Note } = await import(join(folder, file));
      const type = { sqlite: 'sqljs', mysql: 'mariadb' }[dialect] ?? dialect;
      const url = await database.url?.();
      return new DataSource({ type, url, entities: [Post, Note], ...options }).initialize();
    };
    const first = await open('first.ts', { synchronize: true });
    const content = dialect === 'sqlite' ? { database: first.sqljsManager.exportDatabase() } : {};
    await first.destroy();

    await change(undefined, content.database);
    const source = await open('schema.ts', {
      ...content,
      migrations: Object.values(await load()),
    });
    onTestFinished(() => source.destroy());
    const query = (sql) => source.query(sql);
    await expectMigration(() => source.runMigrations(), { exec: query, rows: query });
    expect((await source.driver.createSchemaBuilder().log()).upQueries).toEqual([]);
  });

  test("Kysely's migrator runs it", async () => {
    const { change, load } = projectOf('kysely', CODECS);
    await database.exec(`CREATE TABLE posts (id integer PRIMARY KEY, status integer NOT NULL DEFAULT 0,
        kind varchar(20) DEFAULT 'blog', CONSTRAINT posts_status_check CHECK (status IN (0, 1, 2)));
      CREATE INDEX by_status ON posts (status);
      CREATE TABLE notes (post integer REFERENCES posts (id) ON DELETE CASCADE)`);

    await change();
    const [db, rework] = [await kyselyOn(database), await load()];
    onTestFinished(() => db.destroy());
    const migrator = new Migrator({ db, provider: { getMigrations: async () => ({ rework }) } });
    await expectMigration(async () => {
      const { error } = await migrator.migrateToLatest();
      if (error) throw error;
    });
  });
});

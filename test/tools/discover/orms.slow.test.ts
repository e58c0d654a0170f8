import { describe, expect, test } from 'vitest';
import { useDatabase } from '../../support/databases.js';
import { writeFiles } from '../../support/files.js';
import { DRIZZLE, DRIZZLE_COLUMNS, TYPEORM, typeormColumns } from './orm-modules.js';
import {
  breakingOf,
  entries,
  enumerant,
  expectMisuse,
  expectUnreached,
  migration,
  reportOf,
  status,
  useProject,
  write,
} from '../../cli/project.js';

useProject('orms');

const columnsOf = (name) =>
  entries().flatMap((entry) => (entry.name === name ? entry.columns : []));
const titles = () =>
  columnsOf('Status').map(({ schema, table, column }) =>
    [schema, table, column].filter(Boolean).join('.'),
  );
const importing = (code, file = 'db.ts') =>
  write(`import { Status } from './enums';\n${code}`, file);

describe('Drizzle', () => {
  test('gives each column with its type, default and CHECK', async () => {
    writeFiles('.', { 'schema.ts': DRIZZLE });
    await enumerant('lock .');
    expect([...columnsOf('Mode'), ...columnsOf('Status')]).toEqual(DRIZZLE_COLUMNS);
  });

  test('names a column by the casing of the database, or says that it could not', async () => {
    status('{ A: 0 }');
    importing(`import { sqliteTable } from 'drizzle-orm/sqlite-core'; import { sqliteEnumColumn } from 'enumerant/drizzle';
      export const t = sqliteTable('t', { postStatus: sqliteEnumColumn('', Status) });`);
    expect((await reportOf('lock .')).notes).toEqual([
      expect.stringMatching(/t.postStatus.*casing/),
    ]);
    writeFiles('.', {
      'client.ts':
        "import { drizzle } from 'drizzle-orm/sqlite-proxy'; export const db = drizzle(async () => ({ rows: [] }), undefined, { casing: 'snake_case' });",
    });
    expect([(await reportOf('lock client.ts db.ts')).notes, titles()]).toEqual([
      [],
      ['t.post_status'],
    ]);
    expect((await reportOf('check enums.ts')).changes).toEqual([]);
  });

  describe('on PostgreSQL', () => {
    const database = useDatabase('PGlite');
    const schema = `import { pgEnum, pgTable } from 'drizzle-orm/pg-core'; import { pgEnumColumn } from 'enumerant/drizzle';
      export const type = pgEnum('status', Status.keys());
      export const t = pgTable('t', { s: pgEnumColumn('s', Status, { store: 'key', type }), v: pgEnumColumn('v', Status) });`;
    const start = async () => {
      await database.exec(
        "CREATE TYPE status AS ENUM ('A', 'B'); CREATE TABLE t (s status, v integer); INSERT INTO t VALUES ('B', 1)",
      );
      status('{ A: 0, B: 1 }');
      importing(schema);
      await enumerant('lock .');
    };

    test('a renamed key is breaking for the column that stores keys', async () => {
      await start();
      status('{ A: 0, C: 1 }');
      expect(await breakingOf('check enums.ts --rename Status.B=C')).toEqual([
        'Status renumbered t.s',
      ]);
      await expectMisuse(
        'migrate c --rename Status.B=C --dialect mysql',
        /declares t.s for postgres/,
      );
      await database.exec(await migration('c --rename Status.B=C'));
      expect(await database.rows('SELECT * FROM t')).toEqual([{ s: 'C', v: 1 }]);
    });

    test.each([
      ['{ A: 0, B: 1, N: 2 }', '', 'B'],
      ['{ A: 0, C: 1, N: 2 }', ' --rename Status.B=C', 'C'],
      ['{ A: 0, N: 2 }', ' --replace Status.B=N', 'N'],
    ])('a label that lock recorded first is added with %s', async (members, flags, label) => {
      await start();
      status('{ A: 0, B: 1, N: 2 }');
      await enumerant('lock');
      status(members);
      await database.exec(await migration(`n${flags}`));
      await database.exec("INSERT INTO t VALUES ('N', 2)");
      expect(await database.rows('SELECT s FROM t')).toEqual([{ s: label }, { s: 'N' }]);
    });

    test('a TypeORM column that outgrows integer needs a migration', async () => {
      await database.exec('CREATE TABLE t (id integer, s integer); INSERT INTO t VALUES (1, 1)');
      status('{ A: 1 }');
      importing(`import { EntitySchema } from 'typeorm'; import { enumColumn } from 'enumerant/typeorm';
        export const T = new EntitySchema({ name: 'T', columns: { s: enumColumn(Status) } });`);
      await enumerant('lock .');
      status('{ A: 1, BIG: 3e9 }');
      expect(await breakingOf('lock')).toEqual(['Status column-type t.s']);
      await database.exec(
        `${await migration('grow --dialect postgres')} INSERT INTO t VALUES (2, 3e9)`,
      );
      expect(await database.rows('SELECT s::text FROM t')).toEqual([
        { s: '1' },
        { s: '3000000000' },
      ]);
    });
  });
});

describe('TypeORM', () => {
  test.each([
    ['by default', ''],
    [
      'with a strategy, a prefix and a schema',
      "namingStrategy: new Shouting(), entityPrefix: 'app_', schema: 'blog'",
    ],
  ])('columns are named as TypeORM names them, %s', async (_, options) => {
    writeFiles('.', { 'entities.ts': TYPEORM(options) });
    expect((await reportOf('lock .')).notes).toEqual([]);
    const expected = await typeormColumns();
    expect(expected).toHaveLength(10);
    expect(
      columnsOf('Status')
        .map(({ schema, table, column, notNull = false }) =>
          JSON.stringify([schema, table, column, notNull]),
        )
        .sort(),
    ).toEqual(expected);
  });

  test.each([
    ['postgres', 'blog.t.s', ['Status column-type blog.t.s']],
    ['mariadb', 't.s', ['Status column-type t.s']],
    ['better-sqlite3', 't.s', []],
  ])('the driver %s decides on the schema and the integer types', async (type, title, breaking) => {
    status('{ A: 1 }');
    importing(`import { EntitySchema } from 'typeorm'; import { enumColumn } from 'enumerant/typeorm';
      const T = new EntitySchema({ name: 'T', schema: 'blog', columns: { s: enumColumn(Status) } });
      export const options = { type: '${type}', entities: [T] };`);
    await enumerant('lock .');
    expect(titles()).toEqual([title]);
    status('{ A: 1, BIG: 3e9 }');
    expect(await breakingOf('check')).toEqual(breaking);
  });

  test('says what it could not see', async () => {
    status('{ A: 0 }');
    importing(`import { Column, Entity } from 'typeorm'; import { enumColumn } from 'enumerant/typeorm';
      const Broken = () => { throw new Error('No settings.'); };
      @Entity() export class Post { @Column(enumColumn(Status)) s!: number; @Broken() other!: number }
      export const spare = enumColumn(Status, { store: 'key' });`);
    expect((await reportOf('lock .')).notes).toEqual([
      expect.stringMatching(/post.s. A naming strategy/),
      expect.stringMatching(/decorator of Post.other threw.*No settings/),
    ]);
    expect(entries()[0]).toMatchObject({
      store: 'key',
      fields: [{ kind: 'codec', name: 'spare' }],
    });
  });

  test('the column behind a model attribute answers for it', async () => {
    status('{ A: 0, B: 1 }');
    importing(`import { Column, Entity } from 'typeorm'; import { enumColumn } from 'enumerant/typeorm';
      import { enumAttribute, withEnums } from 'enumerant/model';
      @Entity() export class Post extends withEnums(Object, {
        first: enumAttribute(Status, { column: 'firstKey', store: 'key', prefix: true }),
        second: enumAttribute(Status, { column: 'secondId', prefix: true }),
      }) {
        @Column(enumColumn(Status, { store: 'key', transform: false })) declare firstKey: string;
        @Column({ type: 'smallint', name: 'second_id', default: 1 }) declare secondId: number;
      }`);
    await enumerant('lock .');
    expect(entries().map(({ store, columns, fields }) => [store, columns, fields])).toMatchObject([
      ['key', [{ column: 'firstKey' }], undefined],
      ['value', [{ column: 'second_id', sqlType: 'smallint', default: 'B' }], undefined],
    ]);
  });
});

test('Mongoose paths are guarded, and never recorded as migrated', async () => {
  status('{ A: 0, B: 1 }');
  importing(`import mongoose from 'mongoose'; import { enumPlugin } from 'enumerant/mongoose'; import { enumAttribute } from 'enumerant/model';
    const schemaOf = (fields, attributes) => new mongoose.Schema(fields).plugin(enumPlugin(attributes));
    const line = schemaOf({}, { state: enumAttribute(Status, { store: 'key' }) });
    const order = schemaOf({ lines: [line], first: line }, { tags: enumAttribute(Status, { many: true }) });
    export const draft = schemaOf({}, { s: enumAttribute(Status) });
    new mongoose.Mongoose().model('Order', order);`);
  await enumerant('lock .');
  expect(entries().map(({ fields }) => fields.map(({ name }) => name))).toEqual([
    ['Order.first.state', 'Order.lines.state'],
    ['Order.tags', 'draft.s'],
  ]);
  status('{ A: 1, B: 0 }');
  await expectUnreached('migrate swap', /Mongoose path Order.tags is beyond the reach of SQL/);
});

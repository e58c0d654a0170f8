import { and, eq, inArray, not, sql } from 'drizzle-orm';
import * as pg from 'drizzle-orm/pg-core';
import { createInsertSchema } from 'drizzle-zod';
import { defineEnum, defineFlags } from 'enumerant';
import {
  enumCheck,
  enumIn,
  enumNotIn,
  enumScopes,
  flagsInclude,
  flagsIncludeAny,
  pgEnumColumn,
} from 'enumerant/drizzle';
import { enumCodec, planMigration, snapshot } from 'enumerant/storage';
import { beforeEach, describe, expect, test } from 'vitest';
import { z } from 'zod';
import { allEngines, useDatabase } from '../../support/databases.js';
import { codeOf } from '../../support/errors.js';
import { createSchema, dialects } from './dialects.js';

const Status = defineEnum({ DRAFT: 0, IN_REVIEW: 10, size: 20, UNKNOWN: -1 }, { name: 'Status' });
const Tag = defineEnum(['NULL', `it's "a", \\ {b}`]);
const [nullWord, awkward] = Tag.values();
const Mode = defineFlags({ READ: 1, WRITE: 2, HIGH: 2 ** 52 });
const Switch = defineEnum({ OFF: false, ON: true });
const Role = defineEnum({ ADMIN: 0, EDITOR: 1 });

describe.each(allEngines)('%s', (engine) => {
  const database = useDatabase(engine);
  const isPostgres = database.dialect === 'postgres';
  const { core, table, column } = dialects[database.dialect];
  const [statusType, tagType] = [
    pg.pgEnum('status_name', Status.keys()),
    pg.pgEnum('tag', Tag.values()),
  ];
  const native = (type) => (isPostgres ? { type } : {});

  const posts = table(
    'posts',
    {
      id: core.integer('id').primaryKey(),
      value: column('value', Status).default(Status.DRAFT),
      key: column('key', Status, { store: 'key' }).default(Status.IN_REVIEW),
      ordinal: column('ordinal', enumCodec(Status, { store: 'ordinal' })).default(Status.size),
      native: column('native', Status, { store: 'key', ...native(statusType) }).default(
        Status.IN_REVIEW,
      ),
      text: column('text', Status, { type: 'text' }).default(Status.IN_REVIEW),
      history: column('history', Status, { array: true }).default([Status.DRAFT]),
      tags: column('tags', Tag, { array: true }).default([awkward]),
      nativeTags: column('native_tags', Tag, { array: true, ...native(tagType) }),
      mode: column('mode', Mode).notNull().default(Mode.READ),
      on: column('on', Switch).default(Switch.OFF),
      lenient: column('lenient', Status, { onUnknown: Status.UNKNOWN }).default(sql`0`),
    },
    (t) =>
      [t.value, t.key, t.ordinal, t.text, t.history, t.tags, t.mode, t.on].map((each) =>
        enumCheck(each),
      ),
  );
  const userRoles = table(
    'user_roles',
    {
      userId: core
        .integer('user_id')
        .notNull()
        .references(() => posts.id),
      role: column('role', Role).notNull(),
    },
    (t) => [core.primaryKey({ columns: [t.userId, t.role] })],
  );
  const scalars = ['value', 'key', 'ordinal', 'native', 'text'];
  const filled = (value) => Object.fromEntries(scalars.map((name) => [name, value]));
  const ids = async (filter) =>
    (await database.orm.select({ id: posts.id }).from(posts).where(filter).orderBy(posts.id)).map(
      ({ id }) => id,
    );
  const row = async (id) => (await database.orm.select().from(posts).where(eq(posts.id, id)))[0];

  beforeEach(async () => {
    await createSchema(database, { posts, userRoles, ...(isPostgres && { statusType, tagType }) });
    await database.orm.insert(posts).values([
      { id: 1, ...filled(0), history: [0, null], mode: 3 },
      { id: 2, ...filled(10), history: [10, 20], mode: 2 ** 52 + 1 },
      { id: 3, ...filled(null), history: null, mode: 0 },
    ]);
  });

  test("drizzle-kit's SQL has the right defaults", async () => {
    await database.exec('INSERT INTO posts (id) VALUES (4)');
    await database.orm.insert(posts).values({ id: 5 });
    const defaults = {
      value: 0,
      key: 10,
      ordinal: 20,
      native: 10,
      text: 10,
      history: [0],
      tags: [awkward],
      nativeTags: null,
      mode: 1,
      on: false,
      lenient: 0,
    };
    expect([await row(4), await row(5)]).toEqual([
      { id: 4, ...defaults },
      { id: 5, ...defaults },
    ]);
  });

  test('each storage holds its own form and gives the value back', async () => {
    expect(
      await database.rows('SELECT value, key, ordinal, native, text FROM posts WHERE id = 2'),
    ).toEqual([{ value: 10, key: 'IN_REVIEW', ordinal: 1, native: 'IN_REVIEW', text: '10' }]);
    expect([await row(1), await row(2), await row(3)]).toMatchObject([
      filled(0),
      { ...filled(10), mode: 2 ** 52 + 1 },
      filled(null),
    ]);
  });

  test('an array keeps NULL apart from the text NULL', async () => {
    for (const tags of [[nullWord, null, awkward], []]) {
      await database.orm.update(posts).set({ tags, nativeTags: tags });
      expect(await row(1)).toMatchObject({ tags, nativeTags: tags, history: [0, null] });
    }
  });

  test('the CHECK keeps strangers out', async () => {
    const changes = [
      'value = 5',
      "key = 'draft'",
      'ordinal = 4',
      'mode = 4',
      'mode = -1',
      isPostgres ? "history = '{5}'" : "history = '5'",
    ];
    for (const change of changes)
      await expect(database.exec(`UPDATE posts SET ${change}`)).rejects.toThrow(/check/i);
  });

  test.each([...scalars, 'history'])(
    'scopes and lists filter %s, and negations leave NULL out',
    async (name) => {
      const target = posts[name];
      const { draft, notDraft } = enumScopes(Status, target);
      const filters = [
        draft(),
        notDraft(),
        notDraft({ includeNull: true }),
        enumIn(target, [0, 10]),
        enumIn(target, [10, null]),
        enumIn(target, []),
        enumNotIn(target, []),
        enumNotIn(target, [10, null]),
      ];
      const found = [];
      for (const filter of filters) found.push(await ids(filter));
      expect(found).toEqual([[1], [2], [2, 3], [1, 2], [2, 3], [], [1, 2], [1]]);
    },
  );

  test('flags are filtered by bits', async () => {
    expect(await ids(flagsInclude(posts.mode, Mode.READ))).toEqual([1, 2]);
    expect(await ids(flagsInclude(posts.mode, Mode.combine('READ', 'HIGH')))).toEqual([2]);
    expect(await ids(not(flagsIncludeAny(posts.mode, Mode.combine('WRITE', 'HIGH'))))).toEqual([3]);
  });

  test('a misspelt member throws before any query', () => {
    const { orm } = database;
    const queries = [
      () => orm.insert(posts).values({ id: 9, value: 'DARFT' }).toSQL(),
      () =>
        orm
          .update(posts)
          .set({ history: ['DRAFT'] })
          .toSQL(),
      () => orm.select().from(posts).where(eq(posts.value, Status.DARFT)).toSQL(),
      () =>
        orm
          .select()
          .from(posts)
          .where(inArray(posts.key, ['DRAFT']))
          .toSQL(),
      () => enumNotIn(posts.value, [5]),
      () => flagsInclude(posts.mode, 4),
      () => column('c', Status).default(5),
    ];
    for (const query of queries) expect(codeOf(query)).toBe('UNKNOWN_VALUE');
  });

  test('placeholders are encoded when they are filled', async () => {
    const run = async (query, values) =>
      isPostgres ? query.prepare('').execute(values) : query.prepare().all(values);
    const [one, bits] = [sql.placeholder('one'), sql.placeholder('bits')];
    await run(database.orm.insert(posts).values({ id: 4, key: one, history: one }).returning(), {
      one: null,
    });
    expect(await row(4)).toMatchObject({ key: null, history: null });
    const select = () =>
      database.orm
        .select({ id: posts.id })
        .from(posts)
        .where(
          and(
            enumIn(posts.key, [one]),
            enumIn(posts.history, [one]),
            flagsInclude(posts.mode, bits),
          ),
        );
    expect(await run(select(), { one: 10, bits: 1 })).toEqual([{ id: 2 }]);
    for (const bad of ['IN_REVIEW', null])
      await expect(run(select(), { one: bad, bits: 1 })).rejects.toMatchObject({
        code: 'UNKNOWN_VALUE',
      });
  });

  test('an unknown stored value falls back on reads and is not overwritten', async () => {
    await database.exec('UPDATE posts SET lenient = 99');
    const loaded = await row(1);
    expect(loaded.lenient).toBe(Status.UNKNOWN);
    expect(codeOf(() => database.orm.update(posts).set(loaded).toSQL())).toBe('FALLBACK_WRITE');
    const strict = table('posts', {
      lenient: column('lenient', Status),
      list: column('key', Status, { array: true }),
    });
    for (const name of ['lenient', 'list']) {
      await expect(async () =>
        database.orm.select({ name: strict[name] }).from(strict),
      ).rejects.toMatchObject({ code: 'UNKNOWN_STORED_VALUE' });
    }
  });

  test('a join table holds many roles', async () => {
    await database.orm.insert(userRoles).values([
      { userId: 1, role: Role.ADMIN },
      { userId: 1, role: Role.EDITOR },
      { userId: 2, role: Role.EDITOR },
    ]);
    const granted = core.alias(userRoles, 'granted');
    const admins = await database.orm
      .select({ id: posts.id, role: granted.role })
      .from(posts)
      .innerJoin(granted, eq(granted.userId, posts.id))
      .where(enumScopes(Role, granted.role).admin());
    expect(admins).toEqual([{ id: 1, role: 0 }]);
  });

  test.runIf(isPostgres)(
    "a migration finds enumCheck's constraint by its default name",
    async () => {
      const next = defineEnum({ ...Status.toObject(), DRAFT: 5 });
      await database.runPlan(
        planMigration(snapshot(Status), snapshot(next), {
          dialect: 'postgres',
          columns: [{ table: 'posts', column: 'value' }],
        }),
      );
      expect(await database.column('SELECT value FROM posts ORDER BY id')).toEqual([5, 10, null]);
    },
  );

  test('a list of large integers is read whole', async () => {
    const Big = defineEnum({ ODD: 2n ** 53n + 1n, EVEN: 2n ** 53n });
    const sizes = table('sizes', { list: column('list', Big, { array: true }) });
    await createSchema(database, { sizes });
    await database.orm.insert(sizes).values([{ list: [Big.ODD, null] }, { list: [Big.EVEN] }]);
    const found = await database.orm
      .select()
      .from(sizes)
      .where(enumIn(sizes.list, [Big.ODD]));
    expect(found).toEqual([{ list: [Big.ODD, null] }]);
  });

  test('refuses what cannot work', () => {
    const faults = [
      () => column('c', Tag, { type: 'integer' }),
      () => column('c', Mode, { array: true }),
      () => enumIn(posts.id, [1]),
      () => enumScopes(Role, posts.value),
      () => enumScopes(enumCodec(Mode), posts.mode),
      () => flagsInclude(posts.value, 1),
      () => pgEnumColumn('c', Status).array(),
      () => pgEnumColumn('c', Status, { store: 'key', type: tagType }),
      () => pgEnumColumn('c', Tag, { type: pg.pgSchema('app').enum('tag', Tag.values()) }),
      () => enumCheck(pg.pgTable('t', { c: pgEnumColumn('c', Tag, { type: tagType }) }).c),
    ];
    for (const fault of faults) expect(codeOf(fault)).toBe('INVALID_ARGUMENT');
    expect(codeOf(() => column('c', defineFlags({ A: 1n << 63n })))).toBe('UNREPRESENTABLE');
  });
});

describe('scopes', () => {
  const scopesOf = (keys, options?) => {
    const Kind = defineEnum(keys);
    const { kind } = pg.pgTable('t', { kind: pgEnumColumn('kind', Kind) });
    return enumScopes(Kind, kind, options);
  };
  const parametersOf = (scope) => new pg.PgDialect().sqlToQuery(scope()).params;

  test('without negations, SENT and NOT_SENT keep their own', () => {
    expect(codeOf(() => scopesOf(['SENT', 'NOT_SENT']))).toBe('DUPLICATE_KEY');
    const scopes = scopesOf(['SENT', 'NOT_SENT'], { negations: false });
    expect(Object.keys(scopes)).toEqual(['sent', 'notSent']);
    expect(parametersOf(scopes.notSent)).toEqual(['NOT_SENT']);
  });

  test('a key with punctuation has a second spelling, where that name is free', () => {
    const scopes = scopesOf(['user.created', 'image/png', 'IMAGE_PNG', 'a.b', 'a/b']);
    expect(parametersOf(scopes.userCreated)).toEqual(['user.created']);
    expect(parametersOf(scopes['user.created'])).toEqual(['user.created']);
    expect(parametersOf(scopes.notUserCreated)).toEqual(['user.created']);
    expect(parametersOf(scopes.imagePng)).toEqual(['IMAGE_PNG']);
    expect(scopes).not.toHaveProperty('aB');
  });
});

test('the recipe for drizzle-zod refuses strangers, and keeps a default optional', () => {
  const posts = pg.pgTable('posts', {
    status: pgEnumColumn('status', Status, { store: 'key' }).notNull().default(Status.DRAFT),
    history: pgEnumColumn('history', Status, { array: true }),
    mode: pgEnumColumn('mode', Mode),
  });
  const schema = createInsertSchema(posts, {
    status: () => z.literal(Status.values()),
    history: () => z.array(z.literal(Status.values())),
    mode: () => z.custom(Mode.has),
  });
  const accepts = (row) => schema.safeParse(row).success;
  expect([{}, { status: 10, history: [0], mode: 3 }, { history: null }].map(accepts)).not.toContain(
    false,
  );
  const strangers = [{ status: 'garbage' }, { status: null }, { history: [5] }, { mode: 4 }];
  expect(strangers.map(accepts)).not.toContain(true);
});

import { defineEnum, defineFlags } from 'enumerant';
import { enumAttribute, withEnums } from 'enumerant/model';
import { enumCodec } from 'enumerant/storage';
import {
  enumColumn,
  enumIn,
  enumNotIn,
  enumScopes,
  enumSubscriber,
  flagsInclude,
  flagsIncludeAny,
} from 'enumerant/typeorm';
import { BaseEntity, Column, DataSource, Entity, In, Not, PrimaryColumn } from 'typeorm';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { allEngines, useDatabase } from '../../support/databases.js';
import { codeOf } from '../../support/errors.js';

const Status = defineEnum({ DRAFT: 0, LIVE: 10, UNKNOWN: -1 }, { name: 'Status' });
const Tone = defineEnum(["it's", 'a\\b', 'plain']);
const Mode = defineFlags({ READ: 1, HIGH: 2 ** 40 });
const lenient = enumCodec(Status, { store: 'key', onUnknown: Status.UNKNOWN });

describe.each(allEngines)('%s', (engine) => {
  const database = useDatabase(engine);
  const isPostgres = database.dialect === 'postgres';
  const columns = {
    status: enumColumn(Status, { store: 'key', default: Status.DRAFT, nullable: true }),
    review_cd: enumColumn(lenient, { transform: false, default: Status.DRAFT }),
    guarded: enumColumn(lenient, { default: Status.DRAFT }),
    rank: enumColumn(Status, { store: 'ordinal', nullable: true }),
    tone: enumColumn(Tone, { default: "it's" }),
    mode: enumColumn(Mode, { default: 0 }),
    ...(isPostgres && {
      native: enumColumn(Status, { store: 'key', enumName: 'status_name', default: Status.LIVE }),
      history: enumColumn(Status, { array: true, default: [Status.LIVE], nullable: true }),
      tones: enumColumn(Tone, { array: true, enumName: 'tone', nullable: true }),
    }),
  };

  class Post extends withEnums(BaseEntity, {
    status: enumAttribute(Status, { nullable: true, onInvalid: 'keep' }),
    review: enumAttribute(lenient, { column: 'review_cd', prefix: true }),
  }) {}
  // The decorators, called as the compiler would call them.
  PrimaryColumn('integer')(Post.prototype, 'id');
  for (const [name, options] of Object.entries(columns)) Column(options)(Post.prototype, name);
  Entity('posts')(Post);

  let source;
  beforeEach(async () => {
    const connection = isPostgres
      ? { type: 'postgres', url: await database.url(), poolSize: 1, installExtensions: false }
      : { type: 'sqljs' };
    source = await new DataSource({
      ...connection,
      entities: [Post],
      synchronize: true,
    }).initialize();
    source.subscribers.push(enumSubscriber());
    await Post.insert([
      { id: 1, mode: 1 },
      { id: 2, status: 10, mode: 2 ** 40 + 1 },
      { id: 3, status: null },
    ]);
  });
  afterEach(() => source.destroy());
  const ids = async (where) =>
    (await Post.find({ where, order: { id: 'ASC' } })).map(({ id }) => id);
  const load = (id) => Post.findOneByOrFail({ id });

  test('an entity is saved and reloaded with its helpers', async () => {
    const post = Post.create({ id: 4, status: 'live', rank: 10 });
    post.setReviewLive();
    await post.save();
    expect(post).toMatchObject({ status: 10, rank: 10, guarded: 0, tone: "it's" });
    expect(
      await source.query('SELECT rank, status, review_cd, tone FROM posts WHERE id = 4'),
    ).toEqual([{ rank: 1, status: 'LIVE', review_cd: 'LIVE', tone: "it's" }]);

    const loaded = await load(4);
    expect([loaded.isLive(), loaded.review, loaded.statusChanged]).toEqual([true, 10, false]);
    loaded.setDraft();
    expect([loaded.statusChanged, loaded.statusWas]).toEqual([true, 10]);
    await loaded.save();
    expect([loaded.statusChanged, (await load(4)).status]).toEqual([false, 0]);
  });

  test("the database's defaults and NULL come through, and an unselected column is left alone", async () => {
    expect([(await load(1)).status, (await load(3)).status, (await load(2)).mode]).toEqual([
      0,
      null,
      2 ** 40 + 1,
    ]);
    const partial = await Post.findOneOrFail({
      select: { id: true, tone: true },
      where: { id: 2 },
    });
    await Object.assign(partial, { tone: 'a\\b' }).save();
    expect(await load(2)).toMatchObject({ status: 10, tone: 'a\\b' });
  });

  test('operators filter, and can be used again', async () => {
    const { draft, notDraft } = enumScopes(columns.status);
    const live = enumIn(columns.status, [10]);
    const operators = [
      0,
      In([0, 10]),
      draft(),
      notDraft(),
      notDraft({ includeNull: true }),
      live,
      live,
      Not(live),
      enumIn(columns.status, [null]),
      enumNotIn(columns.status, []),
    ];
    const found = [];
    for (const status of operators) found.push(await ids({ status }));
    expect(found).toEqual([[1], [1, 2], [1], [2], [2, 3], [2], [2], [1], [3], [1, 2]]);
    expect(
      await ids({
        status: live,
        review_cd: enumScopes(columns.review_cd).draft(),
        tone: enumIn(columns.tone, ["it's"]),
      }),
    ).toEqual([2]);
    expect([
      await ids({ mode: flagsInclude(columns.mode, Mode.all) }),
      await ids({ mode: flagsIncludeAny(columns.mode, Mode.all) }),
    ]).toEqual([[2], [1, 2]]);
    await Post.delete({ status: live });
    expect(await ids({})).toEqual([1, 3]);
  });

  test('a misspelt member throws before any query', async () => {
    expect(codeOf(() => enumIn(columns.status, ['DARFT']))).toBe('UNKNOWN_VALUE');
    const kept = Object.assign(await load(1), { status: 'darft', tone: 'plain' });
    for (const action of [
      () => ids({ status: 'DARFT' }),
      () => ids({ status: In(['DARFT']) }),
      () => Post.update(1, { status: 'DARFT' }),
      () => Post.insert({ id: 9, tone: 'nope' }),
      () => kept.save(),
    ]) {
      await expect(action).rejects.toMatchObject({ code: 'UNKNOWN_VALUE' });
    }
    await expect(ids({ status: Status.DARFT })).rejects.toThrow(/undefined/i);
  });

  test('update and delete encode their criteria', async () => {
    await Post.update({ status: 10 }, { tone: 'plain' });
    expect(await ids({ tone: 'plain' })).toEqual([2]);
    await expect(Post.delete({ status: 'DARFT' })).rejects.toMatchObject({ code: 'UNKNOWN_VALUE' });
  });

  test('an unknown stored value survives a load and a save', async () => {
    await source.query("UPDATE posts SET review_cd = 'NEWER'");
    const post = await load(1);
    await Object.assign(post, { review: post.review, tone: 'plain' }).save();
    await source.query("UPDATE posts SET guarded = 'NEWER'");
    await (await load(1)).save();
    expect(await source.query('SELECT review_cd, guarded, tone FROM posts WHERE id = 1')).toEqual([
      { review_cd: 'NEWER', guarded: 'NEWER', tone: 'plain' },
    ]);
  });

  test.runIf(isPostgres)('native types and arrays with NULL', async () => {
    const lists = { history: [0, null], tones: ['a\\b', null, "it's"] };
    await Post.update(2, { native: 0, ...lists });
    expect([await load(1), await load(2)]).toMatchObject([
      { native: 10, history: [10] },
      { native: 0, ...lists },
    ]);
    expect(
      await ids({
        history: enumIn(columns.history, [0]),
        native: enumIn(columns.native, [0]),
        tones: enumIn(columns.tones, ['a\\b']),
      }),
    ).toEqual([2]);
  });
});

test('refuses a default that TypeORM could decode into another member', () => {
  expect(codeOf(() => enumColumn(Status, { store: 'ordinal', default: 0 }))).toBe(
    'INVALID_ARGUMENT',
  );
  expect(
    codeOf(() => enumColumn(defineEnum({ L: 'R', R: 'L' }), { store: 'key', default: 'L' })),
  ).toBe('INVALID_ARGUMENT');
});

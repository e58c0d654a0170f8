import { defineEnum } from 'enumerant';
import { enumAttribute, validateEnums, withEnums } from 'enumerant/model';
import { enumCodec } from 'enumerant/storage';
import { enumColumn, enumIn, enumSubscriber } from 'enumerant/typeorm';
import { Column, Entity, EntitySchema, In, Not, PrimaryColumn } from 'typeorm';
import { describe, expect, test } from 'vitest';
import { useDatabase } from '../../support/databases.js';
import { engines, HIGH, Level, LOW, MID } from '../stores.js';
import { asEntity, plainEntity, useSources } from './sources.js';

const byId = enumCodec(Level, { store: { attribute: 'legacyId' } });

describe.each(engines)('%s', (engine) => {
  const open = useSources(useDatabase(engine));
  const repositoryOf = async (Model) => {
    const source = await open([Model]);
    source.subscribers.push(enumSubscriber());
    return source.getRepository(Model);
  };

  class Review extends withEnums(Object, { level: enumAttribute(Level, { default: LOW }) }) {}
  Column(enumColumn(Level, { name: '_level' }))(Review.prototype, 'level');

  const Task = asEntity(
    class Task extends withEnums(Object, {
      level: enumAttribute(Level, { default: LOW }),
      risk: enumAttribute(byId, { column: 'risk_cd', default: LOW, prefix: true }),
    }) {},
    'tasks',
    {
      title: { type: 'text', nullable: true },
      level: enumColumn(Level, { store: 'key' }),
      risk_cd: enumColumn(byId, { transform: false }),
    },
  );
  Column(() => Review, { prefix: 'review' })(Task.prototype, 'review');
  const raw = async (tasks) =>
    (await tasks.query('SELECT * FROM tasks')).map((row) => Object.values(row).slice(1));
  const highTask = () => ({
    id: 1,
    title: 'old',
    level: HIGH,
    risk_cd: byId.encode(HIGH),
    review: { level: HIGH },
  });

  test("an attribute's default does not replace a column that was not selected", async () => {
    const tasks = await repositoryOf(Task);
    await tasks.insert(highTask());
    const task = await tasks.findOne({ select: { id: true, title: true }, where: { id: 1 } });
    expect([task.level, task.risk, validateEnums(task)]).toEqual([undefined, undefined, []]);
    await tasks.save(Object.assign(task, { title: 'new' }));
    expect(await raw(tasks)).toEqual([['new', 'HIGH', 1, 3]]);
  });

  test('a selected column that holds the default keeps it, and embedded models are tracked', async () => {
    const tasks = await repositoryOf(Task);
    await tasks.save(Object.assign(new Task(), { id: 1, review: new Review() }));
    const task = await tasks.findOneBy({ id: 1 });
    expect([task.level, task.risk, task.review.level]).toEqual([LOW, LOW, LOW]);
    task.review.setHigh();
    await tasks.save(task);
    expect(await raw(tasks)).toEqual([[null, 'LOW', 2, 3]]);
    expect(task.review.levelChanged).toBe(false);
    expect((await tasks.findOneBy({ id: 1 })).review.levelChanged).toBe(false);
  });

  test('a plain object cannot bypass an attribute with a separate column', async () => {
    const tasks = await repositoryOf(Task);
    await tasks.save(highTask());
    await expect(tasks.upsert({ id: 1, level: LOW, risk: 9 }, ['id'])).rejects.toMatchObject({
      code: 'UNKNOWN_VALUE',
    });
    await expect(tasks.update(1, { risk: MID })).rejects.toThrow(/risk/);
    await expect(tasks.update(1, { risk_cd: 9 })).rejects.toMatchObject({
      code: 'UNKNOWN_STORED_VALUE',
    });
    await tasks.update(1, { risk_cd: () => 'risk_cd' });
    expect(await raw(tasks)).toEqual([['old', 'HIGH', 1, 3]]);
  });

  describe('without enumSubscriber', () => {
    const withHighTask = async () => {
      const tasks = (await open([Task])).getRepository(Task);
      await tasks.insert(highTask());
      return tasks;
    };

    test.each([
      ['a partial select', (tasks) => tasks.findOne({ select: { id: true }, where: { id: 1 } })],
      ['create', (tasks) => tasks.create({ id: 1 })],
      ['new', () => Object.assign(new Task(), { id: 1, review: new Review() })],
    ])('saving an entity from %s leaves the attributes that nobody set', async (_, make) => {
      const tasks = await withHighTask();
      await tasks.save(Object.assign(await make(tasks), { title: 'new' }));
      expect(await raw(tasks)).toEqual([['new', 'HIGH', 1, 3]]);
    });

    test('update writes a default only if it was assigned', async () => {
      const tasks = await withHighTask();
      const changes = tasks.create({ title: 'new', level: LOW });
      await expect(tasks.update(1, changes)).rejects.toThrow(/overwrite "risk" with its default/);
      await tasks.update(1, Object.assign(changes, { risk: LOW }));
      expect(await raw(tasks)).toEqual([['new', 'LOW', 2, 3]]);
    });

    test.each([
      ['create', (tasks, fields) => tasks.save(tasks.create(fields))],
      ['preload', async (tasks, fields) => tasks.save(await tasks.preload(fields))],
      ['save', (tasks, fields) => tasks.save(fields)],
      ['upsert', (tasks, fields) => tasks.upsert({ ...highTask(), ...fields }, ['id'])],
    ])('%s takes an attribute with a separate column from a plain object', async (_, write) => {
      const tasks = await withHighTask();
      await write(tasks, { id: 1, risk: MID });
      expect(await raw(tasks)).toEqual([['old', 'HIGH', 3, 3]]);
    });

    test("an EntitySchema's partial select has no default either", async () => {
      class Memo extends withEnums(Object, { level: enumAttribute(Level, { default: LOW }) }) {}
      const columns = { id: { type: 'integer', primary: true }, level: enumColumn(Level) };
      const source = await open([new EntitySchema({ name: 'Memo', target: Memo, columns })]);
      await source.manager.insert(Memo, { id: 1, level: HIGH });
      const [memo] = await source.manager.find(Memo, { select: { id: true } });
      expect(memo.level).toBeUndefined();
    });
  });

  test.each([
    ['both convert', { column: 'cd', store: 'ordinal' }, { store: 'ordinal' }],
    ['store different things', { column: 'cd', store: 'key' }, { transform: false }],
    ['both leave it to the other', {}, { store: 'key', transform: false }],
  ])('refuses an attribute and a column that %s', async (_, attribute, column) => {
    class Row extends withEnums(Object, { level: enumAttribute(Level, attribute) }) {}
    asEntity(Row, 'mismatches', { [attribute.column ?? 'level']: enumColumn(Level, column) });
    await expect(open([Row])).rejects.toThrow(/agree on what is stored/);
  });

  test('a column of stored forms refuses to be filtered by a value', async () => {
    const cd = enumColumn(Level, { store: 'key', transform: false });
    const rows = await repositoryOf(plainEntity('codes', { cd }));
    await rows.insert({ id: 1, cd: 'HIGH' });
    expect(await rows.countBy({ cd: In(['HIGH', 'RETIRED']) })).toBe(1);
    await expect(rows.findBy({ cd: HIGH })).rejects.toThrow(/takes stored forms/);
  });

  test('insert and upsert leave values in the object that they were given', async () => {
    const level = enumColumn(Level, { store: 'key', default: LOW });
    const rows = await repositoryOf(plainEntity('copies', { level }));
    const row = { id: 1, level: HIGH };
    await rows.insert(row);
    await rows.upsert(row, ['id']);
    expect(row).toEqual({ id: 1, level: HIGH });
  });

  test("an operator can be used again where a stored text is another member's value", async () => {
    const side = enumColumn(defineEnum({ L: 'R', R: 'L' }), { store: 'key' });
    const rows = await repositoryOf(plainEntity('sides', { side }));
    await rows.insert(['R', 'L'].map((value, id) => ({ id, side: value })));
    for (const operator of [In(['R']), Not(In(['L'])), Not('L')]) {
      const find = () => rows.findBy({ side: operator });
      expect([...(await find()), ...(await find())].map(({ id }) => id)).toEqual([0, 0]);
    }
    await expect(rows.findBy({ side: Not(In([undefined])) })).rejects.toThrow(/undefined is not/);
  });

  test('validateEnums and save agree on a default that only the column has', async () => {
    class Base extends withEnums(Object, { level: enumAttribute(Level) }) {}
    Column(enumColumn(Level, { store: 'key', default: MID }))(Base.prototype, 'level');
    const Post = asEntity(class Post extends Base {}, 'posts', {});
    class Unmapped extends withEnums(Object, { level: enumAttribute(Level) }) {}

    const posts = await repositoryOf(Post);
    expect(validateEnums(new Post())).toEqual([]);
    expect(validateEnums(new Unmapped())).toMatchObject([{ code: 'MISSING_VALUE' }]);
    expect((await posts.save(Object.assign(new Post(), { id: 1 }))).level).toBe(MID);
  });

  test("the subscriber finds an EntitySchema's default through the source", async () => {
    class Note extends withEnums(Object, { level: enumAttribute(Level) }) {}
    const level = enumColumn(Level, { default: MID });
    const columns = { id: { type: 'integer', primary: true }, level };
    const source = await open([new EntitySchema({ name: 'Note', target: Note, columns })]);
    source.subscribers.push(enumSubscriber(source));
    expect(validateEnums(new Note())).toEqual([]);
  });

  test('names in code and integers in the column, with a default', async () => {
    const State = defineEnum({ OPEN: { value: 'open', id: 0 }, SHUT: { value: 'shut', id: 1 } });
    const state = enumColumn(State, { store: { attribute: 'id' }, default: State.SHUT });
    const doors = await repositoryOf(plainEntity('doors', { state }));
    expect((await doors.save({ id: 1 })).state).toBe('shut');
    expect(await doors.query('SELECT state FROM doors')).toEqual([{ state: 1 }]);
  });

  test('an enum column is part of the key of a join table', async () => {
    const level = enumColumn(byId);
    class Grant extends Object {}
    PrimaryColumn('integer')(Grant.prototype, 'userId');
    PrimaryColumn(level)(Grant.prototype, 'level');
    Entity('grants')(Grant);
    const grants = await repositoryOf(Grant);
    const rows = () => [LOW, HIGH].map((each) => grants.create({ userId: 1, level: each }));
    await grants.save(rows());
    await grants.save(rows());
    await grants.remove(await grants.findBy({ level: enumIn(level, [LOW]) }));
    expect(await grants.query('SELECT level FROM grants')).toEqual([{ level: 1 }]);
  });
});

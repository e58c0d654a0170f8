import { defineEnum } from 'enumerant';
import { enumAttribute, validateEnums, withEnums } from 'enumerant/model';
import { enumCodec } from 'enumerant/storage';
import { enumColumn, enumIn, enumSubscriber } from 'enumerant/typeorm';
import { Column, Entity, EntitySchema, PrimaryColumn } from 'typeorm';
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
    await expect(tasks.upsert({ id: 1, level: LOW, risk: MID }, ['id'])).rejects.toMatchObject({
      code: 'INVALID_ARGUMENT',
    });
    await expect(tasks.update(1, { risk_cd: 9 })).rejects.toMatchObject({
      code: 'UNKNOWN_STORED_VALUE',
    });
    await tasks.update(1, { risk_cd: () => 'risk_cd' });
    expect(await raw(tasks)).toEqual([['old', 'HIGH', 1, 3]]);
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

import { enumAttribute, withEnums } from 'enumerant/model';
import { enumColumn, enumSubscriber } from 'enumerant/typeorm';
import { Column, In, ManyToOne } from 'typeorm';
import { describe, expect, test } from 'vitest';
import { useDatabase } from '../../support/databases.js';
import { engines, HIGH, Level, LOW, MID } from '../stores.js';
import { asEntity, plainEntity, useSources } from './sources.js';

const title = { type: 'text', nullable: true };

const ATTRIBUTES = {
  'its own column': [{}, { level: enumColumn(Level, { store: 'key' }) }],
  'a separate column': [
    { column: 'cd', store: 'key' },
    { cd: enumColumn(Level, { name: 'level', store: 'key', transform: false }) },
  ],
};

describe.each(engines)('%s', (engine) => {
  const open = useSources(useDatabase(engine));

  describe.each(Object.entries(ATTRIBUTES))('a default in %s', (_, [attribute, columns]) => {
    const level = enumAttribute(Level, { ...attribute, default: LOW });
    const Ticket = asEntity(class Ticket extends withEnums(Object, { level }) {}, 'tickets', {
      title,
      side: enumColumn(Level, { store: 'key', default: MID }),
      ...columns,
    });
    const Note = plainEntity('notes', { title });
    ManyToOne(() => Ticket, { cascade: true })(Note.prototype, 'ticket');

    /** Ticket 1 is HIGH, and note 1 belongs to it. */
    const setUp = async (options?) => {
      const source = await open([Ticket, Note], options);
      const [tickets, notes] = [Ticket, Note].map((each) => source.getRepository(each));
      await tickets.insert({ id: 1, title: 'old', level: HIGH });
      await notes.insert({ id: 1, ticket: { id: 1 } });
      const rows = async () =>
        (await source.query('SELECT title, level FROM tickets ORDER BY id')).map(Object.values);
      const fresh = (fields) => Object.assign(new Ticket(), fields);
      return { tickets, notes, rows, fresh };
    };
    const quiet = { listeners: false };

    const WRITES = {
      save: ({ tickets }, ticket) => tickets.save(ticket),
      'save without listeners': ({ tickets }, ticket) => tickets.save(ticket, quiet),
      'a cascade without listeners': ({ notes }, ticket) => notes.save({ id: 1, ticket }, quiet),
      'create, twice over': ({ notes }, ticket) => notes.save(notes.create({ id: 1, ticket })),
      upsert: ({ tickets }, ticket) => tickets.upsert(ticket, ['id']),
      'upsert and then save': async ({ tickets }, ticket) => {
        await tickets.upsert(ticket, ['id']);
        await tickets.save(ticket);
      },
      merge: async ({ tickets }, ticket) =>
        tickets.save(
          tickets.merge((await tickets.findOneBy({ id: ticket.id })) ?? new Ticket(), ticket),
        ),
      preload: async ({ tickets }, ticket) =>
        tickets.save((await tickets.preload(ticket)) ?? ticket),
    };

    test.each(Object.entries(WRITES))('%s writes it to new rows alone', async (_, write) => {
      const desk = await setUp();
      for (const id of [1, 2]) await write(desk, desk.fresh({ id, title: 'new' }));
      expect(await desk.rows()).toEqual([
        ['new', 'HIGH'],
        ['new', 'LOW'],
      ]);
    });

    test.each(Object.entries(WRITES))('%s writes it when it is assigned', async (_, write) => {
      const desk = await setUp();
      await write(desk, desk.fresh({ id: 1, level: LOW }));
      expect(await desk.rows()).toEqual([['old', 'LOW']]);
    });

    test('a spread copy counts as assigned, and so does what was inserted', async () => {
      const { tickets, rows, fresh } = await setUp();
      await tickets.save({ ...fresh({ id: 1 }) });
      await tickets.update(2, await tickets.save(fresh({ id: 2, title: 'new' })));
      expect(await rows()).toEqual([
        ['old', 'LOW'],
        ['new', 'LOW'],
      ]);
    });

    test('save leaves the stored value in the instance, as no change', async () => {
      const { tickets, fresh } = await setUp();
      const ticket = await tickets.save(fresh({ id: 1 }), quiet);
      expect([ticket.level, ticket.levelChanged]).toEqual([HIGH, false]);
    });

    test('the stored value that replaces it counts as unassigned too', async () => {
      const { tickets, rows, fresh } = await setUp();
      const ticket = await tickets.save(fresh({ id: 1, title: 'new' }));
      await tickets.save({ id: 1, level: MID });
      expect(await tickets.countBy(ticket)).toBe(1);
      await tickets.save(Object.assign(ticket, { title: 'newer' }));
      expect(await rows()).toEqual([['newer', 'MID']]);
    });

    test('one partial row can be copied onto another', async () => {
      const { tickets, rows } = await setUp();
      const load = async () => (await tickets.find({ select: { id: true } }))[0];
      await tickets.save(Object.assign(await load(), await load(), { title: 'new' }));
      expect(await rows()).toEqual([['new', 'HIGH']]);
    });

    test('it is no filter', async () => {
      const { tickets, notes, fresh } = await setUp();
      const filter = fresh({ title: 'old' });
      expect(await tickets.countBy(filter)).toBe(1);
      expect(await tickets.countBy([filter])).toBe(1);
      expect(await tickets.countBy(fresh({ side: In([MID]) }))).toBe(1);
      expect(await notes.countBy({ ticket: filter })).toBe(1);
      expect(await tickets.createQueryBuilder().where(filter).getCount()).toBe(1);
      expect(await tickets.countBy(fresh({ title: 'old', level: LOW }))).toBe(0);
    });

    test('a write that cannot spare it is refused', async () => {
      const { tickets, rows, fresh } = await setUp();
      const update = tickets.createQueryBuilder().update().callListeners(false);
      for (const write of [
        () => update.set(fresh({ title: 'new' })).execute(),
        () => tickets.upsert([fresh({ id: 1 }), fresh({ id: 2, level: MID })], ['id']),
        () => tickets.delete(fresh({})),
      ])
        await expect(async () => write()).rejects.toThrow(/"level".* which nobody assigned/);
      expect(await rows()).toEqual([['old', 'HIGH']]);
    });

    test('a loaded filter is not taken for the row of an insert', async () => {
      const { tickets, fresh } = await setUp();
      const loaded = await tickets.findOneBy({ id: 1 });
      await tickets.insert(fresh({ id: 2 }));
      expect(await tickets.createQueryBuilder().where(loaded).getCount()).toBe(1);
    });

    test.each([
      [['ticket.id'], undefined],
      [['ticket'], HIGH],
    ])('a mapped join that selects %j shows no default', async (selection, shown) => {
      const { notes } = await setUp();
      const { mapped } = await notes
        .createQueryBuilder('note')
        .innerJoinAndMapOne('note.mapped', Ticket, 'ticket', 'ticket.id = note.id')
        .select(['note', ...selection])
        .getOne();
      expect([mapped.level, mapped.levelChanged]).toEqual([shown, false]);
    });

    test('an entity that is loaded without its constructor is like any other', async () => {
      const { tickets } = await setUp({ entitySkipConstructor: true });
      const [whole] = await tickets.find();
      const [partial] = await tickets.find({ select: { id: true } });
      expect(JSON.parse(JSON.stringify(whole))).toMatchObject(
        attribute.column ? { cd: 'HIGH' } : { level: HIGH },
      );
      expect([whole.levelChanged, partial.level]).toEqual([false, undefined]);
    });
  });

  test('an entity without our columns gets the same events and transformer calls', async () => {
    const callsBeside = async (others) => {
      const calls = [];
      const noting = (name) => (value) => (calls.push([name, value]), value);
      const transformer = { to: noting('to'), from: noting('from') };
      const Page = plainEntity('pages', { title: { ...title, transformer } });
      ManyToOne(() => Page)(Page.prototype, 'parent');
      const source = await open([Page, ...others], { dropSchema: true });
      if (others.length > 0) source.subscribers.push(enumSubscriber(source));
      source.subscribers.push({
        afterUpdate: ({ updatedColumns, updatedRelations }) =>
          void calls.push(
            [...updatedColumns, ...updatedRelations].map((each) => each.propertyName),
          ),
      });
      const pages = source.getRepository(Page);
      await pages.save([1, 2].map((id) => ({ id, title: 'old' })));
      await pages.save({ id: 2, title: 'new', parent: { id: 1 } });
      await pages.find();
      return calls;
    };
    const level = enumAttribute(Level, { default: LOW, column: 'cd' });
    const Model = asEntity(class Model extends withEnums(Object, { level }) {}, 'models', {
      cd: enumColumn(Level, { transform: false }),
    });
    const alone = await callsBeside([]);
    expect(alone).toContainEqual(['title', 'parent']);
    expect(await callsBeside([Model])).toEqual(alone);
  });

  test('a default in an embedded model is spared, and is no filter', async () => {
    class Review extends withEnums(Object, { level: enumAttribute(Level, { default: LOW }) }) {}
    Column(enumColumn(Level))(Review.prototype, 'level');
    Column(title)(Review.prototype, 'title');
    class Paper {
      review = new Review();
    }
    asEntity(Paper, 'papers', {});
    Column(() => Review, { prefix: false })(Paper.prototype, 'review');
    const papers = (await open([Paper])).getRepository(Paper);
    await papers.insert({ id: 1, review: { level: HIGH } });

    const review = () => Object.assign(new Review(), { title: 'new' });
    await papers.save({ id: 1, review: review() }, { listeners: false });
    await papers.upsert({ id: 1, review: review() }, ['id']);
    expect(await papers.countBy({ review: review() })).toBe(1);
    const [partial] = await papers.find({ select: { id: true, review: { title: true } } });
    const [bare] = await papers.find({ select: { id: true } });
    expect([partial.review.level, bare.review.level]).toEqual([undefined, undefined]);
    await expect(async () => papers.delete(new Paper())).rejects.toThrow(/would match every row/);
    await papers.delete(papers.create({ id: 2 }));
    expect(await papers.query('SELECT level FROM papers')).toEqual([{ level: HIGH }]);
  });
});

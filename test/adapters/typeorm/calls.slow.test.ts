import { enumColumn } from 'enumerant/typeorm';
import * as orm from 'typeorm';
import { describe, expect, test } from 'vitest';
import { useDatabase } from '../../support/databases.js';
import { columnsFor, engines, HIGH, Level, LOW, MID } from '../stores.js';
import { useSources } from './sources.js';

const { EntitySchema, Equal, In, Not } = orm;
const id = { type: 'integer', primary: true };

/** Tiers, whose key is a level, and tickets, which have a level and refer to tiers in three ways. */
const entitiesWith = (column) => [
  new EntitySchema({
    name: 'tier',
    columns: {
      level: { ...column, primary: true },
      // These two make TypeORM read the row back after each write.
      title: { type: 'varchar', default: 'none' },
      version: { type: 'integer', version: true },
    },
    relations: {
      tickets: { type: 'one-to-many', target: 'ticket', inverseSide: 'tier' },
      example: { type: 'one-to-one', target: 'ticket', inverseSide: 'shown' },
      watched: { type: 'many-to-many', target: 'ticket', inverseSide: 'watchers' },
    },
  }),
  new EntitySchema({
    name: 'ticket',
    columns: {
      id,
      level: column,
      rank: { type: 'integer', nullable: true },
      gone: { type: Date, deleteDate: true, nullable: true },
    },
    relations: {
      tier: { type: 'many-to-one', target: 'tier', inverseSide: 'tickets' },
      shown: { type: 'one-to-one', target: 'tier', inverseSide: 'example', joinColumn: true },
      watchers: { type: 'many-to-many', target: 'tier', inverseSide: 'watched', joinTable: true },
      grants: { type: 'one-to-many', target: 'grant', inverseSide: 'ticket', cascade: true },
    },
  }),
  new EntitySchema({
    name: 'grant',
    tableName: 'grants',
    columns: { ticketId: id, level: { ...column, primary: true } },
    relations: {
      ticket: {
        type: 'many-to-one',
        target: 'ticket',
        inverseSide: 'grants',
        orphanedRowAction: 'delete',
      },
    },
  }),
];

const repositoriesOf = (manager) => ({
  manager,
  tiers: manager.getRepository('tier'),
  tickets: manager.getRepository('ticket'),
});
const levelsOf = (rows) => rows.map((row) => row?.level ?? null);
const idsOf = (rows) => rows.map((row) => row.id).sort();
const inOrder = { order: { id: 'ASC' } };
const levels = async ({ tickets }) => levelsOf(await tickets.find(inOrder));
const related = async ({ tickets }, name, options) =>
  (await tickets.find({ ...inOrder, relations: { [name]: true }, ...options })).map((ticket) =>
    levelsOf([ticket[name]].flat()).sort(),
  );
const link = ({ manager }, entity, name) => manager.createQueryBuilder().relation(entity, name);
const after = (write, read) => async (db) => {
  await write(db);
  return read(db);
};
const tiersOfTickets = (db) => related(db, 'tier');
const watchers = (db) => related(db, 'watchers');
// TypeORM 0.3.0 lacks some calls, and gets others wrong on its own columns too.
const isRecent = () => 'maximum' in orm.Repository.prototype;
const hasReturning = ({ dialect }) => dialect === 'postgres';

// A separate query does not find the numbers of TypeORM's own enum column, which are stored as text.
const loadsBy =
  (strategy) =>
  ({ isOwn }) =>
    strategy === 'join' || !isOwn;

// Ticket 1 is LOW, 2 is MID and 3 is HIGH, and so are their tiers, watchers and grants.
const each = [[LOW], [MID], [HIGH]];
const calls = [
  ...['join', 'query'].flatMap((relationLoadStrategy) => [
    ...['tier', 'shown', 'watchers', 'grants'].map((name) => [
      `${name} by ${relationLoadStrategy}`,
      (db) => related(db, name, { relationLoadStrategy }),
      each,
      loadsBy(relationLoadStrategy),
    ]),
    ...['tickets', 'example', 'watched'].map((name) => [
      `${name} by ${relationLoadStrategy}`,
      async ({ tiers }) => {
        const options = { where: { level: MID }, relationLoadStrategy };
        const [tier] = await tiers.find({ ...options, relations: { [name]: true } });
        return idsOf([tier[name]].flat());
      },
      [2],
      loadsBy(relationLoadStrategy),
    ]),
  ]),
  [
    'the ids of relations',
    async ({ tickets }) => {
      const [ticket] = await tickets.find({ where: { id: 2 }, loadRelationIds: true });
      return [ticket.tier, ticket.watchers];
    },
    [MID, [MID]],
  ],
  [
    'a filter through a relation',
    async ({ tickets }) => [
      idsOf(await tickets.findBy({ tier: { level: LOW } })),
      idsOf(await tickets.findBy({ watchers: { level: Not(LOW) } })),
      idsOf(
        await tickets
          .createQueryBuilder()
          .where({ tier: { level: MID } })
          .getMany(),
      ),
    ],
    [[1], [2, 3], [2]],
  ],
  [
    'an operator on a relation',
    async ({ tickets }) => idsOf(await tickets.findBy({ tier: In([MID]) })),
    [2],
    isRecent,
  ],
  [
    'a join with a page',
    async ({ tickets }) => {
      const query = tickets.createQueryBuilder('t').innerJoinAndSelect('t.tier', 'tier');
      const page = await query.orderBy('t.id').skip(1).take(1).getMany();
      return levelsOf([page[0], page[0].tier]);
    },
    [MID, MID],
  ],
  [
    'a new link',
    after(async ({ tickets }) => {
      await tickets.save({ id: 1, tier: { level: HIGH } });
      await tickets.update(2, { tier: { level: LOW } });
    }, tiersOfTickets),
    [[HIGH], [LOW], [HIGH]],
  ],
  [
    'a new list of links',
    after(({ tickets }) => tickets.save({ id: 2, watchers: [{ level: LOW }] }), watchers),
    [[LOW], [LOW], [HIGH]],
  ],
  [
    'new children',
    after(
      ({ tickets }) => tickets.save({ id: 2, grants: [{ ticketId: 2, level: LOW }] }),
      (db) => related(db, 'grants'),
    ),
    [[LOW], [LOW], [HIGH]],
  ],
  [
    'a relation builder on a many-to-many',
    after(async (db) => {
      await link(db, 'ticket', 'watchers').of(1).add([MID, HIGH]);
      await link(db, 'ticket', 'watchers').of(1).remove(LOW);
      await link(db, 'tier', 'watched').of({ level: MID }).remove(2);
    }, watchers),
    [[MID, HIGH], [], [HIGH]],
  ],
  [
    'a relation builder on a one-to-many',
    after(async (db) => {
      await link(db, 'ticket', 'tier').of(1).set(HIGH);
      await link(db, 'tier', 'tickets').of(MID).remove([2, 3]);
    }, tiersOfTickets),
    [[HIGH], [null], [HIGH]],
  ],
  [
    'a relation builder on a one-to-one',
    after(
      (db) => link(db, 'tier', 'example').of(MID).set(null),
      (db) => related(db, 'shown'),
    ),
    [[LOW], [null], [HIGH]],
  ],
  [
    'the key of a saved entity',
    async ({ tiers }) => (await tiers.save({ level: MID, title: 'new' })).level,
    MID,
  ],
  [
    'returning',
    async ({ tickets }) => {
      const [fresh, old] = [{ id: 9, level: MID }, { id: 2 }];
      const query = () => tickets.createQueryBuilder();
      const inserted = await query().insert().values(fresh).returning('*').execute();
      const update = query().update().set({ rank: 0 }).whereEntity(old);
      const updated = await update.returning(['level']).execute();
      return levelsOf([fresh, old, ...inserted.generatedMaps, ...updated.generatedMaps]).map(
        Number,
      );
    },
    [MID, MID, MID, MID],
    hasReturning,
  ],
  [
    'minimum and maximum',
    async ({ tickets }) => [
      await tickets.minimum('level', { level: Not(LOW) }),
      await tickets.maximum('level', { id: 9 }),
      await tickets.maximum('level'),
    ],
    [MID, null, HIGH],
    isRecent,
  ],
  [
    'grouping',
    async ({ tickets }) => {
      await tickets.update(1, { level: MID });
      const query = tickets.createQueryBuilder('t').select('COUNT(*)', 'n').groupBy('t.level');
      return (await query.where({ level: Not(HIGH) }).getRawMany()).map(({ n }) => Number(n));
    },
    [2],
  ],
  [
    'an upsert',
    after(
      async ({ tickets, tiers }) => {
        await tiers.upsert({ level: MID, title: 'new' }, ['level']);
        await tickets.upsert({ id: 1, level: HIGH }, ['id']);
      },
      async (db) => [await levels(db), levelsOf(await db.tiers.findBy({ title: 'new' }))],
    ),
    [[HIGH, MID, HIGH], [MID]],
  ],
  [
    'soft deletes',
    after(async ({ tickets }) => {
      await tickets.softDelete({ level: In([LOW, MID]) });
      await tickets.restore({ level: MID });
      await tickets.softRemove(await tickets.findBy({ level: HIGH }));
    }, levels),
    [MID],
  ],
  [
    'patches',
    after(async ({ tickets }) => {
      await tickets.update(1, { level: undefined, rank: 0 });
      await tickets.save(tickets.merge(await tickets.findOneBy({ id: 2 }), { level: HIGH }));
      await tickets.save({ id: 3, rank: 0 });
    }, levels),
    [LOW, HIGH, HIGH],
    isRecent,
  ],
  [
    'one operator on two columns, and twice',
    async ({ tickets }) => {
      const found = [];
      for (const operator of [In([HIGH]), Equal(HIGH), Not(In([LOW, MID]))]) {
        for (const where of [{ level: operator, rank: operator }, { level: operator }]) {
          found.push(...idsOf(await tickets.findBy(where)));
          found.push(...idsOf(await tickets.createQueryBuilder().where(where).getMany()));
        }
      }
      return found;
    },
    Array(12).fill(3),
  ],
];

describe.each(engines)('%s', (engine) => {
  const database = useDatabase(engine);
  const open = useSources(database);
  const { dialect } = database;
  const type = dialect === 'sqlite' ? 'simple-enum' : 'enum';
  const own = { type, enum: Level.values(), enumName: 'level' };
  const columns = [
    // TypeORM 0.3.0 cannot make a foreign key to its own native type.
    ...(isRecent() || dialect !== 'postgres' ? [["TypeORM's own column", own]] : []),
    ...columnsFor(dialect, false)
      .scalars.filter(({ isNative }) => !isNative || (isRecent() && dialect === 'postgres'))
      .map(({ name, options, isNative }) => [
        name,
        enumColumn(Level, { ...options, dialect, ...(isNative && { enumName: name }) }),
      ]),
  ];

  test.each(columns)('every call works on %s', async (_, column) => {
    const source = await open(entitiesWith(column));
    const { tiers, tickets } = repositoriesOf(source.manager);
    const saved = await tiers.save(Level.values().map((level) => ({ level })));
    expect(levelsOf(saved).sort()).toEqual([LOW, MID, HIGH]);
    for (const level of Level.values()) {
      const [tier, grants] = [{ level }, [{ ticketId: level, level }]];
      const links = { tier, shown: tier, watchers: [tier], grants };
      await tickets.save({ id: level, level, rank: level, ...links });
    }

    for (const [title, call, expected, applies] of calls) {
      if (applies && !applies({ dialect, isOwn: column === own })) continue;
      const runner = source.createQueryRunner();
      await runner.startTransaction();
      const result = await call(repositoriesOf(runner.manager)).catch(String);
      await runner.rollbackTransaction();
      await runner.release();
      expect.soft(result, title).toEqual(expected);
    }
  });
});

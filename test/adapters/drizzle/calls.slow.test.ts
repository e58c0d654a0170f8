import * as orm from 'drizzle-orm';
import { drizzle as overPg } from 'drizzle-orm/node-postgres';
import { drizzle as overPglite } from 'drizzle-orm/pglite';
import { drizzle as overSqlJs } from 'drizzle-orm/sql-js';
import { drizzle as overProxy } from 'drizzle-orm/sqlite-proxy';
import { enumIn, enumNotIn, enumOrder, enumScopes } from 'enumerant/drizzle';
import { beforeEach, describe, expect, test } from 'vitest';
import { useDatabase } from '../../support/databases.js';
import { columnsFor, engines, Level } from '../stores.js';
import { dialects } from './dialects.js';

const { and, count, eq, isNull, sql } = orm;
const isDrizzle1 = 'defineRelations' in orm;

// Each call gets the database, the tables and the members of one kind of column. `is` is a filter
// for MID and `rank` the members' order, which Drizzle's own column does with `eq` and `case`.
const calls = {
  'a join on the column': ({ db, tasks, tiers }) =>
    db.select().from(tasks).leftJoin(tiers, eq(tasks.level, tiers.level)).orderBy(tasks.id),
  'a join with an alias': ({ db, core, tasks, is }) => {
    const other = core.alias(tasks, 'other');
    const query = db.select({ level: tasks.level, other: other.id }).from(tasks);
    return query
      .innerJoin(other, and(eq(other.level, tasks.level), is(other.level)))
      .orderBy(other.id, tasks.id);
  },
  'a subquery': ({ db, tasks, is, LOW }) => {
    const inner = db.select({ id: tasks.id, level: tasks.level }).from(tasks).as('inner');
    return db
      .select()
      .from(inner)
      .where(orm.or(is(inner.level), eq(inner.level, LOW)))
      .orderBy(inner.id);
  },
  'a common table expression': ({ db, tasks, is }) => {
    const kept = db.$with('kept').as(db.select().from(tasks));
    return db.with(kept).select().from(kept).where(is(kept.level)).orderBy(kept.id);
  },
  'a subquery in a filter': ({ db, tasks, tiers, is }) => {
    const levels = db.select({ level: tiers.level }).from(tiers).where(is(tiers.level));
    return db.select().from(tasks).where(orm.inArray(tasks.level, levels)).orderBy(tasks.id);
  },
  'a union': ({ db, tasks, tiers, is }) =>
    db
      .select({ level: tasks.level })
      .from(tasks)
      .where(is(tasks.level))
      .union(db.select({ level: tiers.level }).from(tiers).where(is(tiers.level))),

  'insert with returning': ({ db, tasks, HIGH }) =>
    db
      .insert(tasks)
      .values([
        { id: 8, level: HIGH },
        { id: 9, level: null },
      ])
      .returning(),
  'insert from a select': ({ db, tasks, is }) => {
    const copies = db.select({
      id: sql`id + 10`.as('id'),
      level: tasks.level,
      deleted: tasks.deleted,
    });
    return db
      .insert(tasks)
      .select(copies.from(tasks).where(is(tasks.level)))
      .returning();
  },
  'update with returning': ({ db, tasks, is, HIGH }) =>
    db.update(tasks).set({ level: HIGH }).where(is(tasks.level)).returning({ level: tasks.level }),
  'update from a join': ({ db, tasks, tiers }) =>
    db
      .update(tasks)
      .set({ level: tiers.level })
      .from(tiers)
      .where(eq(tiers.title, 'high'))
      .returning({ level: tasks.level }),
  'delete with returning': ({ db, tasks, LOW }) =>
    db.delete(tasks).where(eq(tasks.level, LOW)).returning(),
  'a patch without the column': ({ db, tasks }) =>
    db.update(tasks).set({ level: undefined, deleted: 1 }).where(eq(tasks.id, 1)).returning(),
  'a patch with the row as it was read': async ({ db, tasks }) => {
    const [row] = await db.select().from(tasks).where(eq(tasks.id, 2));
    return db
      .update(tasks)
      .set({ ...row, deleted: 1 })
      .where(eq(tasks.id, 2))
      .returning();
  },
  'a soft delete': async ({ db, tasks, is }) => {
    await db.update(tasks).set({ deleted: 1 }).where(is(tasks.level));
    return db.select().from(tasks).where(isNull(tasks.deleted)).orderBy(tasks.id);
  },

  'an upsert on the column': ({ db, tiers, is, LOW, MID }) =>
    db
      .insert(tiers)
      .values([LOW, MID].map((level) => ({ level, title: 'new' })))
      .onConflictDoUpdate({
        target: tiers.level,
        set: { title: 'again' },
        setWhere: is(tiers.level),
      })
      .returning(),
  'an upsert from excluded': ({ db, tasks, HIGH }) =>
    db
      .insert(tasks)
      .values({ id: 1, level: HIGH })
      .onConflictDoUpdate({ target: tasks.id, set: { level: sql`excluded.level` } })
      .returning(),
  'an upsert that does nothing': ({ db, tiers, LOW }) =>
    db.insert(tiers).values({ level: LOW, title: 'new' }).onConflictDoNothing().returning(),

  aggregates: ({ db, tasks, is }) =>
    db
      .select({
        max: orm.max(tasks.level),
        min: orm.min(tasks.level),
        kinds: orm.countDistinct(tasks.level),
      })
      .from(tasks)
      .where(is(tasks.level)),
  'max of no rows': ({ db, tasks }) =>
    db
      .select({ max: orm.max(tasks.level) })
      .from(tasks)
      .where(eq(tasks.id, 0)),
  $count: ({ db, tasks, is }) => db.$count(tasks, is(tasks.level)),
  mapWith: ({ db, tasks }) =>
    db
      .select({ level: sql`coalesce(${tasks.level}, null)`.mapWith(tasks.level) })
      .from(tasks)
      .orderBy(tasks.id),
  'grouping with having': ({ db, tasks, MID }) =>
    db
      .select({ level: tasks.level, rows: count() })
      .from(tasks)
      .groupBy(tasks.level)
      .having(({ level }) => eq(level, MID)),
  'grouping by the column, in order': ({ db, tasks, rank }) =>
    db
      .select({ level: tasks.level, rows: count() })
      .from(tasks)
      .groupBy(tasks.level)
      .orderBy(rank(tasks.level)),
  'grouping by rank': ({ db, tasks, rank }) =>
    db
      .select({ rank: rank(tasks.level), rows: count() })
      .from(tasks)
      .groupBy(rank(tasks.level))
      .orderBy(rank(tasks.level)),
  'selectDistinct, in order': ({ db, tasks, rank }) =>
    db
      .selectDistinct({ level: tasks.level, rank: rank(tasks.level) })
      .from(tasks)
      .orderBy(orm.desc(rank(tasks.level))),

  'a relation to one': ({ db }) =>
    db.query.tasks.findMany({ with: { tier: true }, orderBy: ({ id }) => id }),
  'a relation to many, in order': ({ db, rank }) =>
    db.query.tiers.findMany({
      with: { tasks: { orderBy: ({ id }) => id } },
      orderBy: ({ level }) => rank(level),
    }),
  'a relational filter': ({ db, LOW }) =>
    db.query.tasks.findFirst({
      where: isDrizzle1
        ? { level: { in: [LOW] }, tier: { level: LOW } }
        : ({ level }) => eq(level, LOW),
    }),
  'a scope in a relational query': ({ db, is }) => {
    const filter = ({ level }) => is(level);
    const where = isDrizzle1 ? { RAW: filter } : filter;
    return db.query.tiers.findMany({ where, with: { tasks: { where, orderBy: ({ id }) => id } } });
  },
};

describe.each(engines.filter((engine) => engine !== 'MariaDB'))('%s', (engine) => {
  const database = useDatabase(engine);
  const { dialect } = database;
  const { core, table, integer, column } = dialects[dialect];
  const type = dialect === 'postgres' ? core.pgEnum('level', Level.keys()) : undefined;

  const connect = (options) => {
    const { client } = database.orm.session;
    if (type) return (engine === 'PGlite' ? overPglite : overPg)(client, options);
    const db = overSqlJs(client, options);
    if (isDrizzle1) return db;
    // Before 1.0, Drizzle's driver for sql.js has no relational queries.
    const { query } = overProxy(async (text, parameters, method) => {
      const rows = client.exec(text, parameters)[0]?.values ?? [];
      return { rows: method === 'get' ? rows[0] : rows };
    }, options);
    return Object.assign(db, { query });
  };

  function sideOf(name, levelColumn, members, helpers) {
    const tiers = table(`tiers_${name}`, {
      level: levelColumn().primaryKey(),
      title: core.text('title'),
    });
    const tasks = table(`tasks_${name}`, {
      id: integer('id').primaryKey(),
      level: levelColumn(),
      deleted: integer('deleted'),
    });
    const options = isDrizzle1
      ? {
          relations: orm.defineRelations({ tiers, tasks }, (r) => ({
            tiers: { tasks: r.many.tasks() },
            tasks: { tier: r.one.tiers({ from: r.tasks.level, to: r.tiers.level }) },
          })),
        }
      : {
          schema: {
            tiers,
            tasks,
            toTasks: orm.relations(tiers, ({ many }) => ({ tasks: many(tasks) })),
            toTier: orm.relations(tasks, ({ one }) => ({
              tier: one(tiers, { fields: [tasks.level], references: [tiers.level] }),
            })),
          },
        };
    return { name, core, tiers, tasks, options, ...members, ...helpers };
  }

  const own = sideOf(
    'own',
    () => (type ? type('level') : core.text('level', { enum: Level.keys() })),
    { LOW: 'LOW', MID: 'MID', HIGH: 'HIGH' },
    {
      is: (level) => eq(level, 'MID'),
      rank: (level) =>
        sql`case ${level} when 'LOW' then 0 when 'MID' then 1 when 'HIGH' then 2 end`.mapWith(
          Number,
        ),
    },
  );
  const ours = columnsFor(dialect).scalars.map(({ name, options, isNative }) =>
    sideOf(
      name,
      () => column('level', Level, { ...options, ...(isNative && { type }) }),
      Level.toObject(),
      {
        is: (level) => enumScopes(Level, level).mid(),
        rank: enumOrder,
      },
    ),
  );

  beforeEach(async () => {
    if (type) await database.exec(`CREATE TYPE level AS ENUM ('LOW', 'MID', 'HIGH')`);
  });

  async function open(side) {
    const { name, tiers, tasks, LOW, MID, HIGH } = side;
    const sqlType = tasks.level.getSQLType();
    await database.exec(`CREATE TABLE tiers_${name} (level ${sqlType} PRIMARY KEY, title text);
      CREATE TABLE tasks_${name} (id integer PRIMARY KEY, level ${sqlType}, deleted integer)`);
    const db = connect(side.options);
    await db.insert(tiers).values([
      { level: LOW, title: 'low' },
      { level: MID, title: 'mid' },
      { level: HIGH, title: 'high' },
    ]);
    await db
      .insert(tasks)
      .values([LOW, MID, MID, HIGH, null].map((level, index) => ({ id: index + 1, level })));
    return { ...side, db };
  }

  /** What a call returns and what it leaves in the tables, as text without the tables' names. */
  async function outcomeOf(call, side) {
    const opened = await open(side);
    const { db, tiers, tasks } = opened;
    const result = await call(opened);
    const rows = [
      await db.select().from(tiers).orderBy(tiers.title, side.rank(tiers.level)),
      await db.select().from(tasks).orderBy(tasks.id),
    ];
    return JSON.stringify([result, rows]).replaceAll(`_${side.name}"`, '"');
  }

  test.each(Object.entries(calls))(
    "%s does what it does on Drizzle's own column",
    async (_, call) => {
      const expected = (await outcomeOf(call, own)).replace(
        /"(LOW|MID|HIGH)"/g,
        (_, key) => Level[key],
      );
      for (const side of ours) expect(await outcomeOf(call, side), side.name).toBe(expected);
    },
  );

  test.each(ours.filter(({ name }) => name !== 'by_native'))(
    'a row with an unknown stored value can be found, mended and removed, $name',
    async (side) => {
      const { db, tasks, name, MID } = await open(side);
      await database.exec(`UPDATE tasks_${name} SET level = '77' WHERE id < 4`);
      const unknown = enumNotIn(tasks.level, Level.values());
      const ids = (filter) =>
        db.select({ id: tasks.id }).from(tasks).where(filter).orderBy(tasks.id);
      await db.update(tasks).set({ deleted: 1 }).where(unknown);
      expect(await ids(eq(tasks.deleted, 1))).toEqual([{ id: 1 }, { id: 2 }, { id: 3 }]);
      await db.update(tasks).set({ level: MID }).where(eq(tasks.id, 1));
      await db
        .insert(tasks)
        .values({ id: 2 })
        .onConflictDoUpdate({ target: tasks.id, set: { level: MID } });
      await db.delete(tasks).where(unknown);
      expect(await ids(enumIn(tasks.level, [MID]))).toEqual([{ id: 1 }, { id: 2 }]);
      expect(await db.select().from(tasks)).toHaveLength(4);
    },
  );
});

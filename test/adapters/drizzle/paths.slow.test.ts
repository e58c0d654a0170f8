import * as orm from 'drizzle-orm';
import { drizzle as overPg } from 'drizzle-orm/node-postgres';
import { drizzle as overPglite } from 'drizzle-orm/pglite';
import { drizzle as overSqlJs } from 'drizzle-orm/sql-js';
import { defineEnum, defineFlags, range } from 'enumerant';
import {
  enumIn,
  enumNotIn,
  enumOrder,
  enumScopes,
  flagsInclude,
  flagsIncludeAny,
} from 'enumerant/drizzle';
import { beforeEach, describe, expect, test } from 'vitest';
import { useDatabase } from '../../support/databases.js';
import { columnsFor, engines, HIGH, Level, LOW, MID } from '../stores.js';
import { dialects } from './dialects.js';

const { eq, sql } = orm;
const Mode = defineFlags({ READ: 1n, TOP: 1n << 62n });

describe.each(engines)('%s', (engine) => {
  const database = useDatabase(engine);
  const { dialect } = database;
  const { core, table, integer, column } = dialects[dialect];
  const { all, scalars, lists, rowOf, filled, stored, parsed } = columnsFor(dialect, true);
  const nativeType = dialect === 'postgres' ? core.pgEnum('level', Level.keys()) : 'enum';

  const tableWith = (adjust = (builder) => builder) =>
    table('items', {
      id: integer('id').primaryKey(),
      ...rowOf(({ name, options, isNative, isList }) =>
        adjust(
          column(name, Level, { ...options, array: isList, ...(isNative && { type: nativeType }) }),
          name,
        ),
      ),
    });
  const items = tableWith();

  // Without drizzle-kit, which suits only some versions of Drizzle.
  const create = (created) => {
    const { name, columns } = core.getTableConfig(created);
    const definitions = columns.map((each) =>
      [
        each.name,
        each.getSQLType(),
        each.primary ? 'PRIMARY KEY' : '',
        each.default ? `DEFAULT ${database.orm.dialect.sqlToQuery(each.default).sql}` : '',
      ].join(' '),
    );
    return database.exec(`CREATE TABLE ${name} (${definitions.join(', ')})`);
  };
  const insert = (into = items) => database.orm.insert(into);
  const update = (target = items) => database.orm.update(target);
  const select = (fields = { id: items.id }) => database.orm.select(fields).from(items);
  const ids = async (filter) =>
    (await select().where(filter).orderBy(items.id)).map(({ id }) => id);
  const rawRow = async (id) =>
    parsed((await database.rows(`SELECT * FROM items WHERE id = ${id}`))[0]);
  const run = async (query, values) => query.prepare(crypto.randomUUID()).execute(values);
  const placeholders = rowOf(({ name }) => sql.placeholder(name));
  const upsert = (row, set) =>
    dialect === 'mysql'
      ? insert().values(row).onDuplicateKeyUpdate({ set })
      : insert().values(row).onConflictDoUpdate({ target: items.id, set });

  beforeEach(async () => {
    if (dialect === 'postgres')
      await database.exec(`CREATE TYPE level AS ENUM ('HIGH', 'LOW', 'MID')`);
    await create(tableWith((builder, name) => builder.default(filled(MID)[name])));
    const levels = [LOW, MID, HIGH, null];
    await insert().values(levels.map((level, index) => ({ id: index + 1, ...filled(level) })));
  });

  // Each writes a row's contents to the row whose id it names.
  const writes = [
    ['insert', 9, (row) => insert().values({ id: 9, ...row })],
    ['a bulk insert', 9, (row) => insert().values([8, 9].map((id) => ({ id, ...row })))],
    ['update', 1, (row) => update().set(row).where(eq(items.id, 1))],
    ['an upsert that inserts', 9, (row) => upsert({ id: 9, ...row }, filled(LOW))],
    ['an upsert that updates', 1, (row) => upsert({ id: 1 }, row)],
    ['a prepared insert', 9, (row) => run(insert().values({ id: 9, ...placeholders }), row)],
    ['a prepared update', 1, (row) => run(update().set(placeholders), row)],
    [
      'default',
      9,
      async (row) => {
        const defaulted = tableWith((builder, name) => builder.default(row[name]));
        await database.exec('DROP TABLE items');
        await create(defaulted);
        await insert(defaulted).values({ id: 9 });
      },
    ],
    [
      '$defaultFn',
      9,
      (row) =>
        insert(tableWith((builder, name) => builder.$defaultFn(() => row[name]))).values({ id: 9 }),
    ],
    [
      '$onUpdate',
      9,
      (row) =>
        update(tableWith((builder, name) => builder.$onUpdate(() => row[name])))
          .set({ id: 9 })
          .where(sql`id = 1`),
    ],
  ];

  test.each(writes)('%s stores the stored form, and refuses a stranger', async (_, id, write) => {
    const before = await database.rows('SELECT * FROM items ORDER BY id');
    for (const { name } of all) {
      const row = { ...filled(HIGH), [name]: filled('HIGH')[name] };
      await expect(async () => write(row)).rejects.toMatchObject({ code: 'UNKNOWN_VALUE' });
    }
    expect(await database.rows('SELECT * FROM items ORDER BY id')).toEqual(before);

    await write(filled(HIGH));
    expect(await rawRow(id)).toEqual(stored(HIGH));
    expect(await database.orm.select().from(items).where(eq(items.id, id))).toEqual([
      { id, ...filled(HIGH) },
    ]);
  });

  test('null is stored as NULL, also through a placeholder', async () => {
    await run(insert().values({ id: 9, ...placeholders }), filled(null));
    expect([await rawRow(4), await rawRow(9)]).toEqual([stored(null), stored(null)]);
  });

  const prepared = async (filter, level) =>
    (await run(select().where(filter).orderBy(items.id), { level })).map(({ id }) => id);
  const slot = sql.placeholder('level');
  const onPostgres = dialect === 'postgres' ? lists : [];

  // Each filters a column by a level. The ids are those that it finds for MID.
  const filters = [
    ['eq', scalars, [2], (target, level) => ids(eq(target, level))],
    ['ne', scalars, [1, 3], (target, level) => ids(orm.ne(target, level))],
    ['inArray', scalars, [1, 2], (target, level) => ids(orm.inArray(target, [LOW, level]))],
    ['notInArray', scalars, [3], (target, level) => ids(orm.notInArray(target, [LOW, level]))],
    ['between', scalars, [2], (target, level) => ids(orm.between(target, level, level))],
    ['arrayContains', onPostgres, [2], (target, level) => ids(orm.arrayContains(target, [level]))],
    ['arrayOverlaps', onPostgres, [2], (target, level) => ids(orm.arrayOverlaps(target, [level]))],
    ['enumIn', all, [2, 4], (target, level) => ids(enumIn(target, [level, null]))],
    ['enumNotIn', all, [3], (target, level) => ids(enumNotIn(target, [LOW, level]))],
    ['a prepared enumIn', all, [2], (target, level) => prepared(enumIn(target, [slot]), level)],
    [
      'a prepared enumNotIn',
      all,
      [1, 3, 4],
      (target, level) => prepared(enumNotIn(target, [slot], { includeNull: true }), level),
    ],
    [
      'enumIn with range',
      all,
      [2, 3],
      (target, level) => ids(enumIn(target, range(Level, level, HIGH))),
    ],
  ].filter(([, columns]) => columns.length > 0);

  test.each(filters)('%s filters by the stored form', async (_, columns, expected, find) => {
    for (const { name } of columns) {
      expect([name, await find(items[name], MID)]).toEqual([name, expected]);
      for (const stranger of ['MID', undefined]) {
        await expect(async () => find(items[name], stranger)).rejects.toMatchObject({
          code: 'UNKNOWN_VALUE',
        });
      }
    }
  });

  test('a placeholder that is filled with null is refused, or means NULL', async () => {
    const cases = [
      [enumIn(items.by_key, [slot, LOW]), [1, 4]],
      [enumIn(items.by_key_list, [slot], { includeNull: true }), [4]],
      [enumNotIn(items.by_key, [slot, LOW]), [2, 3]],
      [enumNotIn(items.by_key_list, [slot], { includeNull: true }), [1, 2, 3]],
    ];
    for (const [filter, expected] of cases) {
      const outcome = await prepared(filter, null).catch(({ code }) => code);
      expect(outcome).toBeOneOf([expected, 'UNKNOWN_VALUE']);
    }
  });

  test('update and delete take scopes', async () => {
    const { low, notHigh } = enumScopes(Level, items.by_ordinal);
    await update().set(filled(HIGH)).where(low());
    await database.orm.delete(items).where(notHigh());
    expect([await ids(), await rawRow(1)]).toEqual([[1, 3, 4], stored(HIGH)]);
  });

  test("enumOrder sorts in the enum's order, whatever is stored", async () => {
    for (const { name } of scalars) {
      const rank = enumOrder(items[name]);
      const sorted = await select({ id: items.id, rank })
        .where(orm.isNotNull(items[name]))
        .orderBy(orm.desc(rank));
      expect(sorted).toEqual([3, 2, 1].map((id) => ({ id, rank: id - 1 })));
      expect(await ids(orm.gte(rank, 1))).toEqual([2, 3]);
    }
    expect(await select({ rank: enumOrder(items.by_key) }).where(eq(items.id, 4))).toEqual([
      { rank: null },
    ]);
  });

  test('enumOrder follows position', async () => {
    const Reversed = defineEnum({ A: { value: 1, position: 9 }, B: { value: 2, position: 0 } });
    const other = table('items', { level: column('by_value', Reversed) });
    const query = database.orm
      .select()
      .from(other)
      .where(enumIn(other.level, [1, 2]));
    expect(await query.orderBy(enumOrder(other.level))).toEqual([{ level: 2 }, { level: 1 }]);
  });

  // Drizzle's relational queries do not run on MariaDB, nor before 1.0 on sql.js.
  const hasRelations = dialect === 'postgres' || (dialect === 'sqlite' && 'defineRelations' in orm);
  test.runIf(hasRelations)('a relational query decodes nested rows', async () => {
    const owners = table('owners', { id: integer('id').primaryKey() });
    await create(owners);
    await insert(owners).values({ id: 3 });
    const options =
      'defineRelations' in orm
        ? {
            relations: orm.defineRelations({ owners, items }, (r) => ({
              owners: { item: r.one.items({ from: r.owners.id, to: r.items.id }) },
            })),
          }
        : {
            schema: {
              owners,
              items,
              link: orm.relations(owners, ({ one }) => ({
                item: one(items, { fields: [owners.id], references: [items.id] }),
              })),
            },
          };
    const connect = { SQLite: overSqlJs, PGlite: overPglite }[engine] ?? overPg;
    const { query } = connect(database.orm.session.client, options);
    const [{ item }] = await query.owners.findMany({ with: { item: true } });
    expect(item).toEqual({ id: 3, ...filled(HIGH) });
  });

  test('flags use all 63 bits', async () => {
    const files = table('files', { id: integer('id'), mode: column('mode', Mode) });
    await create(files);
    await insert(files).values([Mode.READ, Mode.all, 0n].map((mode, id) => ({ id, mode })));
    const found = async (filter) =>
      (await database.orm.select({ id: files.id }).from(files).where(filter)).map(({ id }) => id);
    expect(await database.column(`SELECT id FROM files WHERE mode = ${Mode.all}`)).toEqual([1]);
    expect([
      await found(flagsInclude(files.mode, Mode.all)),
      await found(flagsIncludeAny(files.mode, Mode.all)),
      await found(enumIn(files.mode, [Mode.TOP])),
    ]).toEqual([[1], [0, 1], []]);
  });
});

import { defineFlags, range } from 'enumerant';
import {
  enumColumn,
  enumIn,
  enumNotIn,
  enumOrder,
  enumScopes,
  flagsInclude,
  flagsIncludeAny,
} from 'enumerant/typeorm';
import * as orm from 'typeorm';
import { beforeEach, describe, expect, test } from 'vitest';
import { useDatabase } from '../../support/databases.js';
import { columnsFor, engines, HIGH, Level, LOW, MID } from '../stores.js';
import { plainEntity, schemaDiff, useSources } from './sources.js';

const { Any, In, Not } = orm;
const Mode = defineFlags({ READ: 1n, TOP: 1n << 62n });
const refusal = { code: 'UNKNOWN_VALUE' };

describe.each(engines)('%s', (engine) => {
  const database = useDatabase(engine);
  const open = useSources(database);
  const { dialect } = database;
  const isPostgres = dialect === 'postgres';
  const { all, scalars, lists, rowOf, filled, stored, parsed } = columnsFor(dialect, isPostgres);

  const columns = rowOf(({ name, options, isNative, isList, isAmbiguous }) =>
    enumColumn(Level, {
      ...options,
      ...(dialect === 'mysql' && { dialect }),
      ...(isNative && (isPostgres ? { enumName: name } : { type: 'enum' })),
      ...(!isAmbiguous && { default: filled(MID)[name] }),
      array: isList,
      nullable: true,
    }),
  );
  const mode = enumColumn(Mode, { default: Mode.READ });
  const Item = plainEntity('items', { ...columns, mode });

  let source, items;
  beforeEach(async () => {
    source = await open([Item]);
    items = source.getRepository(Item);
    const levels = [LOW, MID, HIGH, null];
    const rows = levels.map((level, index) => ({ id: index + 1, ...filled(level), mode: 0n }));
    await items.insert(rows);
  });
  const builder = () => items.createQueryBuilder('item');
  const rawRows = () => source.query('SELECT * FROM items ORDER BY id');
  const rawRow = async (id) => parsed((await rawRows()).find((row) => row.id === id));
  const idsOf = (rows) => rows.map(({ id }) => id).sort();

  // Each writes a row's contents to the row whose id it names.
  const writes = [
    ['save of a new entity', 9, (row) => items.save(items.create({ id: 9, ...row }))],
    ['save of plain objects', 9, (row) => items.save([8, 9].map((id) => ({ id, ...row })))],
    ['save after a load', 1, async (row) => items.save(await items.preload({ id: 1, ...row }))],
    ['insert', 9, (row) => items.insert([8, 9].map((id) => ({ id, ...row })))],
    ['update', 1, (row) => items.update(1, row)],
    ['an upsert that inserts', 9, (row) => items.upsert({ id: 9, ...row }, ['id'])],
    ['an upsert that updates', 1, (row) => items.upsert({ id: 1, ...row }, ['id'])],
    [
      'a built insert',
      9,
      (row) =>
        builder()
          .insert()
          .values({ id: 9, ...row })
          .execute(),
    ],
    ['a built update', 1, (row) => builder().update().set(row).where({ id: 1 }).execute()],
  ];

  test.each(writes)('%s stores the stored form, and refuses a stranger', async (_, id, write) => {
    const before = await rawRows();
    for (const { name, isList } of all) {
      const writeOne = (content) => write({ ...filled(HIGH), [name]: content });
      await expect(writeOne(filled('HIGH')[name])).rejects.toMatchObject(refusal);
      // The wrong shape: one item for a list, or a list for one item.
      await expect(writeOne(isList ? HIGH : [HIGH])).rejects.toMatchObject(
        isList ? { code: 'INVALID_ARGUMENT' } : refusal,
      );
    }
    expect(await rawRows()).toEqual(before);

    await write(filled(HIGH));
    expect(await rawRow(id)).toEqual(stored(HIGH));
    expect(await items.findOneBy({ id })).toMatchObject(filled(HIGH));
  });

  test('defaults are stored forms, reach the saved entity as values, and cause no diff', async () => {
    const withDefaults = (row) =>
      rowOf(({ name, isAmbiguous }) => (isAmbiguous ? null : row[name]));
    const saved = await items.save(items.create({ id: 9 }));
    expect(await rawRow(9)).toEqual(withDefaults(stored(MID)));
    expect(saved).toMatchObject(withDefaults(filled(MID)));
    expect(await schemaDiff(source)).toEqual([]);
  });

  test('a partial select and a save leave the other columns alone', async () => {
    const partial = await items.findOne({ select: { id: true, mode: true }, where: { id: 3 } });
    await items.save(Object.assign(partial, { mode: Mode.READ }));
    expect(await rawRow(3)).toEqual(stored(HIGH));
  });

  // Each gives the ids of the rows that a condition matches.
  const queries = {
    find: async (where) => idsOf(await items.findBy(where)),
    findAndCount: async (where) => idsOf((await items.findAndCount({ where, take: 9 }))[0]),
    'a query builder': async (where) => idsOf(await builder().where(where).getMany()),
    async update(where) {
      await source.query('UPDATE items SET mode = 0');
      await items.update(where, { mode: Mode.READ });
      return idsOf(await source.query('SELECT id FROM items WHERE mode = 1'));
    },
    async delete(where) {
      await source.query('BEGIN');
      try {
        await items.delete(where);
        const left = idsOf(await rawRows());
        return [1, 2, 3, 4].filter((id) => !left.includes(id));
      } finally {
        await source.query('ROLLBACK');
      }
    },
  };

  // Each makes a filter from a level. The ids are those that it finds for MID.
  const since = (operator, columnsToTry) => (operator in orm ? columnsToTry : []);
  const filters = [
    ['a value', scalars, [2], (level) => level],
    ['Equal', scalars, [2], (level) => orm.Equal(level)],
    ['Not', scalars, [1, 3], (level) => Not(level)],
    ['In', scalars, [1, 2], (level) => In([LOW, level])],
    ['Not(In)', scalars, [3], (level) => Not(In([LOW, level]))],
    ['Between', scalars, [2], (level) => orm.Between(level, level)],
    ['Any', isPostgres ? scalars : [], [1, 2], (level) => Any([LOW, level])],
    ['Not(Any)', isPostgres ? scalars : [], [1, 3], (level) => Not(Any([level]))],
    ['Equal for a list', lists, [2], (level) => orm.Equal([level, level])],
    ['ArrayContains', since('ArrayContains', lists), [2], (level) => orm.ArrayContains([level])],
    ['ArrayOverlap', since('ArrayOverlap', lists), [2], (level) => orm.ArrayOverlap([level])],
    ['enumIn', all, [2, 4], (level, column) => enumIn(column, [level, null])],
    ['Not(enumIn)', all, [1, 3], (level, column) => Not(enumIn(column, [level]))],
    ['a range', all, [2, 3], (level, column) => enumIn(column, range(Level, level, HIGH))],
    [
      'And',
      since('And', scalars),
      [3],
      (level, column) => orm.And(enumNotIn(column, [LOW]), Not(level)),
    ],
    [
      'Or',
      since('Or', scalars),
      [1, 2, 4],
      (level, column) => orm.Or(enumScopes(column).low(), In([level]), orm.IsNull()),
    ],
  ].filter(([, columnsToTry]) => columnsToTry.length > 0);

  test.each(Object.keys(queries))('%s filters by the stored form', async (query) => {
    for (const [title, columnsToTry, expected, filterOf] of filters) {
      for (const { name } of columnsToTry) {
        const find = async (level) => queries[query]({ [name]: filterOf(level, columns[name]) });
        expect([title, name, await find(MID)]).toEqual([title, name, expected]);
        await expect(find('MID'), `${title} on ${name}`).rejects.toMatchObject(refusal);
      }
    }
  });

  test('an operator that is used again finds the same rows', async () => {
    for (const { name } of scalars) {
      const [ours, theirs] = [enumIn(columns[name], [MID]), In([MID])];
      for (const query of Object.values(queries)) {
        expect(await query({ [name]: ours })).toEqual([2]);
        expect(await query({ [name]: theirs })).toEqual([2]);
      }
    }
  });

  test("enumOrder sorts in the enum's order, whatever is stored", async () => {
    for (const { name } of scalars) {
      const rank = enumOrder(columns[name], `item.${name}`);
      const sorted = await builder().where('item.id < 4').orderBy(rank, 'DESC').getMany();
      expect(sorted.map(({ id }) => id)).toEqual([3, 2, 1]);
    }
    const page = await builder()
      .innerJoin(Item, 'other', 'other.id = item.id AND other.id < 4')
      .addSelect(enumOrder(columns.by_key, 'item.by_key'), 'level_rank')
      .orderBy('level_rank', 'DESC')
      .take(2)
      .getMany();
    expect(page.map(({ id }) => id)).toEqual([3, 2]);
  });

  test('flags use all 63 bits', async () => {
    await items.update(1, { mode: Mode.READ });
    await items.update(2, { mode: Mode.all });
    const { find } = queries;
    expect(await source.query(`SELECT id FROM items WHERE mode = ${Mode.all}`)).toEqual([
      { id: 2 },
    ]);
    const found = async (filter) =>
      idsOf(await items.find({ select: { id: true }, where: { mode: filter } }));
    expect(await found(flagsInclude(mode, Mode.all))).toEqual([2]);
    expect(await found(flagsIncludeAny(mode, Mode.all))).toEqual([1, 2]);
    expect(await find({ mode: Not(flagsIncludeAny(mode, Mode.all)) })).toEqual([3, 4]);
  });
});

import { eq } from 'drizzle-orm';
import { int, mysqlTable } from 'drizzle-orm/mysql-core';
import { defineEnum, defineFlags } from 'enumerant';
import { enumCheck, enumIn, enumNotIn, enumOrder, mysqlEnumColumn } from 'enumerant/drizzle';
import { describe, expect, test } from 'vitest';
import { mysqlEngines, useDatabase } from '../../support/databases.js';
import { codeOf } from '../../support/errors.js';
import { createSchema } from './dialects.js';

const Status = defineEnum(['draft', 'live']);

describe.each(mysqlEngines)('%s', (engine) => {
  const database = useDatabase(engine);
  const tableOf = (column) =>
    mysqlTable('items', { id: int('id'), c: column }, ({ c }) => [enumCheck(c)]);
  const create = async (column, contents) => {
    const items = tableOf(column);
    await createSchema(database, { items });
    await database.orm.insert(items).values(contents.map((c, id) => ({ id, c })));
    return items;
  };
  const found = async (items, filter, order = items.id) =>
    (await database.orm.select({ id: items.id }).from(items).where(filter).orderBy(order)).map(
      ({ id }) => id,
    );

  test('digits are a label of an ENUM, never a position', async () => {
    const Size = defineEnum({ LARGE: { value: 1, code: '2' }, SMALL: { value: 2, code: '1' } });
    const column = mysqlEnumColumn('c', Size, { store: { attribute: 'code' }, type: 'enum' });
    const items = await create(column.default(Size.SMALL), [Size.LARGE, Size.SMALL, undefined]);
    expect(await database.column('SELECT c FROM items ORDER BY id')).toEqual(['2', '1', '1']);
    expect(await found(items, eq(items.c, Size.SMALL))).toEqual([1, 2]);
    expect(await found(items, enumIn(items.c, [Size.LARGE]))).toEqual([0]);
  });

  const awkward = ['mb', 'MB', 'e', 'é', '😀', '😁', 'a\\b', `it's, (so) "?"`, 'ends\\'];
  const Unit = defineEnum(awkward);

  test.each([{}, { type: 'enum' }, { array: true }])(
    'case, accents, quotes and backslashes keep members apart with %o',
    async (options) => {
      const content = (label) => (options.array ? [label] : label);
      const items = await create(mysqlEnumColumn('c', Unit, options).default(content('a\\b')), [
        ...awkward.map(content),
        undefined,
      ]);
      const rows = await database.orm.select().from(items).orderBy(items.id);
      expect(rows.map(({ c }) => c)).toEqual([...awkward, 'a\\b'].map(content));
      for (const [id, label] of awkward.entries()) {
        const expected = label === 'a\\b' ? [id, awkward.length] : [id];
        expect(await found(items, enumIn(items.c, [label]))).toEqual(expected);
        if (!options.array) expect(await found(items, eq(items.c, label))).toEqual(expected);
      }
    },
  );

  test('filters and order heed case in a table whose collation does not', async () => {
    await database.exec(`CREATE TABLE items (id int, c varchar(9) CHARACTER SET latin1);
      INSERT INTO items VALUES (0, 'MB'), (1, 'mb'), (2, 'é'), (3, 'e')`);
    const items = tableOf(mysqlEnumColumn('c', defineEnum(['mb', 'MB', 'e', 'é'])));
    expect(await found(items, enumIn(items.c, ['mb', 'é']))).toEqual([1, 2]);
    expect(await found(items, enumNotIn(items.c, ['mb']))).toEqual([0, 2, 3]);
    expect(await found(items, undefined, enumOrder(items.c))).toEqual([1, 0, 3, 2]);
  });

  test.each([
    [Status, {}, ["'DRAFT'", "'draft '", "''"]],
    [Status, { type: 'enum' }, ["'gone'", '0']],
    [Status, { array: true }, [`'["DRAFT"]'`, `'"draft"'`]],
    [Status, { store: 'ordinal', type: 'smallint' }, ['2']],
    [defineFlags(['read', 'write']), { type: 'bigint' }, ['4', '-1']],
  ])('the CHECK keeps strangers out under a lax sql_mode: %#', async (subject, options, bad) => {
    await create(mysqlEnumColumn('c', subject, options), [null]);
    await database.exec("SET sql_mode = ''");
    for (const content of bad)
      await expect(database.exec(`UPDATE items SET c = ${content}`)).rejects.toThrow(/constraint/i);
  });

  test('the empty text that a lax sql_mode leaves in an ENUM is not read as a member', async () => {
    await database.exec(`SET sql_mode = ''; CREATE TABLE items (id int, c enum('draft'));
      INSERT INTO items VALUES (0, 'live')`);
    const items = tableOf(mysqlEnumColumn('c', Status, { type: 'enum' }));
    await expect(database.orm.select().from(items)).rejects.toMatchObject({
      code: 'UNKNOWN_STORED_VALUE',
    });
  });

  test.each([
    [{ OFF: false, ON: true }, {}],
    [{ OFF: false, ON: true }, { array: true }],
    [{ HALF: 0.5, MORE: 1.1 }, {}],
    [{ EVEN: 2n ** 53n, ODD: 2n ** 53n + 1n }, {}],
    [{ ONE: 1, WORD: 'word' }, { array: true }],
  ])('%o is stored with %o', async (definition, options) => {
    const Kind = defineEnum(definition);
    const contents = Kind.values().map((value) => (options.array ? [value, null] : value));
    const column = mysqlEnumColumn('c', Kind, options).default(contents[1]);
    const items = await create(column, [contents[0], undefined]);
    const query = database.orm.select({ c: items.c }).from(items);
    expect(await query.where(enumIn(items.c, [Kind.values()[1]]))).toEqual([{ c: contents[1] }]);
  });
});

test('refuses what MySQL would change silently', () => {
  const columns = [
    [{ ONE: 1 }, { type: 'enum' }],
    [['a', 'a '], {}],
    [['a ', 'a  '], {}],
    [['a '], { type: 'enum' }],
    [{ NONE: '' }, { type: 'enum' }],
    [{ LONG: 'x'.repeat(256) }, {}],
    [{ BIG: 40_000 }, { type: 'smallint' }],
    [{ BIG: 2 ** 31 }, { type: 'integer' }],
    [{ BIG: 2n ** 53n }, { array: true }],
  ];
  for (const [definition, options] of columns)
    expect(codeOf(() => mysqlEnumColumn('c', defineEnum(definition), options))).toBe(
      'UNREPRESENTABLE',
    );
});

import { defineEnum } from 'enumerant';
import { enumColumn, enumIn, enumNotIn, enumOrder } from 'enumerant/typeorm';
import { describe, expect, test } from 'vitest';
import { mysqlEngines, useDatabase } from '../../support/databases.js';
import { engines } from '../stores.js';
import { plainEntity, schemaDiff, useSources } from './sources.js';

const Tone = defineEnum({
  QUOTE: "it's",
  BACKSLASH: 'a\\b',
  NOW: "don't know",
  SPACE: 'two words',
  WORD: 'null',
  EMPTY: '',
  DATE: 'CURRENT_DATE',
});
const Label = defineEnum(['a\\b', 'two words', 'UNKNOWN', 'CURRENT_DATE']);
const Big = defineEnum({ SMALL: 1n, NEGATIVE: -5n, ODD: 2n ** 53n + 1n });
const Ratio = defineEnum({ HALF: 0.5, WHOLE: 2 });
const Switch = defineEnum({ OFF: false, ON: true });

describe.each(engines)('%s', (engine) => {
  const database = useDatabase(engine);
  const open = useSources(database);
  const { dialect } = database;
  const eachMember = (subject, options = {}) =>
    subject.values().map((value) => [subject, { ...options, default: value }]);
  const wholeList = (subject, options = {}) => [
    [subject, { ...options, array: true, default: subject.values() }],
    [subject, { ...options, array: true, default: [] }],
  ];

  test('every default is stored as it was given, and causes no schema diff', async () => {
    const cases = [
      ...[Tone, Ratio, Switch].flatMap((subject) => eachMember(subject)),
      // sql.js gives every integer as a number, which cannot hold ODD.
      ...eachMember(Big).slice(0, dialect === 'sqlite' ? 2 : 3),
      [Tone, { default: null, nullable: true }],
      ...(dialect === 'mysql' ? eachMember(Label, { type: 'enum' }) : []),
      ...(dialect === 'postgres'
        ? [
            ...eachMember(Label, { enumName: 'label' }),
            ...[Tone, Big, Ratio, Switch].flatMap((subject) => wholeList(subject)),
            ...wholeList(defineEnum(["it's", 'two words', 'plain']), { enumName: 'tone' }),
          ]
        : []),
    ];
    const byName = (contentOf) =>
      Object.fromEntries(cases.map((each, index) => [`c${index}`, contentOf(...each)]));
    const columns = byName((subject, options) =>
      enumColumn(subject, { ...options, ...(dialect === 'mysql' && { dialect }) }),
    );
    const Item = plainEntity('items', columns);
    const source = await open([Item]);
    await source.query('INSERT INTO items (id) VALUES (1)');
    expect({ ...(await source.getRepository(Item).findOneBy({ id: 1 })) }).toEqual({
      id: 1,
      ...byName((_, options) => options.default),
    });
    expect(await schemaDiff(source)).toEqual([]);
  });

  test.each([{ dialect }, {}])('filters and order heed case with %o', async (options) => {
    const labels = ['mb', 'MB', 'e', 'é', "it's", ...(options.dialect ? ['a\\b', 'why?'] : [])];
    const c = enumColumn(defineEnum(labels), options);
    // A column of plain text, whose collation in MySQL ignores case.
    const Item = plainEntity('items', { c: { type: 'text' } });
    const items = (await open([Item])).getRepository(Item);
    await items.insert(labels.map((label, id) => ({ id, c: label })).reverse());
    const found = async (filter) => (await items.findBy({ c: filter })).map((item) => item.c);

    for (const label of labels) expect(await found(enumIn(c, [label]))).toEqual([label]);
    expect(await found(enumNotIn(c, labels.slice(1)))).toEqual(['mb']);
    const sorted = await items
      .createQueryBuilder('item')
      .addSelect(enumOrder(c, 'item.c'), 'c_rank')
      .where('item.id >= :least', { least: 0 })
      .orderBy('c_rank', 'DESC')
      .getMany();
    expect(sorted.map((item) => item.c)).toEqual(labels.toReversed());
  });
});

describe.each(mysqlEngines)('%s alone', (engine) => {
  const open = useSources(useDatabase(engine));
  const create = async (c, contents) => {
    const Item = plainEntity('items', { c });
    const source = await open([Item]);
    const items = source.getRepository(Item);
    await items.insert(contents.map((content, id) => ({ id, c: content })));
    const found = async (filter) => (await items.findBy({ c: filter })).map(({ id }) => id);
    return { source, items, found };
  };

  test('digits are a label of an ENUM, never a position', async () => {
    const c = enumColumn(defineEnum({ LARGE: '2', SMALL: '1' }), { type: 'enum', default: '1' });
    const { source, found } = await create(c, ['2', '1', undefined]);
    const rows = await source.query('SELECT c FROM items ORDER BY id');
    expect(rows.map((row) => row.c)).toEqual(['2', '1', '1']);
    expect([await found('1'), await found(enumIn(c, ['2']))]).toEqual([[1, 2], [0]]);
  });

  test("TypeORM's own filters heed case", async () => {
    const labels = ['mb', 'MB', 'e', 'é', 'a\\b'];
    const c = enumColumn(defineEnum(labels), { dialect: 'mysql' });
    const { source, found } = await create(c, labels);
    for (const [id, label] of labels.entries()) expect(await found(label)).toEqual([id]);
    expect(await schemaDiff(source)).toEqual([]);
  });

  test('the empty text that a lax sql_mode leaves in an ENUM is not read as a member', async () => {
    const c = enumColumn(defineEnum(['draft']), { type: 'enum' });
    const { source, items } = await create(c, ['draft']);
    await source.query("SET STATEMENT sql_mode = '' FOR UPDATE items SET c = 'gone'");
    await expect(items.find()).rejects.toMatchObject({ code: 'UNKNOWN_STORED_VALUE' });
  });

  test("a list's filter is an error, since && means AND here", async () => {
    const c = enumColumn(Label, { array: true });
    const { found } = await create({ ...c, array: false }, [['UNKNOWN']]);
    await expect(found(enumIn(c, ['UNKNOWN']))).rejects.toThrow(/syntax/);
  });
});

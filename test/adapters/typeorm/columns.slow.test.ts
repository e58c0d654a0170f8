import { defineEnum } from 'enumerant';
import { enumColumn } from 'enumerant/typeorm';
import { EntitySchema, ILike, Like, Not, Raw, Repository } from 'typeorm';
import { describe, expect, test } from 'vitest';
import { useDatabase } from '../../support/databases.js';
import { engines, HIGH, Level, LOW, MID } from '../stores.js';
import { plainEntity, schemaDiff, useSources } from './sources.js';

const id = { type: 'integer', primary: true };

describe.each(engines)('%s', (engine) => {
  const database = useDatabase(engine);
  const open = useSources(database);
  const { dialect } = database;
  const itemsWith = async (columns) => {
    const Item = plainEntity('items', { title: { type: 'text', nullable: true }, ...columns });
    return (await open([Item])).getRepository(Item);
  };

  test.each([
    ['a member', LOW],
    ['null', () => null],
    ['no member', (raw) => `unknown ${raw}`],
    ['a new object', (unknown) => ({ unknown })],
  ])('a row that reads as %s can be saved, mended and removed', async (_, onUnknown) => {
    const level = enumColumn(Level, { store: 'ordinal', onUnknown, nullable: true });
    const items = await itemsWith({ level });
    const stored = async () =>
      (await items.query('SELECT level FROM items ORDER BY id')).map((row) => row.level);
    await items.query('INSERT INTO items (id, level) VALUES (1, 7), (2, 7), (3, 7), (4, 2)');
    const loaded = await items.findOneBy({ id: 1 });
    await items.save(Object.assign(loaded, { title: 'new' }));
    await items.save({ id: 2, level: MID });
    await items.remove(await items.findOneBy({ id: 3 }));
    expect(await stored()).toEqual([7, 1, 2]);
    expect(await items.countBy({ title: 'new' })).toBe(1);

    const { level: fallback } = loaded;
    const refusal = { code: expect.stringMatching(/^(FALLBACK_WRITE|UNKNOWN_VALUE)$/) };
    for (const write of [
      async () => items.save({ id: 4, level: fallback }),
      async () => items.update(1, { level: fallback }),
      async () => items.upsert(loaded, ['id']),
      ...(fallback === null ? [] : [async () => items.delete({ level: fallback })]),
    ])
      await expect(write).rejects.toMatchObject(refusal);
    expect(await stored()).toEqual([7, 1, 2]);
  });

  test.runIf(dialect === 'postgres')('a list with an unknown item is kept or mended', async () => {
    const items = await itemsWith({ levels: enumColumn(Level, { array: true, onUnknown: LOW }) });
    await items.query("INSERT INTO items (id, levels) VALUES (1, '{2,7}'), (2, '{2,7}')");
    await items.save({ id: 1, title: 'new', levels: [MID, LOW] });
    await items.save({ id: 2, levels: [MID] });
    await expect(items.save({ id: 1, levels: [LOW] })).rejects.toMatchObject({
      code: 'FALLBACK_WRITE',
    });
    expect(await items.query('SELECT levels FROM items ORDER BY id')).toEqual([
      { levels: [2, 7] },
      { levels: [2] },
    ]);
  });

  test('Raw is SQL, and Like is a pattern for text that is stored as it is', async () => {
    const items = await itemsWith({
      level: enumColumn(Level, { store: 'key' }),
      color: enumColumn(defineEnum(['green', 'red'])),
    });
    await items.insert([
      { id: 1, level: HIGH, color: 'green' },
      { id: 2, level: LOW, color: 'red' },
    ]);
    for (const where of [
      { level: Raw("'HIGH'") },
      { level: Not(Raw("'LOW'")) },
      { color: Like('gr%') },
      { color: Not(ILike('R%')) },
    ]) {
      expect(await items.findBy(where)).toMatchObject([{ id: 1 }]);
      expect(await items.createQueryBuilder().where(where).getMany()).toMatchObject([{ id: 1 }]);
    }
    await expect(items.findBy({ level: Like('H%') })).rejects.toMatchObject({
      code: 'UNKNOWN_VALUE',
    });
  });

  test('a default comes back as a value, in a map that can be written again', async () => {
    const items = await itemsWith({ level: enumColumn(Level, { store: 'key', default: MID }) });
    const row = { id: 1 };
    const [map] = (await items.insert(row)).generatedMaps;
    expect([row.level, map.level]).toEqual([MID, MID]);
    await items.save(Object.assign(map, { id: 2, level: HIGH }));
    await items.update(1, Object.assign(map, { id: 1 }));
    expect([map.level, await items.countBy({ level: HIGH })]).toEqual([HIGH, 2]);
  });

  test.runIf('sum' in Repository.prototype)('sums and averages are of values', async () => {
    const items = await itemsWith({ level: enumColumn(Level, { store: 'key', nullable: true }) });
    await items.insert([LOW, LOW, HIGH, HIGH, null].map((level, id) => ({ id, level })));
    expect([await items.sum('level'), await items.average('level')]).toEqual([8, 2]);
  });

  const tiersWith = (store, tierLevel) => [
    new EntitySchema({
      name: 'tier',
      columns: { level: enumColumn(Level, { store, dialect, primary: true }) },
    }),
    new EntitySchema({
      name: 'ticket',
      columns: { id, tierLevel },
      relations: { tier: { type: 'many-to-one', target: 'tier' } },
    }),
  ];

  test('a join column without a transformer keeps stored forms, or is refused', async () => {
    await expect(open(tiersWith('ordinal', { type: 'smallint' }))).rejects.toThrow(/wrong row/);
    const source = await open(tiersWith({ attribute: 'id' }, { type: 'smallint' }));
    await source.manager.insert('tier', { level: LOW });
    await source.manager.insert('ticket', [
      { id: 1, tier: { level: LOW } },
      { id: 2, tierLevel: 30 },
    ]);
    expect(await source.manager.find('ticket')).toMatchObject([
      { tierLevel: 30 },
      { tierLevel: 30 },
    ]);
    expect(await schemaDiff(source)).toEqual([]);
  });

  const ruled = (store, rules) =>
    open(
      [
        new EntitySchema({
          name: 'items',
          columns: { id, level: enumColumn(Level, { store }) },
          ...rules,
        }),
      ],
      { synchronize: false },
    );

  test.each([
    ['key', '"level" = 3'],
    ['key', "id > 0 AND (3 <> LEVEL OR level = 'LOW')"],
    ['key', "level NOT IN ('LOW', 2)"],
    ['key', "level::text = ANY (ARRAY['3'::text])"],
    ['key', 'level IS DISTINCT FROM 1'],
    ['key', 'level BETWEEN 1 AND 2'],
    ['key', '"items"."level" = 3'],
    ['key', "((level)::text = ANY ((ARRAY['3'::character varying])::text[]))"],
    ['key', "level = ANY('{LOW,3}')"],
    ['key', "CAST(items.level AS varchar(9)) = '3'"],
    ['key', "COALESCE(level, 'LOW') = '3'"],
    ['key', "CASE level WHEN 'LOW' THEN id > 1 WHEN 3 THEN id > 0 END"],
    ['key', "level BETWEEN '1' AND '2'"],
    ['ordinal', 'level = 3'],
  ])('by %s, the condition %s is refused', async (store, sql) => {
    for (const rules of [
      { checks: [{ expression: sql }] },
      { indices: [{ columns: ['id'], unique: true, where: sql }] },
      ...(dialect === 'postgres'
        ? [{ exclusions: [{ expression: `USING gist (id WITH =) WHERE (${sql})` }] }]
        : []),
    ])
      await expect(ruled(store, rules)).rejects.toThrow(/never holds/);
  });

  test.each([
    ['value', 'level = 3'],
    ['key', "level = 'HIGH' AND id = 3"],
    ['key', "level IN ('HIGH', '3')"],
    ['key', "LENGTH(level) = 3 OR 'level = 3' = level -- level = 3"],
    ['ordinal', 'level < 3'],
    ['key', "CASE level WHEN 'LOW' THEN 3 ELSE CASE id WHEN 3 THEN 1 END END = id"],
    ['ordinal', 'level = 3 - 1 OR id + level = 3'],
  ])('by %s, the condition %s is accepted', async (store, expression) => {
    expect((await ruled(store, { checks: [{ expression }] })).isInitialized).toBe(true);
  });
});

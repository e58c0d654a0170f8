import { defineEnum, defineFlags } from 'enumerant';
import { enumCodec, formatPlan, planCreation, planMigration, snapshot } from 'enumerant/storage';
import { beforeEach, describe, expect, test } from 'vitest';
import { allEngines, useDatabase } from '../support/databases.js';
import { codeOf } from '../support/errors.js';
import { createTableIn, rowsOf } from './plan-support.js';

const E = defineEnum;

describe.each(allEngines)('%s', (engine) => {
  const database = useDatabase(engine);
  const { dialect } = database;
  const isSqlite = dialect === 'sqlite';
  const storages = isSqlite ? ['check'] : ['check', 'native'];

  const createTable = (codec, values, options) => createTableIn(database, codec, values, options);

  describe.each(storages)('with a %s', (storage) => {
    const before = enumCodec(E(['draft', 'live', 'gone']));

    test('an added member can be written, and a stranger still cannot', async () => {
      const table = await createTable(before, ['live'], { storage, byDefault: 'draft' });
      await expect(table.insert(1, 'review', null)).rejects.toThrow();
      const after = enumCodec(E(['idea', 'draft', 'review', 'legal', 'live', 'gone']));
      await table.migrate(after);
      await table.insert(1, 'review', null);
      await expect(table.insert(2, 'nope', null)).rejects.toThrow();
      expect((await table.read(after)).map(([status]) => status)).toEqual(['live', 'review', null]);
      if (storage === 'native') {
        expect(await database.column('SELECT unnest(enum_range(NULL::status_type))::text')).toEqual(
          ['idea', 'draft', 'review', 'legal', 'live', 'gone'],
        );
      }
    });

    test('a removal without a replacement fails with all rows intact', async () => {
      const table = await createTable(before, ['draft', 'gone'], { storage, byDefault: 'draft' });
      await expect(table.migrate(E(['draft', 'live']))).rejects.toThrow(
        /no member and no replacement/,
      );
      await table.insertDefaults();
      expect(await table.read(before)).toEqual(rowsOf(['draft', 'gone'], 'draft'));
    });

    test('a removal with a replacement moves rows and the default', async () => {
      const table = await createTable(before, ['draft', 'live', 'gone'], {
        storage,
        byDefault: 'gone',
      });
      const after = enumCodec(E(['live']));
      await table.migrate(after, { replacements: { gone: 'live', draft: null } }, 'live');
      await table.insertDefaults();
      expect(await table.read(after)).toEqual(rowsOf([null, 'live', 'live'], 'live'));
    });

    test('quotes, backslashes and other alphabets stay text', async () => {
      const labels = [
        "it's",
        'a\\b',
        '"; DROP TABLE x; --',
        '$body$ %s',
        'Größe 日本',
        'NULL',
        '{a,b}',
      ];
      const odd = enumCodec(E([...labels, 'old']));
      const table = await createTable(odd, labels, {
        storage,
        table: `t"'\\ $body$ %`,
        column: `ü"'\\%I`,
        byDefault: 'a\\b',
      });
      const after = enumCodec(E([...labels.toReversed(), "new'\\"]));
      await table.migrate(after);
      await table.insertDefaults();
      expect(await table.read(after)).toEqual(rowsOf(labels, 'a\\b'));
    });
  });

  test.each([
    ['a swap', { A: 1, B: 2 }, { A: 2, B: 1 }],
    ['booleans', { A: true, B: false }, { A: false, B: true }],
    ['fractions', { A: 1e-7, B: 0.5 }, { A: -1, B: 1e-7 }],
    ['a wider type', { A: 1, B: -2 }, { A: 2 ** 40, B: 1 }],
  ])('%s rewrites each row once', async (_, old, now) => {
    const table = await createTable(enumCodec(E(old)), [old.A, old.B], { byDefault: 'A' });
    await table.migrate(E(now));
    await table.insertDefaults();
    expect(await table.read(enumCodec(E(now)))).toEqual(rowsOf([now.A, now.B], now.A));
  });

  describe('a migration whose turn it is not', () => {
    const [first, swapped, rotated, grown] = [
      { A: 0, B: 1, C: 2 },
      { A: 1, B: 0, C: 2 },
      { A: 1, B: 2, C: 0 },
      { A: 1, B: 0, C: 2, D: 3 },
    ].map((each) => snapshot(E(each)));
    const columns = [{ table: 't', column: 's', constraint: false }];
    const run = (before, after, options) =>
      database.runPlan(planMigration(before, after, { dialect, columns, ...options }));
    const forms = () => database.column('SELECT s FROM t');
    beforeEach(async () => {
      await database.exec('CREATE TABLE t (s integer); INSERT INTO t VALUES (0)');
      await run(first, swapped, { revision: 2 });
    });

    test.each([
      ['is older', { revision: 1 }, /revision 2, has already changed/],
      ['comes from another branch', { revision: 2 }, /revision 2, has already changed/],
      ['follows a skipped one', { revision: 4, follows: 3 }, /revision 3 has not run/],
    ])('stops if it %s', async (_, options, message) => {
      await expect(run(first, rotated, options)).rejects.toThrow(message);
      expect(await forms()).toEqual([1]);
    });

    test('is not one that follows a change without a migration', async () => {
      await run(grown, rotated, { revision: 4, follows: 2, replacements: { D: 'A' } });
      await run(rotated, first, { revision: 1 });
      expect(await forms()).toEqual([0]);
    });

    test('does not repeat a change that differs only by having no revision', async () => {
      const repeated = run(first, swapped, {});
      await (isSqlite ? expect(repeated).rejects.toThrow(/already made this change/) : repeated);
      expect(await forms()).toEqual([1]);
    });
  });

  test.skipIf(isSqlite)('labels that an ORM has already shifted are not trusted', async () => {
    await database.exec("CREATE TYPE st AS ENUM ('b', 'c'); CREATE TABLE t (s st)");
    const [before, after] = [E(['a', 'b']), E(['b', 'c'])].map((each) => snapshot(each));
    const steps = planMigration(before, after, {
      dialect,
      type: 'st',
      renames: { a: 'b', b: 'c' },
    });
    await expect(database.runPlan(steps)).rejects.toThrow(/new labels already.*hold b /);
  });

  test('rows that hold an old name are carried along', async () => {
    await database.exec(
      "CREATE TABLE t (id integer, s text); INSERT INTO t VALUES (1, 'old'), (2, 'new')",
    );
    const before = snapshot(E(['new'], { aliases: { old: 'new' } }));
    await database.runPlan(
      planMigration(before, snapshot(E({ new: 'newest' })), {
        dialect,
        columns: [{ table: 't', column: 's', constraint: false }],
      }),
    );
    expect(await database.column('SELECT s FROM t')).toEqual(['newest', 'newest']);
  });

  test('rows that hold an alias are converted when it is dropped', async () => {
    await database.exec("CREATE TABLE t (s text); INSERT INTO t VALUES ('old')");
    const before = snapshot(E(['new'], { aliases: { old: 'new' } }));
    const columns = [{ table: 't', column: 's', constraint: false }];
    await database.runPlan(planMigration(before, snapshot(E(['new'])), { dialect, columns }));
    expect(await database.column('SELECT s FROM t')).toEqual(['new']);
  });

  test('flags move bit by bit', async () => {
    const [before, after] = [
      defineFlags({ A: 1, B: 2, C: 4, D: 8 }),
      defineFlags({ A: 2, B: 1, HIGH: 2 ** 40 }),
    ].map((flags) => snapshot(flags));
    const target = { dialect, columns: [{ table: 't', column: 'mode', default: ['A', 'B'] }] };
    await database.exec('CREATE TABLE t (id integer)');
    await database.runPlan(planCreation(before, target));
    await database.exec('INSERT INTO t VALUES (1, 0), (2, 1), (3, 6), (4, 9), (5, NULL)');
    await expect(database.exec('INSERT INTO t VALUES (6, 16)')).rejects.toThrow();
    await expect(database.runPlan(planMigration(before, after, target))).rejects.toThrow(
      /no replacement/,
    );
    await database.runPlan(
      planMigration(before, after, { ...target, replacements: { C: 'HIGH', D: null } }),
    );
    await database.exec('INSERT INTO t (id) VALUES (7)');
    expect(
      (await database.column('SELECT mode FROM t ORDER BY id')).map(
        enumCodec(defineFlags({ A: 2, B: 1, HIGH: 2 ** 40 })).decode,
      ),
    ).toEqual([0, 2, 2 ** 40 + 1, 2, null, 3]);
  });

  const [ab, ba] = [E({ A: 1, B: 2 }), E({ A: 2, B: 1 })].map((each) => snapshot(each));
  const swap = (options) =>
    planMigration(ab, ba, { dialect, columns: [{ table: 't', column: 's', ...options }] });

  test('NOT NULL survives', async () => {
    await database.exec(
      'CREATE TABLE t (id integer, s smallint NOT NULL CONSTRAINT mine CHECK (s IN (1, 2))); INSERT INTO t VALUES (1, 1)',
    );
    const columns = [{ table: 't', column: 's', constraint: 'mine', notNull: true }];
    for (const [from, to, expected] of [
      [ab, ba, 2],
      [ba, ab, 1],
    ]) {
      await database.runPlan(planMigration(from, to, { dialect, columns }));
      await expect(database.exec('INSERT INTO t VALUES (2, NULL)')).rejects.toThrow();
      expect(await database.column('SELECT s FROM t')).toEqual([expected]);
    }
  });

  test('two required columns of one table are migrated together', async () => {
    const columns = ['a', 'b'].map((column) => ({ table: 't', column, notNull: true }));
    await database.exec('CREATE TABLE t (id integer)');
    await database.runPlan(planCreation(ab, { dialect, columns }));
    await database.exec('INSERT INTO t VALUES (1, 1, 2)');
    await database.runPlan(planMigration(ab, ba, { dialect, columns }));
    expect(await database.rows('SELECT * FROM t')).toEqual([{ id: 1, a: 2, b: 1 }]);
  });

  test('an indexed column without a CHECK is rewritten in place', async () => {
    await database.exec(
      'CREATE TABLE t (s integer, id integer); CREATE INDEX by_s ON t (s); INSERT INTO t VALUES (1, 1), (2, 2)',
    );
    await database.exec(formatPlan(swap({ constraint: false })));
    expect(await database.column('SELECT * FROM t ORDER BY id')).toEqual([2, 1]);
  });

  test.runIf(!isSqlite)(
    'a swap passes a unique index, and longer text fails rather than being cut',
    async () => {
      await database.exec(
        "CREATE TABLE t (s integer PRIMARY KEY, name varchar(2)); INSERT INTO t VALUES (1, 'a'), (2, NULL)",
      );
      await database.runPlan(swap({ constraint: false }));
      const longer = planMigration(snapshot(E({ A: 'a' })), snapshot(E({ A: 'abc' })), {
        dialect,
        columns: [{ table: 't', column: 'name', constraint: false }],
      });
      await expect(database.runPlan(longer)).rejects.toThrow(/too long/);
      expect(await database.rows('SELECT * FROM t ORDER BY s')).toEqual([
        { s: 1, name: null },
        { s: 2, name: 'a' },
      ]);
    },
  );

  test.runIf(!isSqlite)(
    'a native type in a schema is swapped in indexed and partitioned tables',
    async () => {
      const target = { dialect, schema: 'My App', type: 'Status' };
      await database.exec('CREATE SCHEMA "My App"');
      await database.runPlan(planCreation(snapshot(E(['a', 'b'])), target));
      await database.exec(`CREATE TABLE t (id integer, s "My App"."Status" DEFAULT 'b') PARTITION BY RANGE (id);
      CREATE TABLE t1 PARTITION OF t DEFAULT; CREATE INDEX ON t (s); INSERT INTO t VALUES (1, 'a')`);
      await database.exec(
        formatPlan(
          planMigration(snapshot(E(['a', 'b'])), snapshot(E(['b', 'c'])), {
            ...target,
            replacements: { a: 'c' },
          }),
        ),
      );
      await database.exec('INSERT INTO t (id) VALUES (2)');
      expect(await database.column('SELECT s::text FROM t ORDER BY id')).toEqual(['c', 'b']);
    },
  );
});

describe('before any SQL is written', () => {
  const native = { dialect: 'postgres', type: 'status' };
  const column = { table: 't', column: 's' };
  const checked = { dialect: 'postgres', columns: [column] };
  const [a, flags] = [snapshot(E(['a'])), snapshot(defineFlags(['a']))];

  test('an added label is one statement, and no change is no step', () => {
    const steps = planMigration(a, snapshot(E(['a', 'c'])), native);
    expect(steps.map(({ statements }) => statements)).toEqual([
      [`ALTER TYPE "status" ADD VALUE IF NOT EXISTS 'c' AFTER 'a'`],
    ]);
    expect([planMigration(a, a, native), planMigration(a, a, checked)]).toEqual([[], []]);
  });

  test('a line break in a name cannot leave the comment', () => {
    expect(
      formatPlan(planMigration(a, snapshot(E(['a', 'b'])), { ...native, type: 'x\nDROP' })).split(
        '\n',
      )[1],
    ).toBe('ALTER TYPE "x');
  });

  test.each([
    () => planCreation(snapshot(E(['ü'.repeat(32)])), native),
    () => planCreation(a, { ...native, type: 'x'.repeat(64) }),
    () =>
      planCreation(a, { ...checked, columns: [{ table: 't'.repeat(40), column: 'c'.repeat(40) }] }),
    () => planCreation(a, { ...checked, columns: [{ table: '', column: 'c' }] }),
    () => planCreation(snapshot(E(['a\0'])), checked),
    () => planCreation(snapshot(E({ A: 1 })), native),
    () => planCreation(snapshot(E({ A: 2n ** 63n })), checked),
    () => planMigration(flags, a, checked),
  ])('what SQL cannot hold is refused, case %#', (plan) => {
    expect(codeOf(plan)).toBe('UNREPRESENTABLE');
  });

  test.each([
    () => planCreation(a, { dialect: 'postgres' }),
    () => planCreation(a, { type: 'status' }),
    () => planCreation(a, { dialect: 'sqlite', type: 'status' }),
    () => planCreation(a, { ...checked, columns: [column, column] }),
    () => planCreation(a, { ...checked, columns: [{ ...column, default: 'nope' }] }),
    () => planCreation(a, { ...checked, columns: [{ ...column, default: [] }] }),
    () => planCreation(flags, { ...checked, columns: [{ ...column, array: true }] }),
    () => planMigration(a, snapshot(E(['b'])), { ...native, replacements: { a: 'nope' } }),
    () => planMigration(a, a, { ...native, replacements: { a: 'a' }, renames: { a: 'a' } }),
  ])('a bad target is refused, case %#', (plan) => {
    expect(codeOf(plan)).toBe('INVALID_ARGUMENT');
  });
});

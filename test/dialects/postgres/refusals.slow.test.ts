import { defineFlags } from 'enumerant';
import { planCreation, planMigration, snapshot } from 'enumerant/storage';
import { afterEach, describe, expect, test } from 'vitest';
import { postgresEngines, useDatabase } from '../../support/databases.js';
import { of, runScript } from './support.js';

const column = { table: 't', column: 's', constraint: false };
const [AB, BA] = [of({ A: 0, B: 1 }), of({ A: 1, B: 0 })];

test('flags in a text column cannot have a CHECK', () => {
  const create = (constraint) =>
    planCreation(snapshot(defineFlags(['A'])), {
      dialect: 'postgres',
      columns: [{ ...column, sqlType: 'text', constraint }],
    });
  expect(() => create(undefined)).toThrow('holds flags as text');
  expect(create(false)[0].statements).toEqual(['ALTER TABLE "t" ADD COLUMN "s" text']);
});

describe.each(postgresEngines)('%s', (engine) => {
  const database = useDatabase(engine);
  const migrate = (before, after, options = {}) =>
    runScript(
      database,
      planMigration(before, after, { dialect: 'postgres', columns: [column], ...options }),
    );

  describe('a published table', () => {
    afterEach(() => database.exec('DROP PUBLICATION IF EXISTS "a""b", other'));
    const NUMBERS =
      'CREATE TABLE t (id integer PRIMARY KEY, s integer); INSERT INTO t VALUES (1, 0);';
    const NATIVE =
      "CREATE TYPE status AS ENUM ('a', 'b'); CREATE TABLE t (id integer PRIMARY KEY, s status); INSERT INTO t VALUES (1, 'a');";
    const ab = of(['a', 'b']);
    const type = 'status';

    test.each([
      [
        'a swap under a unique index',
        `${NUMBERS} CREATE UNIQUE INDEX ON t (s);`,
        '',
        AB,
        BA,
        {},
        '1',
      ],
      ['a change of type', NUMBERS, '', AB, of({ A: 'a', B: 'b' }), {}, 'a'],
      ['an UPDATE that is not published', NUMBERS, "WITH (publish = 'insert')", AB, BA, {}, '1'],
      ['a renamed label', NATIVE, '', ab, of(['x', 'b']), { type, renames: { a: 'x' } }, 'x'],
      ['a replaced label', NATIVE, '', ab, of(['b']), { type, replacements: { a: 'b' } }, 'b'],
    ])(
      'stops %s until each publication is vouched for',
      async (_, schema, clause, before, after, options, stored) => {
        await database.exec(
          `${schema} CREATE PUBLICATION "a""b" FOR TABLE t ${clause}; CREATE PUBLICATION other FOR TABLE t ${clause}`,
        );
        await expect(migrate(before, after, options)).rejects.toThrow(
          '--vouch "a""b" --vouch "other".',
        );
        await migrate(before, after, { ...options, vouch: ['a"b', 'other'] });
        expect(await database.column('SELECT s::text FROM t')).toEqual([stored]);
      },
    );

    test.each([
      ['an UPDATE', NUMBERS, 't', AB, BA, {}, '1'],
      ['a wider type', NUMBERS, 't', AB, of({ A: 0, B: 1, C: 3e9 }), {}, '0'],
      ['a column that is left out', NUMBERS, 't (id)', AB, of({ A: 'a', B: 'b' }), {}, 'a'],
      ['a reorder', NATIVE, 't', ab, of(['b', 'a']), { type }, 'a'],
    ])('allows %s', async (_, schema, published, before, after, options, stored) => {
      await database.exec(`${schema} CREATE PUBLICATION other FOR TABLE ${published}`);
      await migrate(before, after, options);
      expect(await database.column('SELECT s::text FROM t')).toEqual([stored]);
    });
  });

  test.each([
    [
      'smallint',
      AB,
      of({ A: 0, B: 1, C: 70000 }),
      "'70000' is too large for the type smallint",
      'integer',
    ],
    ['smallint[]', AB, of({ A: 0, B: 1, C: -70000 }), 'too large', 'integer[]'],
    [
      'varchar(5)',
      of(['draft']),
      of(['draft', 'review']),
      "'review' is too long for the type character varying(5)",
      'varchar(6)',
    ],
  ])('an addition stops if %s cannot hold it', async (type, before, after, message, wider) => {
    await database.exec(`CREATE TABLE t (s ${type})`);
    await expect(migrate(before, after)).rejects.toThrow(message);
    await database.exec(`ALTER TABLE t ALTER s TYPE ${wider}`);
    await migrate(before, after);
  });
});

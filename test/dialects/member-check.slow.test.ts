import { defineEnum, defineFlags } from 'enumerant';
import { planCreation, planMigration, snapshot } from 'enumerant/storage';
import { describe, expect, test } from 'vitest';
import { allEngines, mysqlEngines, useDatabase } from '../support/databases.js';

const of = (values) =>
  snapshot(defineEnum(Object.fromEntries(values.map((value, index) => [`K${index}`, value]))));
const [NUMBERS, LABELS] = [
  { type: 'integer', before: [0, 1, 2], added: 3 },
  { type: 'varchar(9)', before: ['owner', 'member', 'guest'], added: 'bot' },
];

describe.each([...allEngines, ...mysqlEngines])('%s', (engine) => {
  const database = useDatabase(engine);
  const { dialect } = database;
  const definitions = async () =>
    dialect === 'sqlite' && {
      definitions: await database.column('SELECT sql FROM sqlite_master WHERE sql IS NOT NULL'),
    };
  const migrate = async (before, after, column = {}) => {
    const columns = [{ table: 't', column: 's', ...column, ...(await definitions()) }];
    await database.runPlan(planMigration(before, after, { dialect, columns }));
  };
  const add = async ({ type, before, added }, check) => {
    await database.exec(
      `CREATE TABLE t (id integer PRIMARY KEY, s ${type}, title text, CONSTRAINT t_s_check CHECK (${check}))`,
    );
    await migrate(of(before), of([...before, added]));
    await database.exec(`INSERT INTO t (id, s) VALUES (1, '${added}')`);
  };

  test.each([
    [NUMBERS, 's IN (2, 1, 0)'],
    [NUMBERS, 's IS NULL OR (s = 0 OR s = 1 OR t.s = 2)'],
    [NUMBERS, 's BETWEEN 0 AND 2'],
    [NUMBERS, 's >= 0 AND s < 3'],
    [NUMBERS, 's IN (0, 1, 2, 3)'],
    [LABELS, "s IN ('guest', 'member', 'owner')"],
    ...(dialect === 'postgres' ? [[LABELS, "s = ANY ('{guest,member,owner}')"]] : []),
  ])('a CHECK that only lists the members is replaced: %#, $1', async (members, check) => {
    await add(members, check);
    await expect(database.exec("INSERT INTO t (id, s) VALUES (2, '7')")).rejects.toThrow(/check/i);
  });

  test.each([
    [NUMBERS, 's IN (0, 1)'],
    [NUMBERS, 's IN (0, 1, 2, 7)'],
    [NUMBERS, 's BETWEEN 0 AND 9'],
    [NUMBERS, 's NOT IN (0, 1, 2)'],
    [NUMBERS, 's IS NOT NULL AND s IN (0, 1, 2)'],
    [NUMBERS, 's IN (0, 1, 2) AND (s = 0 OR title IS NOT NULL)'],
    [LABELS, "s IN ('member', 'guest')"],
    [LABELS, "s IN ('OWNER', 'member', 'guest')"],
    [LABELS, "lower(s) IN ('owner', 'member', 'guest')"],
  ])('any other is refused: %#, $1', async (members, check) => {
    await expect(add(members, check)).rejects.toThrow(/t_s_check (of t.s does not just|is about)/);
  });

  test.each([
    [[-1, 5], 6],
    [[-3e9, 3e9], 1],
    [[0.5, 1e-7, 1e21, -2.25], 3.5],
    [[true], false],
    [["it's", 'a\\b', 'Ünï 😀', '"', 'a,b)', 's'], 'z'],
    [[1, 'one'], 'two'],
    [[2n ** 62n, 1n], 2n],
  ])('our own CHECK on %s is replaced, also on a list', async (before, added) => {
    await database.exec('CREATE TABLE t (id integer PRIMARY KEY)');
    for (const column of [{ column: 's' }, { column: 'List', array: true }]) {
      const columns = [{ table: 't', ...column }];
      await database.runPlan(planCreation(of(before), { dialect, columns }));
      await expect(migrate(of(before), of([...before, added]), column)).resolves.toBeUndefined();
      if (!column.array || dialect !== 'sqlite') {
        const others = [before[0], added].map((each) => of([each]));
        await expect(migrate(others[0], others[1], column)).rejects.toThrow(
          before.length > 1 ? /does not just list/ : /./,
        );
      }
    }
  });

  test('our own CHECK on flags is replaced', async () => {
    const [before, after] = [['A'], ['A', 'B']].map((names) => snapshot(defineFlags(names)));
    await database.exec('CREATE TABLE t (id integer PRIMARY KEY)');
    await database.runPlan(
      planCreation(before, { dialect, columns: [{ table: 't', column: 's' }] }),
    );
    await migrate(before, after);
    await database.exec('INSERT INTO t VALUES (1, 3)');
    await expect(database.exec('INSERT INTO t VALUES (2, 4)')).rejects.toThrow(/check/i);
  });
});

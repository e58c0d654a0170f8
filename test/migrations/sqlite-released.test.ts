import { defineEnum } from 'enumerant';
import { planMigration, snapshot } from 'enumerant/storage';
import { expect, test } from 'vitest';
import { useDatabase } from '../support/databases.js';

const database = useDatabase('SQLite');
const [ab, ba] = [defineEnum({ A: 1, B: 2 }), defineEnum({ A: 2, B: 1, C: 3 })].map((each) =>
  snapshot(each),
);
const swap = (options) =>
  planMigration(ab, ba, { dialect: 'sqlite', columns: [{ table: 't', column: 's', ...options }] });

test('an undeclared NOT NULL stops the migration', async () => {
  await database.exec(
    'CREATE TABLE t (id integer, s smallint NOT NULL CONSTRAINT mine CHECK (s IN (1, 2))); INSERT INTO t VALUES (1, 1)',
  );
  await expect(database.runPlan(swap({ constraint: 'mine' }))).rejects.toThrow(/is NOT NULL/);
});

test.each([
  ['s integer DEFAULT 1', {}, /has a default/],
  ['s integer DEFAULT 1', { constraint: false }, /default that would change/],
  ['s integer UNIQUE', {}, /UNIQUE clause/],
  ['s integer', { array: true }, /no member/],
  [
    "s integer); CREATE TRIGGER veto BEFORE UPDATE ON t BEGIN SELECT RAISE(ABORT, 'vetoed'); END; SELECT (1",
    {},
    /trigger veto would fire/,
  ],
])(
  '%s stops the migration, even in a shell that carries on',
  async (definition, options, message) => {
    await database.exec(`CREATE TABLE t (id integer, ${definition}); INSERT INTO t VALUES (1, 1)`);
    const errors = [];
    for (const statement of ['BEGIN', ...swap(options)[0].statements, 'COMMIT'])
      await database.exec(statement).catch((error) => errors.push(error.message));
    expect(errors[0]).toMatch(message);
    expect(await database.rows('SELECT * FROM t')).toEqual([{ id: 1, s: 1 }]);
  },
);

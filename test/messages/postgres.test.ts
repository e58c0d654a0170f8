// What a migration says when it stops in PostgreSQL. The database raises these, so they are no EnumErrors.
import { defineEnum } from 'enumerant';
import { formatPlan, planMigration, snapshot } from 'enumerant/storage';
import { describe, expect, test } from 'vitest';
import { postgresEngines, useDatabase } from '../support/databases.js';

const of = (definition) => snapshot(defineEnum(definition));
const [AB, BA, CD] = [of({ A: 0, B: 1 }), of({ A: 1, B: 0 }), of({ A: 2, B: 3 })];
const scriptOf = (before, after, options) =>
  formatPlan(planMigration(before, after, { dialect: 'postgres', ...options }));
const inColumn = (before, after, column = {}, options = {}) =>
  scriptOf(before, after, {
    columns: [{ table: 't', column: 's', constraint: false, ...column }],
    ...options,
  });
const inType = (before, after, options = {}) =>
  scriptOf(of(before), of(after), { type: 'status', ...options });

const PLAIN = 'CREATE TABLE t (s int);';
const native = (labels) => `CREATE TYPE status AS ENUM (${labels}); CREATE TABLE t (s status);`;
const SWAP = inColumn(AB, BA);
const CHECKED_SWAP = inColumn(AB, BA, { constraint: 'rule' });
const FIRST = inColumn(AB, BA, {}, { revision: 1 });

const CASES = {
  'no column': ['CREATE TABLE t (z int)', SWAP],
  'an inherited column': ['CREATE TABLE u (s int); CREATE TABLE t () INHERITS (u)', SWAP],
  'no CHECK': [PLAIN, CHECKED_SWAP],
  'a CHECK about more': [
    'CREATE TABLE t (s int, z int, CONSTRAINT rule CHECK (s < z))',
    CHECKED_SWAP,
  ],
  'a value without a member': [`${PLAIN} INSERT INTO t VALUES (7)`, SWAP],
  'a computed default': ['CREATE TABLE t (s int DEFAULT abs(1))', SWAP],
  'a list of lists': [
    "CREATE TABLE t (s int[]); INSERT INTO t VALUES ('{{0}}')",
    inColumn(AB, BA, { array: true }),
  ],
  dependents: [`${PLAIN} CREATE VIEW live AS SELECT 1 FROM t WHERE s = 1`, SWAP],
  'an object that cannot be restored': [
    `${native("'a', 'b'")} CREATE MATERIALIZED VIEW copied AS SELECT s FROM t`,
    inType(['a', 'b'], ['b', 'a']),
  ],
  'an unknown label': [native("'a', 'b', 'x'"), inType(['a', 'b'], ['b', 'a'])],
  'a type that has its new labels': [
    native("'b', 'c'"),
    inType(['a', 'b'], ['b', 'c'], { renames: { a: 'b', b: 'c' } }),
  ],
  'a change that was undone': [PLAIN + SWAP + inColumn(BA, AB), SWAP],
  'a migration from another branch': [PLAIN + FIRST, inColumn(AB, CD, {}, { revision: 1 })],
  'a skipped migration': [PLAIN + FIRST, inColumn(CD, AB, {}, { revision: 3, follows: 2 })],
};

describe.each(postgresEngines)('%s', (engine) => {
  const database = useDatabase(engine);

  test('what a migration refuses', async () => {
    const sections = [];
    for (const [title, [schema, script]] of Object.entries(CASES)) {
      await database.reset();
      await database.exec(schema);
      const { message } = await database.exec(script).catch((error) => error);
      expect(message, title).toBeTypeOf('string');
      // Newer versions end their own part of a message with a full stop.
      sections.push(`## ${title}\n${message.replace('"..', '".')}\n`);
    }
    await expect(sections.join('\n')).toMatchFileSnapshot('postgres.txt');
  });
});

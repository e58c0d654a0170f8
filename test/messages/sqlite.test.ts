// What a migration says when it stops in SQLite. The database raises these, so they are no EnumErrors.
import { expect, test } from 'vitest';
import { BOTH, GROWN, LOCKED, planOf, sentenceOf, SWAPPED } from '../dialects/sqlite/support.js';
import { useDatabase } from '../support/databases.js';

const database = useDatabase('SQLite');
const PLAIN = 'CREATE TABLE t (s integer, note);';
const CHECKED = 'CREATE TABLE t (id integer PRIMARY KEY, s integer CHECK (s IN (0, 1, 2)));';
const [swap, back, grow] = [
  planOf(SWAPPED),
  planOf(LOCKED, {}, { before: SWAPPED }),
  planOf(GROWN),
];
const rebuild = planOf(BOTH, { definitions: [CHECKED] });

const CASES = {
  'a missing column': ['CREATE TABLE t (other)', swap],
  'a value without a member': [`${PLAIN} INSERT INTO t VALUES (7, '')`, swap],
  dependents: [
    `CREATE TABLE t (s CONSTRAINT rule CHECK (s <> 1), is_b AS (s = 1), CHECK (s > -1));
    CREATE VIEW live AS SELECT 1 FROM t WHERE s = 1; CREATE INDEX some ON t (s) WHERE s = 0`,
    swap,
  ],
  'a foreign key': ['CREATE TABLE t (s REFERENCES labels (id))', swap],
  'a trigger that runs first': [
    `${PLAIN} CREATE TRIGGER early BEFORE UPDATE ON t BEGIN SELECT 1; END`,
    swap,
  ],
  'a cascade': [
    `PRAGMA foreign_keys = ON; CREATE TABLE t (s UNIQUE); CREATE TABLE u (s REFERENCES t (s) ON UPDATE CASCADE);
    INSERT INTO t VALUES (0); INSERT INTO u VALUES (0)`,
    planOf(SWAPPED, {}, { vouch: ['u'] }),
  ],
  'a default that would change': ['CREATE TABLE t (s DEFAULT 0)', swap],
  'an undeclared default': ['CREATE TABLE t (s DEFAULT 0)', grow],
  'an undeclared NOT NULL': ['CREATE TABLE t (s NOT NULL)', grow],
  'an index, without definitions': [`${PLAIN} CREATE INDEX by_s ON t (s)`, grow],
  'a collation, without definitions': ['CREATE TABLE t (s COLLATE NOCASE)', grow],
  'a column that moves': [`${PLAIN} CREATE VIEW pairs (a, b) AS SELECT * FROM t`, grow],
  'a table that differs': [
    `${CHECKED} ALTER TABLE t ADD note; CREATE INDEX by_s ON t (s)`,
    rebuild,
  ],
  'an unknown child': [
    `${CHECKED} PRAGMA foreign_keys = ON; CREATE TABLE u (id REFERENCES t ON DELETE CASCADE)`,
    rebuild,
  ],
  'a swap that is redone': [PLAIN, swap, back, swap],
  'a rerun after a later migration': [PLAIN, grow, planOf(BOTH, {}, { before: GROWN }), grow],
  'the same change without a revision': [PLAIN, planOf(SWAPPED, {}, { revision: 1 }), swap],
  'a migration from another branch': [
    PLAIN,
    planOf(SWAPPED, {}, { revision: 1 }),
    planOf(BOTH, {}, { revision: 1 }),
  ],
  'a skipped migration': [
    PLAIN,
    planOf(SWAPPED, {}, { revision: 1 }),
    planOf(BOTH, {}, { revision: 3, follows: 2 }),
  ],
  'a table that was created anew': [
    PLAIN,
    swap,
    `DROP TABLE t; ${PLAIN} INSERT INTO t VALUES (0, '')`,
    swap,
  ],
};

test('SQLite', async () => {
  const run = (part) => (typeof part === 'string' ? database.exec(part) : database.runPlan(part));
  const sections = [];
  for (const [title, parts] of Object.entries(CASES)) {
    database.reset();
    for (const part of parts.slice(0, -1)) await run(part);
    const sentence = await run(parts.at(-1)).then(() => undefined, sentenceOf);
    expect(sentence, title).toBeTypeOf('string');
    sections.push(`## ${title}\n${sentence}\n`);
  }
  await expect(sections.join('\n')).toMatchFileSnapshot('sqlite.txt');
});

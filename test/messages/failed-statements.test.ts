// What a migration says to a client that carries on after one of its statements has failed.
import { defineEnum } from 'enumerant';
import { planMigration, snapshot } from 'enumerant/storage';
import { describe, expect, test } from 'vitest';
import { mysqlEngines, useDatabase } from '../support/databases.js';

const of = (definition) => snapshot(defineEnum(definition));
const [AB, BA, CD] = [of({ A: 0, B: 1 }), of({ A: 1, B: 0 }), of({ A: 2, B: 3 })];

/** Runs every statement of the migration of `t.s`, and returns the errors. */
async function errorsOf(database, after, vouch) {
  const { dialect } = database;
  const columns = [{ table: 't', column: 's', constraint: false }];
  const errors = [];
  for (const { statements } of planMigration(AB, after, { dialect, columns, vouch })) {
    for (const statement of statements)
      await database.exec(statement).catch(({ message }) => errors.push(`${message}\n`));
  }
  return errors.join('');
}

describe('SQLite', () => {
  const database = useDatabase('SQLite');

  test('an UPDATE that fails, and a database that is full', async () => {
    await database.exec(
      'CREATE TABLE t (s integer CONSTRAINT frozen CHECK (s = 0)); INSERT INTO t VALUES (0)',
    );
    const errors = await errorsOf(database, BA, ['frozen']);

    await database.reset();
    await database.exec('CREATE TABLE t (s integer); PRAGMA max_page_count = 1');
    const whenFull = await errorsOf(database, BA, []);
    await expect(`${errors}\n${whenFull}`).toMatchFileSnapshot('failed-statements-sqlite.txt');
  });
});

describe.runIf(mysqlEngines.length > 0)('MariaDB', () => {
  const database = useDatabase('MariaDB');

  test('an UPDATE that fails, and another migration after it', async () => {
    await database.exec(`CREATE TABLE t (s integer); INSERT INTO t VALUES (0);
      CREATE TRIGGER frozen BEFORE UPDATE ON t FOR EACH ROW
      SIGNAL SQLSTATE '45000' SET MESSAGE_TEXT = 'The table is frozen.'`);
    const first = await errorsOf(database, BA, ['frozen']);
    const second = await errorsOf(database, CD, ['frozen']);
    await expect(`${first}\n${second}`).toMatchFileSnapshot('failed-statements-mysql.txt');
  });
});

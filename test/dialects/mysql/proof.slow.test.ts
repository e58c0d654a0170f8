import { defineFlags } from 'enumerant';
import { snapshot } from 'enumerant/storage';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { mysqlEngines, useDatabase } from '../../support/databases.js';
import { OBJECTS } from './objects.js';
import { creationOf, dumpOf, of, plainOf, planOf, withoutMarks } from './support.js';
import { editsOf, proveMigration } from '../proof.js';

const sqlOf = (stored) => (typeof stored === 'string' ? `'${stored}'` : stored);
const TABLE = `CREATE TABLE t (id int PRIMARY KEY, note int DEFAULT 0,
  changed timestamp DEFAULT '2001-01-01' ON UPDATE CURRENT_TIMESTAMP)`;

/** Joins the statements that only read to the next one that may write. A stop among them is the same. */
function byWrites([step]) {
  const statements = [[]];
  for (const statement of step.statements) {
    const last = statements.at(-1);
    last.push(statement);
    const mayWrite = /'(ALTER|CREATE|REPLACE|DROP|\/\*M)/.test(last.at(-3) ?? '');
    if (statement === 'EXECUTE enumerant' && mayWrite) statements.push([]);
  }
  return [{ ...step, statements: statements.map((group) => group.join(';\n')) }];
}

describe.runIf(mysqlEngines.length > 0)('MariaDB', () => {
  const database = useDatabase('MariaDB');

  /**
   * Proves the guarded script, and then the plain one. Resolves with the refusal, if there is one.
   * `members` pair each old stored form with its new one.
   */
  async function prove({ before, after, members, options = {} }, setting) {
    const {
      column = {},
      objects = [],
      reconnects = true,
      coarsen = byWrites,
      isStricter = false,
    } = setting;
    const wrap = (stored) => (column.array ? JSON.stringify([stored, stored]) : stored);
    const isNative = column.sqlType === 'enum' && typeof members[0].stored === 'string';
    const rebuild = async () => {
      await database.reset();
      const created = { array: column.array, ...(isNative && column), default: members[0].key };
      const rows = members.map(({ stored }, id) => `(${id}, ${sqlOf(wrap(stored))})`);
      const creation = creationOf(before, created);
      await database.exec(`${TABLE}; ${isStricter ? creation.replace('CHECK (', '$&LENGTH(s) < 900 AND ') : creation}
        INSERT INTO t (id, s) VALUES ${rows}, (50, NULL)`);
      for (const name of objects) await database.exec(OBJECTS[name].sql(sqlOf(members[0].stored)));
    };
    const others = async () =>
      JSON.stringify(
        (
          await database.exec(`SELECT id, note, changed FROM t ORDER BY id;
          SELECT DISTINCT TABLE_NAME, INDEX_NAME, NON_UNIQUE FROM information_schema.STATISTICS WHERE TABLE_SCHEMA = DATABASE() ORDER BY 1, 2;
          SELECT CONSTRAINT_NAME FROM information_schema.REFERENTIAL_CONSTRAINTS WHERE CONSTRAINT_SCHEMA = DATABASE() ORDER BY 1;
          SHOW TABLES`)
        )[0],
      );
    await rebuild();
    const untouched = await others();
    const steps = planOf(before, after, column, { ...options, revision: 1 });
    const textOf = (stored) => `${wrap(stored)}`;

    const proof = {
      database: {
        async runPlan(plan) {
          if (reconnects) await database.reconnect();
          await database.runPlan(plan);
        },
      },
      dump: () => dumpOf(database),
      rebuild,
      async expectMigrated() {
        expect(await others()).toBe(untouched);
        if (isStricter) expect((await dumpOf(database)).join()).toContain('< 900');
        await database.exec('BEGIN; INSERT INTO t (id) VALUES (60)');
        expect(await database.column('SELECT CAST(s AS CHAR) FROM t ORDER BY id')).toEqual([
          ...members.map(({ next }) => textOf(next.stored)),
          null,
          column.array ? JSON.stringify([members[0].next.stored]) : textOf(members[0].next.stored),
        ]);
        const write = (stored) =>
          database.exec(`INSERT INTO t (id, s) VALUES (70, ${sqlOf(wrap(stored))})`);
        await expect(
          write(typeof after.members[0].stored === 'string' ? 'k0x' : 1024),
        ).rejects.toThrow(/t_s_check|truncated/);
        if (!objects.some((name) => name.includes('lookup')))
          await write(after.members.at(-1).stored);
        await database.exec('ROLLBACK');
      },
    };
    const refusal = await proveMigration({
      ...proof,
      steps: steps.length > 0 ? coarsen(steps) : steps,
    });
    const guarded = withoutMarks(await dumpOf(database));

    await rebuild();
    const isNumeric = typeof members[0].stored !== 'string';
    const was = isNumeric && column.sqlType === 'enum' ? { sqlType: 'integer' } : {};
    const planning = plainOf(database, before, after, { ...column, was }, options);
    if (refusal) {
      await expect(planning).rejects.toThrow(
        refusal.message.slice('Nothing was changed. '.length, 400),
      );
      return refusal;
    }
    expect(await proveMigration({ ...proof, steps: (await planning).steps })).toBeUndefined();
    expect(withoutMarks(await dumpOf(database))).toEqual(guarded);
    return undefined;
  }

  const swapOf = (before, after) => ({
    before,
    after,
    members: before.members.map((member, index) => ({ ...member, next: after.members[index] })),
  });
  const SWAP = swapOf(of({ A: 0, B: 1 }), of({ A: 1, B: 0 }));
  const LABELS = swapOf(of({ A: 'a', B: 'b' }), of({ A: 'b', B: 'a', C: 'A' }));

  test.each([true, false])('a stop after any statement; new connection: %s', async (reconnects) => {
    const [edit, column] = reconnects ? [LABELS, { sqlType: 'enum' }] : [SWAP, {}];
    const setting = { column, reconnects, objects: ['a unique index'], coarsen: (steps) => steps };
    expect(await prove(edit, setting)).toBeUndefined();
  });

  test('a stop among the steps for flags', async () => {
    const flags = [
      { A: 1, B: 2 },
      { A: 2, B: 1, C: 8 },
    ].map((each) => snapshot(defineFlags(each)));
    expect(
      await prove(swapOf(flags[0], flags[1]), { objects: ['a unique index'] }),
    ).toBeUndefined();
  });

  const names = Object.keys(OBJECTS);
  const harmless = names.filter((name) => !OBJECTS[name].named);

  test.each(names.filter((name) => OBJECTS[name].named))('a swap names %s', async (name) => {
    const refusal = await prove(SWAP, { objects: [name] });
    expect(refusal?.message).toContain(`t.s is used by ${OBJECTS[name].named}, which`);
  });

  test('what holds no stored form does not stop a swap', async () => {
    expect(await prove(SWAP, { objects: harmless })).toBeUndefined();
  });

  test('nothing stops an addition', async () => {
    const addition = swapOf(SWAP.before, of({ A: 0, B: 1, C: 2 }));
    expect(await prove(addition, { objects: names })).toBeUndefined();
  });

  test('random edits on random schemas end right, or change nothing', async () => {
    const outcomes = { migrated: 0, refused: 0 };
    const cases = fc.record({
      edit: editsOf(['value', 'key', 'key', 'ordinal']),
      shape: fc.constantFrom('plain', 'native', 'list'),
      objects: fc.oneof(fc.subarray(harmless), fc.subarray(names, { maxLength: 3 })),
      reconnects: fc.boolean(),
      strictness: fc.constantFrom(false, false, false, true),
    });
    const property = fc.asyncProperty(
      cases,
      async ({ edit, shape, objects, reconnects, strictness }) => {
        const isNative = shape === 'native' && edit.after.store === 'key';
        const column = shape === 'list' ? { array: true } : isNative ? { sqlType: 'enum' } : {};
        // A list is no key, and cannot be compared with a member.
        const drawn =
          shape === 'list' ? objects.filter((name) => /view|trigger|proc/.test(name)) : objects;
        // An ENUM has no CHECK.
        const isStricter = strictness && !(isNative && typeof edit.members[0].stored === 'string');
        const refusal = await prove(edit, { column, objects: drawn, reconnects, isStricter });
        outcomes[refusal ? 'refused' : 'migrated']++;

        const holders = drawn.map((name) => OBJECTS[name]).filter(({ named }) => named);
        if (refusal && !isStricter) expect(holders).not.toEqual([]);
        const changed = edit.members.filter(({ stored, next }) => stored !== next.stored);
        const keepsLabels = edit.before.store === 'key' && edit.after.store === 'key';
        for (const { named, namedForLabels = named, sql } of changed.length > 0 ? holders : []) {
          // An object is given the first member, and is at risk from labels only if it has that one.
          const hasLabel = changed.includes(edit.members[0]) && sql('LABEL').includes('LABEL');
          if (!keepsLabels) expect(refusal?.message).toContain(named);
          else if (hasLabel) expect(refusal?.message).toContain(namedForLabels);
        }
      },
    );
    await fc.assert(property, { numRuns: 40, endOnFailure: true });
    expect(Math.min(outcomes.migrated, outcomes.refused)).toBeGreaterThan(4);
  }, 600_000);
});

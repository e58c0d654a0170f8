import { planCreation, planMigration } from 'enumerant/storage';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { postgresEngines, useDatabase } from '../../support/databases.js';
import { editsOf, proveMigration } from '../proof.js';
import { BYSTANDERS, dump, objects } from './objects.js';
import { comparable, migrationTo, plainPlan, rerunScript, runScript } from './support.js';

const RUNS = Number(process.env.PROPERTY_RUNS ?? 60);
const literal = (stored) => (typeof stored === 'string' ? `'${stored}'` : `${stored}`);

describe.each(postgresEngines)('%s', (engine) => {
  const database = useDatabase(engine);

  test.each(['check', 'native'])(
    'with a %s, everything means what it meant after either kind of script, or nothing has changed',
    async (storage) => {
      const isNative = storage === 'native';
      const names = Object.keys(objects).filter((name) => !(isNative && objects[name].isPlainOnly));
      const schemas = fc.uniqueArray(fc.tuple(fc.constantFrom(...names), fc.nat(5)), {
        maxLength: 3,
        selector: ([name]) => name,
      });
      const outcomes = { migrated: 0, refused: 0 };

      const prove = async ({ before, after, members, options }, schema, inMigrator) => {
        const place = { dialect: 'postgres', type: isNative ? 'status' : undefined };
        const column = { table: 't', column: 's' };
        const target = { ...place, ...options, columns: [column] };
        // In the order of the list, since a copy of its rows keeps the table from gaining a column.
        const chosen = schema
          .toSorted(([left], [right]) => names.indexOf(left) - names.indexOf(right))
          .map(([name, index]) => [name, members[index % members.length]]);
        const changesForms = members.some(({ stored, next }) => `${stored}` !== `${next.stored}`);
        const mustUpdate = changesForms && chosen.some(([name]) => name === 'replicated');
        const fileOf = () => database.column("SELECT pg_relation_filenode('t')");
        let file;

        async function build() {
          await database.exec('DROP PUBLICATION IF EXISTS publication, replicated');
          await database.reset();
          await database.exec(
            'CREATE TABLE t (id integer PRIMARY KEY, touched boolean); CREATE TABLE log (id integer)',
          );
          await database.runPlan(
            planCreation(before, { ...place, columns: [{ ...column, default: members[0].key }] }),
          );
          const rows = members.map(({ stored }, id) => `(${id}, ${literal(stored)})`);
          await database.exec(`INSERT INTO t (id, s) VALUES ${rows}; ${BYSTANDERS}`);
          for (const [name, { stored }] of chosen)
            await database.exec(objects[name].create(literal(stored)));
          file = await fileOf();
        }

        async function expectMigrated() {
          await database.exec('BEGIN; INSERT INTO t (id) VALUES (99)');
          const found = await database.rows('SELECT s::text, touched FROM t ORDER BY id');
          await database.exec('ROLLBACK');
          expect(found).toEqual(
            [...members, members[0]].map(({ next }) => ({ s: `${next.stored}`, touched: null })),
          );
          expect(await database.column('SELECT sum(count)::integer FROM counted')).toEqual([
            members.length,
          ]);
          for (const [name, { next }] of chosen.filter(([name]) => objects[name].rows)) {
            const ids = members.flatMap((member, id) => (member.next === next ? id : []));
            expect([name, await objects[name].rows(database)]).toEqual([name, ids]);
          }
          if (chosen.some(([name]) => name === 'stricter_check'))
            await expect(database.exec('INSERT INTO t (id, s) VALUES (98, NULL)')).rejects.toThrow(
              't_s_check',
            );
          // A subscriber sees neither a renamed label nor a table in a new file.
          if (mustUpdate) expect([isNative, await fileOf()]).toEqual([false, file]);
        }

        await build();
        const refusal = await proveMigration({
          database,
          dump: () => dump(database),
          expectMigrated,
          steps: planMigration(before, after, target),
        });
        outcomes[refusal ? 'refused' : 'migrated']++;
        if (!refusal) {
          const guarded = await comparable(database);
          await build();
          const { steps } = await plainPlan(database, [migrationTo(before, after, target)], {
            inMigrator,
          });
          await runScript(database, steps);
          await expectMigrated();
          expect(await comparable(database)).toEqual(guarded);
          await rerunScript(database, steps);
          expect(await comparable(database)).toEqual(guarded);
          return;
        }
        const suspects = chosen.filter(
          ([name, { stored, next }]) =>
            !objects[name].loose || stored !== next.stored || before.store !== after.store,
        );
        expect(refusal.message).toMatch(
          new RegExp(
            suspects.flatMap(([name]) => [name, objects[name].blames ?? name]).join('|') ||
              'no refusal',
          ),
        );
      };

      await fc.assert(
        fc.asyncProperty(editsOf(isNative ? ['key'] : undefined), schemas, fc.boolean(), prove),
        {
          numRuns: RUNS,
          endOnFailure: true,
        },
      );
      expect(outcomes.migrated).toBeGreaterThan(RUNS / 3);
      expect(outcomes.refused).toBeGreaterThan(RUNS / 10);
    },
  );
});

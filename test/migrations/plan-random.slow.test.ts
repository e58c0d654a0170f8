import { defineEnum } from 'enumerant';
import { enumCodec } from 'enumerant/storage';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { allEngines, useDatabase } from '../support/databases.js';
import { createTableIn, rowsOf } from './plan-support.js';

describe.each(allEngines)('%s', (engine) => {
  const database = useDatabase(engine);

  describe.each(engine === 'SQLite' ? ['check'] : ['check', 'native'])('with a %s', (storage) => {
    test('after random edits each row means what it meant, or its replacement', async () => {
      const pool = [0, 1, 2, 3, 4, 5];
      const side = fc.record({
        ids: fc.shuffledSubarray(pool, { minLength: 1 }),
        names: fc.oneof(fc.constant(pool), fc.shuffledSubarray(pool, { minLength: 6 })),
        numbers: fc.oneof(fc.constant(pool), fc.shuffledSubarray(pool, { minLength: 6 })),
        store:
          storage === 'native'
            ? fc.constant('key')
            : fc.constantFrom('value', 'value', 'key', 'ordinal'),
      });
      const edits = fc.oneof(
        fc.tuple(side, side),
        fc
          .tuple(side, side)
          .map(([old, now]) => [old, { ...now, ids: [...new Set([...old.ids, ...now.ids])] }]),
      );
      await fc.assert(
        fc.asyncProperty(edits, async ([old, now]) => {
          await database.reset();
          const key = ({ names }, id) => `K${names[id]}`;
          const codecOf = (each) =>
            enumCodec(
              defineEnum(
                Object.fromEntries(each.ids.map((id) => [key(each, id), each.numbers[id]])),
              ),
              { store: each.store },
            );
          const heir = (id) => (now.ids.includes(id) ? id : now.ids[id % now.ids.length]);
          const declare = (ids) =>
            Object.fromEntries(ids.map((id) => [key(old, id), key(now, heir(id))]));
          const renames = declare(old.ids.filter((id) => now.ids.includes(id)));
          const replacements = declare(old.ids.filter((id) => !now.ids.includes(id)));

          const table = await createTableIn(
            database,
            codecOf(old),
            old.ids.map((id) => old.numbers[id]),
            { storage, byDefault: key(old, old.ids[0]) },
          );
          await table.migrate(codecOf(now), { renames, replacements }, key(now, heir(old.ids[0])));
          await table.insertDefaults();
          const expected = old.ids.map((id) => now.numbers[heir(id)]);
          expect(await table.read(codecOf(now))).toEqual(rowsOf(expected, expected[0]));
        }),
        { numRuns: 40 },
      );
    });
  });
});

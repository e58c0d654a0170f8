// The errors that the formats and the check of a target word themselves.
import { defineFlags } from 'enumerant';
import { planCreation, snapshot } from 'enumerant/storage';
import { expect, test } from 'vitest';
import { drizzleFolder, write } from '../tools/migrate/formats/support.js';
import { LOCKED, snapshotOf } from '../dialects/sqlite/support.js';
import { printErrors } from '../support/messages.js';

const JOURNAL = 'meta/_journal.json';
const drizzle = (files, settings?) => () =>
  write('drizzle', { ...drizzleFolder(), ...files }, settings);
const column = { table: 't', column: 's' };
const create =
  (target, current = LOCKED) =>
  () =>
    planCreation(current, { dialect: 'sqlite', ...target });

test('formats and targets', async () => {
  const forSqlite = drizzleFolder({}, { dialect: 'sqlite', version: '6' });
  delete forSqlite['0000_first.sql'];
  const errors = await printErrors({
    'a folder of drizzle-kit 1.0': () =>
      write('drizzle', { '20300101000000_first/migration.sql': '' }),
    'a journal with a conflict': drizzle({ [JOURNAL]: '<<<<<<< HEAD' }),
    'a journal that is a list': drizzle({ [JOURNAL]: [] }),
    'a journal with a bad entry': drizzle({ [JOURNAL]: { entries: [null] } }),
    'a journal for another database': drizzle({}, { dialect: 'sqlite' }),
    'a script that is gone': () => write('drizzle', forSqlite, { dialect: 'sqlite' }),
    'an old snapshot': drizzle(drizzleFolder({}, { version: '5' })),
    'a snapshot without tables': drizzle({ 'meta/0000_snapshot.json': { version: '7' } }),
    'a column that was never generated': drizzle(drizzleFolder({ columns: {} })),
    'a bundle that was changed': drizzle({ 'migrations.js': '' }),
    'a breakpoint in a stored form': drizzle(
      {},
      { after: snapshotOf({ A: '--> statement-breakpoint' }) },
    ),
    'a type that drizzle-kit has changed first': drizzle(
      {
        'meta/0000_snapshot.json': {
          version: '7',
          id: 'first',
          tables: {},
          enums: { 'public.st': { values: ['a', 'c'] } },
        },
      },
      {
        before: snapshotOf(['a', 'b']),
        after: snapshotOf(['a', 'c']),
        options: { type: 'st', renames: { b: 'c' } },
      },
    ),
    'a revision that is no count': () => write('sql', {}, { options: { revision: 1.5 } }),
    "MySQL's ENUM in SQLite": create({ columns: [{ ...column, sqlType: 'enum' }] }),
    'names that do not sort by number': () =>
      write('kysely', { 'create-posts.ts': 'export async function up() {}' }),
    'a type in SQLite': create({ type: 'status' }),
    'no place': create({}),
    'a column twice': create({ columns: [column, { table: 'T', column: 'S' }] }),
    'a list of flags': create(
      { columns: [{ ...column, array: true }] },
      snapshot(defineFlags(['A'])),
    ),
    'two defaults': create({ columns: [{ ...column, default: ['A', 'B'] }] }),
    'definitions that are rows': create({ columns: [{ ...column, definitions: [{ sql: '' }] }] }),
  });
  await expect(errors).toMatchFileSnapshot('formats.txt');
});

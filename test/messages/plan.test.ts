import { defineEnum, defineFlags } from 'enumerant';
import { formatPlan, planCreation, planMigration, snapshot } from 'enumerant/storage';
import { expect, test } from 'vitest';
import { printErrors } from '../support/messages.js';
import { write } from '../tools/migrate/formats/support.js';

const of = (definition) => snapshot(defineEnum(definition));
const [AB, BA, FLAGS] = [of({ A: 0, B: 1 }), of({ A: 1, B: 0 }), snapshot(defineFlags(['A']))];
const targetOf = (dialect, column = {}) => ({
  dialect,
  columns: [{ table: 't', column: 's', ...column }],
});
const create = (dialect, source, column) => () => planCreation(source, targetOf(dialect, column));
const migrate = (before, after, options) => () =>
  planMigration(before, after, { ...targetOf('mysql'), ...options });
const inPrismaFolder = (files) => () => write('prisma', files, { name: 'swap', now: new Date(0) });
const NATIVE = { sqlType: 'enum' };

test('the errors of planning', async () => {
  const errors = await printErrors({
    'flags to an enum': migrate(FLAGS, of(['A'])),
    'a rename that is also replaced': migrate(AB, of({ A: 0, C: 1 }), {
      renames: { B: 'C' },
      replacements: { B: 'A' },
    }),
    'a name to vouch for that is not text': migrate(AB, BA, { vouch: [1] }),
    'a plan that is no list': () => formatPlan('BEGIN'),
    'a step that is no object': () => formatPlan(['BEGIN']),
    'a step without a description': () => formatPlan([{}]),
    'a step without statements': () => formatPlan([{ description: 'Nothing' }]),
    'NUL in a stored form': create('sqlite', of({ A: 'a\0' }), {}),
    'an empty name': create('sqlite', AB, { table: '' }),
    'a long name in PostgreSQL': create('postgres', AB, { table: 'é'.repeat(32) }),
    'a huge integer': create('postgres', of({ A: 2n ** 63n }), {}),
    'a long name in MySQL': create('mysql', AB, { table: 't'.repeat(60) }),
    'a native type in MySQL': migrate(AB, BA, { type: 'status' }),
    'a number as a label': create('mysql', AB, NATIVE),
    'an empty label': create('mysql', of({ A: '' }), NATIVE),
    'a label with a trailing space': create('mysql', of({ A: 'a ' }), NATIVE),
    'a long label': create('mysql', of({ A: 'a'.repeat(256) }), NATIVE),
    'text that differs in trailing spaces': create('mysql', of({ A: 'a', B: 'a ' }), {}),
    'flags in an ENUM': create('mysql', FLAGS, NATIVE),
    'a narrow type': create('mysql', of({ A: 40_000 }), { sqlType: 'smallint' }),
    'two defaults': migrate(AB, BA, targetOf('mysql', { default: ['A', 'B'] })),
    "Prisma's folder for another database": inPrismaFolder({
      'migration_lock.toml': 'provider = "mysql"',
    }),
    "Prisma's folder without dates": inPrismaFolder({ 'init/migration.sql': '' }),
  });
  await expect(errors).toMatchFileSnapshot('plan.txt');
});

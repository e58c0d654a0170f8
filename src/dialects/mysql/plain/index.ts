import { groupBy } from '../../../core/group-by.js';
import type { PlainPlan, PlainPlanner } from '../../plain.js';
import { tableOf, titleOf } from '../migration/catalog.js';
import { changeOf } from '../migration/change.js';
import { COMPARES_BYTES } from '../migration/definition.js';
import { refuseNativeType } from '../migration/refusal.js';
import { printableName, section } from '../migration/script.js';
import { copiesTable, firstClauses, lastClauses, tightensCheck } from './definition.js';
import { checkDefinition } from './drift.js';
import { readLive, type LiveChange } from './live.js';
import { createProgress, dropProgress } from './mark.js';
import { checkRows, convertRows } from './rows.js';
import { withSettings } from './session.js';

/** One statement for each table, so that the server copies it once for all of its columns. */
const alterTables = (
  changes: readonly LiveChange[],
  clausesOf: (change: LiveChange) => string[],
): string[] =>
  Array.from(groupBy(changes, ({ column }) => tableOf(column))).flatMap(([table, siblings]) => {
    const clauses = siblings.flatMap(clausesOf);
    return clauses.length === 0 ? [] : `ALTER TABLE ${table} ${clauses.join(',\n  ')}`;
  });

const locksOf = (changes: readonly LiveChange[]): string => {
  const tablesOf = (some: readonly LiveChange[]): string =>
    Array.from(new Set(some.map(({ column }) => printableName(column.table)))).join(', ');
  const copied = tablesOf(changes.filter(copiesTable));
  const updated = tablesOf(changes.filter(({ updates }) => updates.size > 0));
  const waits = [
    copied && `the server copies ${copied}`,
    updated && `an UPDATE reads the rows of ${updated}`,
  ].filter(Boolean);
  return waits.length > 0
    ? `Writes wait while ${waits.join(', and while ')}.`
    : 'No table is locked for more than a moment.';
};

const notesOf = (changes: readonly LiveChange[]): PlainPlan['notes'] => {
  const marked = changes.filter(({ isRepeatable }) => !isRepeatable);
  if (marked.length === 0) return [];
  const titles = marked.map(({ column }) => titleOf(column)).join(', ');
  return [
    `Stop the programs that write to ${titles} until the migration has finished. If it stops halfway, run all of it again.`,
    'Keep the CHECK that says "enumerant:", which drizzle-kit push would drop. Without it, a second run would convert the rows again.',
  ];
};

export const planPlain: PlainPlanner = async (query, migrations) => {
  migrations.forEach(refuseNativeType);
  const changes: LiveChange[] = [];
  for (const migration of migrations) {
    for (const [index, column] of Array.from(migration.columns.entries())) {
      const change = await readLive(query, changeOf(migration, column, index));
      if (change) changes.push(change);
    }
  }

  // Each ALTER TABLE commits, so every statement must be able to run again, whichever came last.
  const statements = [
    ...changes.flatMap(checkDefinition),
    ...changes.flatMap(createProgress),
    ...changes.flatMap(checkRows),
    ...alterTables(changes, firstClauses),
    ...changes.flatMap(convertRows),
    ...alterTables(changes, lastClauses),
    ...changes.flatMap(dropProgress),
  ];
  const convertsLists = changes.some(({ kind, updates }) => kind === 'list' && updates.size > 0);
  const altersTable = statements.some((statement) => statement.startsWith('ALTER'));
  const script = withSettings(statements, convertsLists);
  const tightens = changes.some(tightensCheck);
  const step = {
    description: `Migrate ${changes.map(({ column }) => titleOf(column)).join(', ')}`,
    statements: tightens ? section(COMPARES_BYTES, script) : script,
    ...(altersTable && { transaction: 'none' as const }),
  };
  return {
    steps: statements.length > 0 ? [step] : [],
    locks: locksOf(changes),
    notes: [...(tightens ? [COMPARES_BYTES] : []), ...notesOf(changes)],
  };
};

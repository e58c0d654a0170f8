import type { Query } from '../../catalog.js';
import type { PlainPlanner } from '../../plain.js';
import type { PlanOptions } from '../../planner.js';
import type { SqliteColumnChange } from '../migration/change.js';
import { createMark, hasMark, hostOf, type MarkHost } from '../migration/marks.js';
import { inSavepoint, OPEN_SAVEPOINT, withPragma } from '../migration/script.js';
import { childGuardOf, NO_GUARD, type ChildGuard } from './children.js';
import { canStepAside, rebuildByCopying, rebuildByRenaming } from './rebuild.js';
import { unknownValuesOf, updateAlone, updateInPlace } from './rows.js';
import { changedTablesOf, type ChangedTable } from './tables.js';
import { atomically, isForShell, tallied } from './tally.js';

const KEYS_OFF = 'PRAGMA foreign_keys = OFF';
const KEYS_ON = 'PRAGMA foreign_keys = ON';

/** After a rollback this opens a transaction that nothing commits, in a shell that carries on. */
const UNLESS_FAILED = 'SAVEPOINT enumerant_mark /* commits no mark if the UPDATE has failed */';

const markedIn = (tables: readonly ChangedTable[]): SqliteColumnChange[] =>
  tables.flatMap(({ changes }) => changes).filter(({ isRepeatable }) => !isRepeatable);

const createHost = ({ creation }: MarkHost): string =>
  `-- Holds the mark that keeps a second run from converting the rows again.\n${creation}`;

/** Puts so many statements on the first line, and as many on the last. A migrator would run only one of each. */
const sharingLines = (statements: readonly string[], count: number): string[] => [
  statements.slice(0, count).join('; '),
  ...statements.slice(count, -count),
  statements.slice(-count).join('; '),
];

const updateScript = (table: ChangedTable, { inMigrator, addsNoTable }: PlanOptions): string[] => {
  const host = hostOf(addsNoTable);
  const marks = markedIn([table]).map(({ column, mark }) => createMark(column, mark.text, host));
  if (marks.length === 0) {
    const statements = updateAlone(table, 'ABORT');
    return statements.length > 1 ? atomically(statements) : statements;
  }
  return inMigrator
    ? atomically([...updateAlone(table, 'ABORT'), createHost(host), ...marks])
    : atomically([...updateAlone(table, 'ROLLBACK'), UNLESS_FAILED, createHost(host), ...marks]);
};

/** The pragmas keep views, triggers and foreign keys from following the table that is renamed. */
const renamingScript = async (
  query: Query,
  table: ChangedTable,
  { inMigrator = false }: PlanOptions,
): Promise<string[] | undefined> => {
  const statements = atomically(rebuildByRenaming(table, inMigrator));
  const hasChildren = table.known.children.length > 0;
  const isLegacy = hasChildren || !(await canStepAside(query, table, false));
  if (isLegacy && !(await canStepAside(query, table, true))) return undefined;
  const whole = isLegacy ? withPragma('legacy_alter_table', statements) : statements;
  if (inMigrator) return hasChildren ? undefined : whole;
  const lines = hasChildren ? [KEYS_OFF, ...whole, KEYS_ON] : whole;
  return sharingLines(lines, OPEN_SAVEPOINT.length + +isLegacy + +hasChildren);
};

/** For one table, if there is a shorter script than `fullScript`. */
const shortScript = async (
  query: Query,
  table: ChangedTable,
  options: PlanOptions,
): Promise<string[] | undefined> => {
  if (table.isJoined || unknownValuesOf(table).length > 0) return undefined;
  if (!table.isRebuilt) return updateScript(table, options);
  return markedIn([table]).length > 0 ? undefined : renamingScript(query, table, options);
};

const fullScript = async (
  query: Query,
  tables: readonly ChangedTable[],
  { inMigrator, addsNoTable }: PlanOptions,
): Promise<string[]> => {
  const guards = new Map<ChangedTable, ChildGuard>();
  for (const table of tables.filter(({ isRebuilt }) => isRebuilt))
    guards.set(table, await childGuardOf(query, table.known));
  // That takes two lines for any number of children, but has no effect inside a transaction.
  const switchesKeysOff =
    !inMigrator &&
    Array.from(guards.values()).some(
      ({ acting, unindexed }) => acting.length + unindexed.length > 0,
    );
  const scripts = tables.map((table) => {
    const guard = guards.get(table);
    if (!guard) return updateInPlace(table);
    return rebuildByCopying(table, switchesKeysOff ? NO_GUARD : guard);
  });

  const marked = markedIn(tables);
  const host = hostOf(addsNoTable);
  const writes = [
    ...(marked.length > 0 ? [createHost(host)] : []),
    ...tallied(
      scripts,
      marked.flatMap(({ column, mark }) => inSavepoint(createMark(column, mark.text, host))),
      marked.map(({ column, mark }) => hasMark(column, mark.text)),
      inMigrator ? 'ABORT' : 'ROLLBACK',
    ),
  ].filter((statement) => !inMigrator || !isForShell(statement));
  if (switchesKeysOff)
    return sharingLines([KEYS_OFF, ...atomically(writes), KEYS_ON], OPEN_SAVEPOINT.length + 1);
  const breaksKeysMeanwhile = tables.some(
    ({ isJoined, isRebuilt, known }) => isJoined || (isRebuilt && known.children.length > 0),
  );
  return atomically(breaksKeysMeanwhile ? withPragma('defer_foreign_keys', writes) : writes);
};

export const planPlain: PlainPlanner = async (query, migrations, options) => {
  const tables = await changedTablesOf(query, migrations);
  const [first, ...others] = tables;
  if (!first) return { steps: [], locks: 'Nothing is locked.', notes: [] };
  const statements =
    (others.length === 0 ? await shortScript(query, first, options) : undefined) ??
    (await fullScript(query, tables, options));
  const titles = tables.flatMap(({ changes }) => changes.map(({ title }) => title));
  const work = tables.some(({ isRebuilt }) => isRebuilt) ? 'copied' : 'updated';
  return {
    steps: [{ description: `Migrate ${titles.join(', ')}`, statements, transaction: 'none' }],
    locks: `It blocks all writers while the rows are ${work}.`,
    notes: statements[0]?.startsWith(KEYS_OFF)
      ? [
          'The script switches foreign keys off, and on again at its end. If your tool runs it inside a transaction, they must be off before that begins.',
        ]
      : [],
  };
};

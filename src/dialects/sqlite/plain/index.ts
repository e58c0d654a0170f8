import type { Query } from '../../catalog.js';
import type { PlainPlanner } from '../../plain.js';
import type { PlanOptions } from '../../planner.js';
import { createMark, hasMark, hostOf } from '../migration/marks.js';
import { inSavepoint, withPragma } from '../migration/script.js';
import { childGuardOf, NO_GUARD, type ChildGuard } from './children.js';
import { rebuildByCopying, rebuildByRenaming, renamesAlone } from './rebuild.js';
import { hasUpdateTriggers, updateInPlace, updateOf } from './rows.js';
import { changedTablesOf, type ChangedTable } from './tables.js';
import { atomically, tallied } from './tally.js';

const KEYS_OFF = 'PRAGMA foreign_keys = OFF';

/** For one table that needs no mark, if there is a shorter script than `fullScript`. */
const shortScript = async (query: Query, table: ChangedTable): Promise<string[] | undefined> => {
  if (table.isJoined || table.changes.some(({ isRepeatable }) => !isRepeatable)) return undefined;
  if (table.isRebuilt)
    return (await renamesAlone(query, table)) ? atomically(rebuildByRenaming(table)) : undefined;
  const update = updateOf(table);
  return update && !hasUpdateTriggers(table) ? [update.statement] : undefined;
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

  const marked = tables.flatMap(({ changes }) => changes).filter((each) => !each.isRepeatable);
  const host = hostOf(addsNoTable);
  const writes = [
    ...(marked.length > 0
      ? [
          `-- Holds the mark that keeps a second run from converting the rows again.\n${host.creation}`,
        ]
      : []),
    ...tallied(
      scripts,
      marked.flatMap(({ column, mark }) => inSavepoint(createMark(column, mark.text, host))),
      marked.map(({ column, mark }) => hasMark(column, mark.text)),
    ),
  ];
  if (switchesKeysOff) return [KEYS_OFF, ...atomically(writes), 'PRAGMA foreign_keys = ON'];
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
    (others.length === 0 ? await shortScript(query, first) : undefined) ??
    (await fullScript(query, tables, options));
  const titles = tables.flatMap(({ changes }) => changes.map(({ title }) => title));
  const work = tables.some(({ isRebuilt }) => isRebuilt) ? 'copied' : 'updated';
  return {
    steps: [{ description: `Migrate ${titles.join(', ')}`, statements, transaction: 'none' }],
    locks: `Other writers wait for the whole database while the rows are ${work}.`,
    notes: statements.includes(KEYS_OFF)
      ? [
          'The script switches foreign keys off, and on again at its end. If your tool runs it inside a transaction, they must be off before that begins.',
        ]
      : [],
  };
};

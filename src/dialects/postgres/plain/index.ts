import type { PlainPlan, PlainPlanner } from '../../plain.js';
import type { Migration, MigrationStep, PlanOptions } from '../../planner.js';
import { newTypeOf } from '../migration/column-type.js';
import { writeColumns } from './columns.js';
import { describeLocks, tablesUnder, type PlainDraft } from './draft.js';
import { writeNativeType } from './native.js';
import { openScript, type RecordedScript } from './script.js';

// While a statement waits for a lock, every other query of the table waits behind it.
const LOCK_TIMEOUT = "SET LOCAL lock_timeout = '5s'";
const TIMEOUTS = [LOCK_TIMEOUT, "SET LOCAL statement_timeout = '1h'"];

// An UPDATE then fails, where a policy that only production has would hide rows from it.
const SEE_ALL_ROWS = 'SET LOCAL row_security = off';

const COMMIT_LABELS = 'COMMIT AND CHAIN /* A new label can be used only after a commit. */';

const onlyAdds = (migration: Migration): boolean =>
  migration.conversion.isIdentity &&
  migration.columns.every((column, index) => !newTypeOf(migration, column, index));

const write = async (
  script: RecordedScript,
  migrations: readonly Migration[],
  { inMigrator }: PlanOptions,
): Promise<PlainPlan> => {
  const afterCommit = inMigrator ? undefined : { defaults: [], validations: [] };
  const draft: PlainDraft = {
    script,
    onlyAdds: migrations.every(onlyAdds),
    afterCommit,
    locks: [],
    notes: [],
  };
  for (const migration of migrations) {
    const { type, columns } = migration;
    const ordinary = type === undefined ? columns : await writeNativeType(draft, migration, type);
    await writeColumns(draft, migration, ordinary);
  }

  const { statements, notes } = await script.read();
  const locked = tablesUnder(draft, 'rewrite', 'whole');
  const updates = statements.some((statement) => statement.startsWith('UPDATE '));
  const closing = updates && inMigrator ? ['SET LOCAL row_security TO DEFAULT'] : [];
  const opening = [
    // In a migrator these would last into the migrations that follow, which may be slow.
    ...(inMigrator ? [LOCK_TIMEOUT] : TIMEOUTS),
    ...(updates ? [SEE_ALL_ROWS] : []),
    // It also fails outside a transaction, where a script could stop halfway.
    ...(locked.length > 0 && statements.length > 1 ? [`LOCK TABLE ${locked.join(', ')}`] : []),
  ];
  const { defaults = [], validations = [] } = draft.afterCommit ?? {};
  const steps: MigrationStep[] = [];
  const afterLabels = defaults.length > 0 ? [COMMIT_LABELS, LOCK_TIMEOUT, ...defaults] : [];
  if (statements.length > 0) {
    steps.push({
      description: 'Migrate the enum',
      statements: [...opening, ...statements, ...closing, ...afterLabels],
    });
  }
  if (validations.length > 0) {
    steps.push({
      description: 'This reads every row, and blocks neither reads nor writes.',
      statements: validations,
      transaction: 'none',
    });
  }
  return { steps, locks: describeLocks(draft), notes: [...notes, ...draft.notes] };
};

export const planPlain: PlainPlanner = async (query, migrations, options) => {
  await query('SAVEPOINT enumerant_plain');
  try {
    return await write(await openScript(query), migrations, options);
  } finally {
    await query('ROLLBACK TO SAVEPOINT enumerant_plain');
  }
};

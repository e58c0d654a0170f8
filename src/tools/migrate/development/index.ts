import { CATALOGS } from '../../../dialects/catalogs.js';
import { DIALECTS } from '../../../dialects/dialects.js';
import type { PlainPlan } from '../../../dialects/plain.js';
import type { Migration } from '../../../dialects/planner.js';
import { TOOLINGS } from '../../../dialects/toolings.js';
import { isLive } from '../../lock/entry.js';
import type { Project } from '../../lock/project.js';
import type { Address } from '../../verify/address.js';
import type { LiveDatabase } from '../../verify/compared-column.js';
import { inTransaction, withConnection } from '../../verify/connection.js';
import type { PlanRequest } from '../formats/format.js';
import type { PendingChange } from '../migrations.js';
import { complete } from './complete.js';
import { refusalForChecks, refusalForState, WITHOUT_MARKS, type Refusal } from './refusal.js';
import { wrongStateOf } from './state.js';

export type DevelopmentRequest = PlanRequest & {
  readonly address: Address;
  readonly project: Project;
  readonly changes: readonly PendingChange[];
  /** Whether the script keeps its checks. */
  readonly isGuarded: boolean;
};

export type CheckedPlan =
  | { readonly refusal: Refusal }
  | { readonly migrations: readonly Migration[]; readonly plain?: PlainPlan };

const SECONDS = 300;

const planOn = async (
  database: LiveDatabase,
  request: DevelopmentRequest,
): Promise<CheckedPlan> => {
  const { dialect, catalog, query } = database;
  const { address, project, changes, options, isGuarded } = request;
  const { rehearsal, planPlain } = TOOLINGS[dialect.name];

  const reading = catalog.begin(SECONDS * 1000, address.schema);
  const { migrations, wrongState } = await inTransaction(query, reading, async () => {
    const completed = await complete(database, request.migrations);
    const entries = project.lock.entries.filter(isLive);
    const skipsMarks = options.vouch.includes(WITHOUT_MARKS);
    const state = await wrongStateOf(database, entries, changes, completed, skipsMarks);
    return { migrations: completed, wrongState: state };
  });
  if (wrongState) return { refusal: refusalForState(wrongState) };

  const rehearsing = rehearsal.begin(SECONDS * 1000, address.schema);
  // Plain SQL finds its own way to use a new label, where a guarded script would replace the type.
  const oneTransaction = isGuarded && options.oneTransaction;
  const refusal = await refusalForChecks(options.vouch, (vouch) =>
    inTransaction(query, rehearsing, () =>
      rehearsal.refusalOf(query, migrations, { ...options, oneTransaction, vouch }),
    ),
  );
  if (refusal) return { refusal };
  if (isGuarded) return { migrations };
  const plain = await inTransaction(query, rehearsing, () => planPlain(query, migrations, options));
  return { migrations, plain };
};

/** Runs the migration's checks on a development database, which stays as it was, and plans from its catalog. */
export const planOnDevelopment = (request: DevelopmentRequest): Promise<CheckedPlan> => {
  const { address, project } = request;
  const session = { address, folders: [project.folder, '.'], seconds: SECONDS, rehearses: true };
  return withConnection(session, (query) =>
    planOn(
      { dialect: DIALECTS[address.dialect], catalog: CATALOGS[address.dialect], query },
      request,
    ),
  );
};

export type { EnumChange } from '../snapshots/changes.js';
export { diffSnapshots } from '../snapshots/diff.js';
export { formatPlan, planCreation, planMigration } from './plan.js';
export type { EnumSnapshot } from '../snapshots/snapshot-format.js';
export { snapshot } from '../snapshots/snapshot.js';
export type { MigrationStep } from '../dialects/planner.js';
export type { SqlTarget } from './target.js';

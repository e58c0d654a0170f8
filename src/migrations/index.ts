export type { EnumChange } from './changes.js';
export { diffSnapshots } from './diff.js';
export { formatPlan, planCreation, planMigration } from './plan.js';
export type { EnumSnapshot } from './snapshot-format.js';
export { snapshot } from './snapshot.js';
export type { MigrationStep, SqlTarget } from './target.js';

export type { EnumChange } from './changes.js';
export { enumCodec } from './codec.js';
export { diffSnapshots } from './diff.js';
export type { EnumSnapshot } from './snapshot-format.js';
export { snapshot } from './snapshot.js';
export { formatPlan, planCreation, planMigration } from './sql/plan.js';
export type { MigrationStep, SqlTarget } from './sql/target.js';
export type { EnumCodec } from './types.js';

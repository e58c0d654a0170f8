import type { MigrationStep } from '../../../dialects/planner.js';
import { PLANNERS } from '../../../dialects/planners.js';
import { formatPlan } from '../../../migrations/plan.js';
import { filesEnding, nextPrefix } from './file-names.js';
import { stepsOf, type Format, type FormatInput } from './format.js';
import { withHistory } from './history.js';

/** The comments after which dbmate, goose and sql-migrate keep the way back. */
const WAY_BACK = /^--\s*(?:migrate:|\+goose |\+migrate )down\b/im;

const sqliteSteps = (
  { migrations, vouch, read }: FormatInput,
  files: string[],
): MigrationStep[] => {
  const scripts = files
    .filter((path) => !/[._-](down|undo)\.sql$/i.test(path))
    .sort((one, other) => one.localeCompare(other, 'en', { numeric: true }))
    .map((path) => read(path).split(WAY_BACK)[0] as string);
  // Nothing may be there to roll back after a failure, so the script does.
  return PLANNERS.sqlite.migrate(withHistory(migrations, scripts), {
    vouch,
    oneTransaction: false,
  });
};

/** A script for any tool that runs SQL files in the order of their names. */
export const sql: Format = (input) => {
  const files = filesEnding(input.paths, /\.sql$/i);
  const steps = input.dialect.name === 'sqlite' ? sqliteSteps(input, files) : stepsOf(input);
  const path = `${nextPrefix(files, input.now)}_${input.name}.sql`;
  return steps.length > 0 ? [{ path, text: formatPlan(steps) }] : [];
};

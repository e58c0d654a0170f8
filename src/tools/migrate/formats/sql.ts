import { formatPlan } from '../../../migrations/plan.js';
import { filesEnding, nextPrefix } from './file-names.js';
import { scriptStepsOf, type Format, type FormatInput } from './format.js';

/** The comments after which dbmate, goose and sql-migrate keep the SQL that undoes a script. */
const DOWN_SECTION = /^--\s*(?:migrate:|\+goose |\+migrate )down\b/im;

/** What has run so far, in its order. */
const forwardScripts = ({ read }: FormatInput, files: readonly string[]): string[] =>
  files
    .filter((path) => !/[._-](down|undo)\.sql$/i.test(path))
    .sort((one, other) => one.localeCompare(other, 'en', { numeric: true }))
    .map((path) => read(path).split(DOWN_SECTION)[0] as string);

/** A script for any tool that runs SQL files in the order of their names. */
export const sql: Format = (input) => {
  const files = filesEnding(input.paths, /\.sql$/i);
  const steps = scriptStepsOf(input, () => forwardScripts(input, files));
  const path = `${nextPrefix(files, input.now)}_${input.name}.sql`;
  return steps.length > 0 ? [{ path, text: formatPlan(steps) }] : [];
};

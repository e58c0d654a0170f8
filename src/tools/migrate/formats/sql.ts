import { forScriptRunner, sqlFileOf, type Format, type FormatInput } from './format.js';
import { earlierScripts, nextScriptName } from './script-name.js';

/** The comments after which dbmate, goose and sql-migrate keep the SQL that undoes a script. */
const DOWN_SECTION = /^--\s*(?:migrate:|\+goose |\+migrate )down\b/im;

/** What has run so far, in its order. */
const forwardScripts = ({ read, paths }: FormatInput): string[] =>
  earlierScripts(paths).map((path) => read(path).split(DOWN_SECTION)[0] as string);

/** A script for any tool that runs SQL files in the order of their names. */
export const sql: Format = (input) => ({
  ...forScriptRunner(input, () => forwardScripts(input)),
  files: (script) => [{ path: nextScriptName(input), text: sqlFileOf(script) }],
});

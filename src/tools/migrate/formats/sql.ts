import { filesEnding, nextPrefix } from './file-names.js';
import { forScriptRunner, sqlFileOf, type Format, type FormatInput } from './format.js';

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
  return {
    ...forScriptRunner(input, () => forwardScripts(input, files)),
    files: (script) => [
      { path: `${nextPrefix(files, input.now)}_${input.name}.sql`, text: sqlFileOf(script) },
    ],
  };
};

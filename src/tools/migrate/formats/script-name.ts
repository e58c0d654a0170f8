import { fail } from '../../../core/error.js';
import { show } from '../../../core/wording.js';
import { compareScripts, FLYWAY_NAME, isUndoScript } from '../../lock/script-order.js';
import { filesEnding, momentLike, nextPrefix, successorOf } from './file-names.js';
import type { FormatInput } from './format.js';

const refuse = (problem: string, input: string): never =>
  fail({
    code: 'UNREPRESENTABLE',
    problem,
    expected: 'scripts whose names all have a number or a time, written in one way',
    resolution:
      'Write it to an empty folder with --out, and move it here under a name that your tool runs last.',
    input,
  });

/** Flyway also looks into the folders below, which for other tools are an archive. */
const flywayFiles = (paths: readonly string[]): string[] => {
  const hasOthers = filesEnding(paths, /^\d.*\.sql$/i).some((path) => !FLYWAY_NAME.test(path));
  const files = paths.filter(
    (path) => FLYWAY_NAME.test(path) && !(hasOthers && /^\d|\//.test(path)),
  );
  return files.sort(compareScripts);
};

/** The SQL files that have run so far, in their order. */
export const earlierScripts = (paths: readonly string[]): string[] =>
  [...new Set([...filesEnding(paths, /./), ...flywayFiles(paths)])]
    .filter((path) => /\.sql$/i.test(path) && !isUndoScript(path))
    .sort(compareScripts);

const afterFlyway = (last: string, { name, now }: FormatInput): string => {
  const [, letter = '', version = ''] = FLYWAY_NAME.exec(last) ?? [];
  const named = (next: string): string => `${letter.replace('B', 'V')}${next}__${name}.sql`;
  const moment = momentLike(version, now);
  const isLater = moment !== '' && compareScripts(named(moment), last) > 0;
  return named(isLater ? moment : version.replace(/\d+$/, successorOf));
};

/** Some tools skip a file that is not spelt like the others: `1_a.up.sql`, `1.do.a.sql` or `1-a.sql`. */
const afterNumbered = (scripts: readonly string[], { name, now }: FormatInput): string => {
  const last = scripts.at(-1) as string;
  const stem = last.slice(0, last.search(/\d/));
  const numbers = scripts.flatMap((path) => (path.startsWith(stem) ? path.slice(stem.length) : []));
  const [, separator = '_'] = /^\D*\d+(\.do\.|-(?!\d))/.exec(last) ?? [];
  const [ending = '.sql'] = /[._-]up\.sql$/.exec(last) ?? [];
  return `${stem}${nextPrefix(numbers, now)}${separator}${name}${ending}`;
};

/** The name under which the tool that runs this folder runs a new script, and runs it last. */
export const nextScriptName = (input: FormatInput): string => {
  const { paths, name, now } = input;
  const scripts = earlierScripts(paths);
  const counted = scripts.filter((path) => /^\d/.test(path) && !FLYWAY_NAME.test(path));
  const versioned = flywayFiles(paths).at(-1);
  if (versioned !== undefined && counted[0] !== undefined)
    refuse(
      `${show(versioned)} and ${show(counted[0])} are numbered for different tools.`,
      versioned,
    );
  if (versioned !== undefined) return afterFlyway(versioned, input);
  // Beside numbered scripts, one such as seed.sql is no migration.
  if (counted.length > 0)
    return afterNumbered(
      scripts.filter((path) => /^\d/.test(path)),
      input,
    );
  if (paths.some((path) => /(^|\/)R__[^/]*\.sql$/.test(path))) return `V1__${name}.sql`;

  const nested = paths.find((path) => /^\d[^/]*\/up\.sql$/.test(path));
  if (nested !== undefined)
    refuse(
      `Each migration has a folder here, as ${show(nested)} does, so a file beside them would not run.`,
      nested,
    );
  const numbered = scripts.filter((path) => /\d/.test(path));
  // A digit would sort before a name such as init.sql.
  const dated = `${scripts.length > 0 ? 'z_' : ''}${nextPrefix([], now)}_${name}.sql`;
  const path = numbered.length > 0 ? afterNumbered(numbered, input) : dated;
  const later = scripts.find((other) => compareScripts(other, path) >= 0);
  return later === undefined
    ? path
    : refuse(`The new migration ${show(path)} would run before ${show(later)}.`, later);
};

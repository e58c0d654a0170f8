import { fail } from '../../../core/error.js';
import { show } from '../../../core/wording.js';
import { TOOLINGS } from '../../../dialects/toolings.js';
import { nextPrefix } from './file-names.js';
import {
  forScriptRunner,
  sqlFileOf,
  type Format,
  type FormatInput,
  type OutputFile,
} from './format.js';

const LOCK = 'migration_lock.toml';

/** The file in which Prisma notes the folder's database, unless it is there already. */
const lockOf = ({ dialect, paths, read }: FormatInput): OutputFile[] => {
  const wanted = TOOLINGS[dialect.name].prismaProvider;
  if (!paths.includes(LOCK)) return [{ path: LOCK, text: `provider = "${wanted}"\n` }];
  const [, provider = wanted] = /^\s*provider\s*=\s*["']([^"']*)/m.exec(read(LOCK)) ?? [];
  if (provider !== wanted && provider !== dialect.name) {
    fail({
      code: 'INVALID_ARGUMENT',
      problem: `Prisma's ${LOCK} says that this folder is for ${show(provider)}.`,
      expected: `a folder of migrations for ${dialect.name}`,
      resolution: 'Correct --dialect or --out.',
      input: provider,
    });
  }
  return [];
};

const newFolderOf = (input: FormatInput, scripts: readonly string[]): string => {
  // Prisma orders folders as text, and a baseline is often called 0_init, which no count should follow.
  const dated = scripts.filter((path) => /^\d{14}/.test(path));
  const folder = `${nextPrefix(dated, input.now)}_${input.name}`;
  const later = scripts.find((path) => path > folder);
  if (later !== undefined) {
    fail({
      code: 'INVALID_ARGUMENT',
      problem: `Prisma would run the new migration ${show(folder)} before ${show(later)}.`,
      expected: 'folders whose names start with a date, as Prisma writes them',
      resolution: 'Use --format sql, and move that script into a folder whose name comes last.',
      input: later,
    });
  }
  return folder;
};

/** A folder with one script, for `prisma migrate deploy`. */
export const prisma: Format = (input) => {
  const lock = lockOf(input);
  const scripts = input.paths.filter((path) => /^[^/]+\/migration\.sql$/.test(path)).sort();
  return {
    // Prisma would drop a table that its schema does not have.
    ...forScriptRunner(input, () => scripts.map(input.read), { addsNoTable: true }),
    files: (script) => [
      { path: `${newFolderOf(input, scripts)}/migration.sql`, text: sqlFileOf(script) },
      ...lock,
    ],
  };
};

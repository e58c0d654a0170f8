import { readFileSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { globSync } from 'tinyglobby';
import { escapePattern } from '../../core/escape-pattern.js';
import { encodingOf } from '../shared/encoding.js';
import type { LockedColumn, Settings } from './entry.js';
import { compareScripts, isUndoScript } from './script-order.js';

export type EarlierScript = {
  /** Its path in the folder of the migrations. */
  readonly name: string;
  /** Its path from the current folder. */
  readonly path: string;
  readonly text: string;
};

/** The folder of the migrations, relative to the lock file. */
export const outOf = ({ out, format = 'sql' }: Settings): string =>
  out ?? { drizzle: 'drizzle', prisma: 'prisma/migrations' }[format] ?? 'migrations';

/** The migrations of the project in this folder, in the order in which they run. */
export const scriptsOf = (folder: string, settings: Settings): EarlierScript[] => {
  const out = resolve(folder, outOf(settings));
  return globSync('**/*.{sql,ts,mts,cts,js,mjs,cjs}', { cwd: out, ignore: ['**/node_modules/**'] })
    .filter((name) => !isUndoScript(name))
    .sort()
    .sort(compareScripts)
    .map((name) => {
      const path = relative('.', resolve(out, name));
      const bytes = readFileSync(path);
      return { name, path, text: new TextDecoder(encodingOf(bytes)).decode(bytes) };
    });
};

const word = (name: string, prefix = ''): string =>
  `(?<![\\w$])${prefix}${escapePattern(name)}(?![\\w$])`;

/** On SQLite, ORMs add a column by copying the table to one with such a prefix. */
const REBUILT = '(?:(?:__)?new_|temporary_)?';

/** The start of a statement about the table, in SQL or in the calls of a schema builder. */
const statementOn = (table: string, verb = 'table|addColumns?'): string =>
  `(?:${verb})\\W+(?:(?:if|not|exists|only|name)\\W+)*(?:\\w+\\W?\\.\\W?)?${word(table, REBUILT)}[^;]*?`;

/** The script since which the table has the column: the last to add it, or the first to name it. */
export const scriptCreating = (
  { table, column }: LockedColumn,
  scripts: readonly EarlierScript[],
): EarlierScript | undefined => {
  const added = `${statementOn(table)}\\badd\\W*(?:(?:column|if|not|exists)\\W+)*`;
  const adds = new RegExp(`(?:${added}|${statementOn(table, 'addColumns?')})${word(column)}`, 'i');
  const names = new RegExp(statementOn(table) + word(column), 'i');
  return (
    scripts.findLast(({ text }) => adds.test(text)) ?? scripts.find(({ text }) => names.test(text))
  );
};

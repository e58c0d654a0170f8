import { readFileSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { globSync } from 'tinyglobby';
import { columnPlace } from '../discover/places.js';
import { isBreaking, isShared, type Comparison } from '../lock/compare/comparison.js';
import type { LockedColumn, Settings } from '../lock/entry.js';
import type { Project } from '../lock/project.js';
import { encodingOf } from '../shared/encoding.js';
import { argument, plain, quoted } from '../shared/misuse.js';
import { outOf } from './settings.js';

// A column that the lock file lacks is taken to be new. That is wrong if it was deployed without a
// run of `lock`, and then an earlier migration names it.

/** Whether rows that were written under the locked enum would now be misread. */
const isAtRisk = (comparison: Comparison, { comparisons }: Project): boolean => {
  if (comparison.role !== 'new') return isBreaking(comparison);
  const { store } = comparison.after.snapshot;
  const causes = {
    value: [],
    key: ['renamed', 'removed'],
    ordinal: ['added', 'reordered', 'removed'],
  };
  return comparisons.some(
    ({ name, changes }) =>
      name === comparison.name &&
      changes.some(({ type }) => causes[store].some((cause) => cause === type)),
  );
};

const unlockedColumns = (comparison: Comparison): LockedColumn[] =>
  (comparison.after?.columns ?? []).filter((column) => {
    const place = columnPlace(column);
    return comparison.added.some(({ id }) => id === place.id) && !isShared(comparison, place);
  });

const word = (name: string): string =>
  `(?<![\\w$])${name.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&')}(?![\\w$])`;

/** A statement about the table that names the column, in SQL or in the calls of a schema builder. */
const definitionOf = ({ table, column }: LockedColumn): RegExp =>
  new RegExp(
    `(?:table|addColumns?)\\W+(?:(?:if|not|exists|only|name)\\W+)*(?:\\w+\\W?\\.\\W?)?${word(table)}[^;]*?${word(column)}`,
    'i',
  );

const scriptsIn = (folder: string): { path: string; text: string }[] =>
  globSync('**/*.{sql,ts,mts,cts,js,mjs,cjs}', {
    cwd: folder,
    ignore: ['**/node_modules/**'],
    absolute: true,
  })
    .sort()
    .map((path) => {
      const bytes = readFileSync(path);
      return { path: relative('.', path), text: new TextDecoder(encodingOf(bytes)).decode(bytes) };
    });

/** A sentence for each column that would be left alone, although it may hold rows in the old form. */
export const unlockedReasons = (project: Project, settings: Settings): string[] => {
  const suspects = project.comparisons
    .filter((comparison) => isAtRisk(comparison, project))
    .flatMap((each) => unlockedColumns(each).map((column) => ({ name: each.name, column })));
  if (suspects.length === 0) return [];
  const scripts = scriptsIn(resolve(project.folder, outOf(settings)));
  return suspects.flatMap(({ name, column }) => {
    const script = scripts.find(({ text }) => definitionOf(column).test(text));
    const { title } = columnPlace(column);
    return script
      ? plain(
          `${name}: ${title} is not in the lock file, but ${quoted(script.path)} has it already. If its rows are in the old form, add --adopt ${argument(title)}.`,
        )
      : [];
  });
};

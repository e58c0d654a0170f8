import { columnPlace } from '../discover/places.js';
import { isBreaking, isShared, type Comparison } from '../lock/compare/comparison.js';
import type { LockedColumn, Settings } from '../lock/entry.js';
import type { Project } from '../lock/project.js';
import { scriptCreating, scriptsOf } from '../lock/scripts.js';
import { argument, plain, quoted } from '../shared/misuse.js';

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

/** A sentence for each column that would be left alone, although it may hold rows in the old form. */
export const unlockedReasons = (project: Project, settings: Settings): string[] => {
  const suspects = project.comparisons
    .filter((comparison) => isAtRisk(comparison, project))
    .flatMap((each) => unlockedColumns(each).map((column) => ({ name: each.name, column })));
  if (suspects.length === 0) return [];
  const scripts = scriptsOf(project.folder, settings);
  return suspects.flatMap(({ name, column }) => {
    const script = scriptCreating(column, scripts);
    const { title } = columnPlace(column);
    return script
      ? plain(
          `${name}: ${title} is not in the lock file, but ${quoted(script.path)} has it already. If its rows are in the old form, add --adopt ${argument(title)}.`,
        )
      : [];
  });
};

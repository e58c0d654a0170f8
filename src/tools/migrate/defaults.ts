import type { Migration } from '../../dialects/planner.js';
import { storedOf } from '../../snapshots/snapshot-format.js';
import type { Column } from '../../storage/places.js';

/** The keys that a default has after the migration, if each has a successor. */
export const inheritedDefault = (
  { before, after, conversion }: Migration,
  old: Column,
): Column['default'] => {
  const successors = [old.default ?? []].flat().map((key) => {
    const member = before.members.find((each) => each.key === key);
    const form = member && conversion.forms.get(storedOf(member));
    return after.members.find((each) => storedOf(each) === form)?.key;
  });
  return old.default !== undefined && successors.every((key) => key !== undefined)
    ? successors
    : undefined;
};

export const withoutDefault = <Declared extends Column>(column: Declared): Declared =>
  Object.fromEntries(Object.entries(column).filter(([name]) => name !== 'default')) as Declared;

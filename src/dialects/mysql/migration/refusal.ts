import type { CheckedTarget, Migration } from '../../planner.js';
import { unrepresentable } from '../../sql/text.js';
import { changesOf, type MysqlColumnChange } from './change.js';
import { checkChange } from './checks/index.js';
import { section } from './script.js';
import { openSession, restoreSession } from './session.js';

export const refuseNativeType = ({ type }: CheckedTarget): void => {
  if (type !== undefined) {
    unrepresentable(
      type,
      'cannot be a type in MySQL, where each ENUM belongs to one column',
      'columns only',
      "List the columns, each with `sqlType: 'enum'`.",
    );
  }
};

/** The columns that these migrations have work in. Throws for what MySQL cannot hold. */
export const acceptedChanges = (migrations: readonly Migration[]): MysqlColumnChange[] => {
  migrations.forEach(refuseNativeType);
  return migrations.flatMap(changesOf);
};

export const ordinalOf = (index: number, changes: readonly MysqlColumnChange[]): string =>
  `column ${index + 1} of ${changes.length}`;

export const openAndCheck = (
  changes: readonly MysqlColumnChange[],
  vouch: readonly string[],
): string[] => [
  ...openSession(),
  ...changes.flatMap((change, index) =>
    section(
      `Check ${ordinalOf(index, changes)}.`,
      checkChange(change, changes.slice(0, index), vouch),
    ),
  ),
];

/**
 * The script's checks alone, which change nothing and raise no error. They leave the text of any
 * refusal in `@enumerant_problem`, and otherwise NULL.
 */
export const checkStatements = (
  migrations: readonly Migration[],
  vouch: readonly string[],
): string[] => {
  const changes = acceptedChanges(migrations);
  if (changes.length === 0) return [];
  return [...openAndCheck(changes, vouch), ...restoreSession(), 'DEALLOCATE PREPARE enumerant'];
};

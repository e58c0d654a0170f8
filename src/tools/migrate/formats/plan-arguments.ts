import type { Migration } from '../../../dialects/planner.js';
import { storedOf, type EnumSnapshot } from '../../../snapshots/snapshot-format.js';
import { withMembers } from '../lag.js';
import type { FormatInput } from './format.js';

type PlanCall = [before: EnumSnapshot, after: EnumSnapshot, options: object];

/** The arguments of each call of `planMigration` that a migration takes, as JSON. */
export const callsOf = (
  { before, after, columns, declared, mark, lagging = [] }: Migration,
  { dialect, vouch }: Pick<FormatInput, 'dialect' | 'vouch'>,
): PlanCall[] => {
  // The file reads the definitions when it runs.
  const places = columns.map((column) => ({ ...column, definitions: undefined }));
  const options = { dialect: dialect.name, revision: mark.revision, follows: mark.follows, vouch };
  const { renames, replacements } = declared;
  const change: PlanCall = [before, after, { ...options, columns: places, renames, replacements }];

  // planMigration expects a CHECK with all the old members, so one that lags behind catches up first.
  const migrated = before.members.filter((member) => !lagging.includes(storedOf(member)));
  if (migrated.length === before.members.length) return [change];
  const asTheyAre = places.map(({ table, column, array, constraint }) => ({
    table,
    column,
    array,
    constraint,
  }));
  return [[withMembers(before, migrated), before, { ...options, columns: asTheyAre }], change];
};

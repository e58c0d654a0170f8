import type { Migration } from '../../../dialects/planner.js';
import { basicMembers, storedOf, type EnumSnapshot } from '../../../snapshots/snapshot-format.js';
import type { Column } from '../../../storage/places.js';

type Declared = { renames: Record<string, string>; replacements: Record<string, string | null> };

/** Renames and replacements that give the conversion again. Each new member has at most one rename. */
const declaredBy = ({ before, after, conversion }: Migration): Declared => {
  const keys = new Map(after.members.map((member) => [storedOf(member), member.key]));
  const free = new Set(basicMembers(after).map(({ key }) => key));
  const heirs = basicMembers(before).flatMap((member) => {
    const form = conversion.forms.get(storedOf(member));
    return form === undefined
      ? []
      : [[member.key, form === null ? null : (keys.get(form) as string)] as const];
  });
  const changed = heirs.filter(([key, heir]) => key !== heir || !free.delete(key));
  const renames = changed.filter(([, heir]) => heir !== null && free.delete(heir));
  return {
    renames: Object.fromEntries(renames) as Declared['renames'],
    replacements: Object.fromEntries(changed.filter((pair) => !renames.includes(pair))),
  };
};

const withoutDefinitions = (column: Column): object => ({ ...column, definitions: undefined });

/** The arguments of `planMigration` for a migration on SQLite, as JSON. */
export const argumentsOf = (
  migration: Migration,
  vouch: readonly string[],
): [before: EnumSnapshot, after: EnumSnapshot, options: object] => [
  migration.before,
  migration.after,
  {
    dialect: 'sqlite',
    columns: migration.columns.map(withoutDefinitions),
    ...declaredBy(migration),
    revision: migration.mark.revision,
    follows: migration.mark.follows,
    vouch,
  },
];

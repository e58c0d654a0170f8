import { basicMembers, storedOf } from '../snapshots/snapshot-format.js';
import type { Migration } from './planner.js';

/** The old stored forms, as text, that mean the same afterwards, and those that do not. */
export const formsOf = ({
  before,
  after,
  conversion,
}: Migration): Record<'unchanged' | 'changed', string[]> => {
  const pairs = Array.from(conversion.forms).map(
    ([old, now]) => [`${old}`, now === null ? null : `${now}`] as const,
  );
  const keepsKind = before.kind === after.kind;
  const unchanged = new Set(pairs.flatMap(([old, now]) => (old === now && keepsKind ? old : [])));
  const inUse = new Set(basicMembers(after).map((member) => `${storedOf(member)}`));
  const reused = basicMembers(before)
    .map((member) => `${storedOf(member)}`)
    .filter((form) => inUse.has(form));
  const changed = new Set(
    [...pairs.map(([old]) => old), ...reused].filter((form) => !unchanged.has(form)),
  );
  return { unchanged: Array.from(unchanged), changed: Array.from(changed) };
};

/** The members that nothing succeeds or replaces. A row that holds one stops the migration. */
const droppedForms = ({ before, conversion }: Migration): string[] =>
  basicMembers(before)
    .map(storedOf)
    .filter((form) => !conversion.forms.has(form))
    .map(String);

/** Most databases hold a boolean as 1 or 0, so a change from booleans to numbers can be a swap. */
const asHeld = (form: string): string => (form === 'true' ? '1' : form === 'false' ? '0' : form);

/**
 * Whether a second run would leave converted rows alone, as after a rename or a removal. A swap or a
 * shift gives an old form a new meaning, so it needs a mark.
 */
export const isRepeatable = (migration: Migration): boolean => {
  const { before, after, conversion } = migration;
  if (conversion.isIdentity) return true;
  const leaving = new Set([...formsOf(migration).changed, ...droppedForms(migration)].map(asHeld));
  return (
    before.kind === after.kind &&
    !basicMembers(after).some((member) => leaving.has(asHeld(`${storedOf(member)}`)))
  );
};

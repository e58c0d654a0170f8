import { isText } from '../core/guards.js';
import { printable, show } from '../core/wording.js';
import { storedOf, type StoredMember } from './snapshot-format.js';

/** One difference between two snapshots. */
export interface EnumChange {
  /** Stable. Later releases may add types. */
  readonly type:
    | 'added'
    | 'renamed'
    | 'reordered'
    | 'aliases'
    | 'combinations'
    | 'removed'
    | 'renumbered'
    | 'swapped'
    | 'reused'
    | 'storage'
    | 'column-type';
  /** Whether stored rows would change their meaning or stop loading. */
  readonly breaking: boolean;
  /** The members concerned. */
  readonly keys: readonly string[];
  /** What changed. */
  readonly description: string;
  /** What would happen to stored rows. */
  readonly effect: string;
  /** What to do. */
  readonly advice: string;
}

const held = (member: StoredMember): string => show(storedOf(member));
const named = ({ key }: StoredMember): string => printable(key);

/** What is said of a change that no row notices. */
export const HARMLESS = {
  effect: 'Stored rows keep their meaning.',
  advice: 'No migration is needed.',
} as const;

const safe = (
  type: EnumChange['type'],
  keys: readonly string[],
  description: string,
  advice: string = HARMLESS.advice,
): EnumChange => ({ type, breaking: false, keys, description, effect: HARMLESS.effect, advice });

const breaking = (
  type: EnumChange['type'],
  keys: readonly string[],
  description: string,
  effect: string,
  advice: string,
): EnumChange => ({ type, breaking: true, keys, description, effect, advice });

const UNDO_OR_MIGRATE = 'Undo it, or migrate the rows.';

export const added = (member: StoredMember, isReuse: boolean): EnumChange => ({
  ...safe(
    'added',
    [member.key],
    `${named(member)} was added as ${held(member)}.`,
    'Extend the native type or CHECK constraint, if there is one, before writing it.',
  ),
  ...(isReuse && { effect: 'Its stored form meant another member, which is reported by itself.' }),
});

export const renamed = (old: StoredMember, now: StoredMember): EnumChange => ({
  ...safe('renamed', [old.key, now.key], `${named(old)} was renamed to ${named(now)}.`),
  ...(storedOf(old) !== storedOf(now) && {
    effect: 'Its stored form changed as well, which is reported by itself.',
    advice: 'Declare the rename to the migration too.',
  }),
});

export const reordered = (): EnumChange =>
  safe(
    'reordered',
    [],
    'The members are in another order.',
    'Migrating a native type or an ENUM to this order changes what < and ORDER BY mean.',
  );

export const aliasesChanged = (): EnumChange => safe('aliases', [], 'The aliases changed.');

export const aliasLost = (alias: string): EnumChange =>
  breaking(
    'aliases',
    [alias],
    `The alias ${printable(alias)}, which rows may hold, was removed or means another member.`,
    `Rows that still hold ${show(alias)} would no longer read as they did.`,
    'Keep the alias until those rows are migrated.',
  );

export const combinationsChanged = (): EnumChange =>
  safe('combinations', [], 'The named combinations changed.');

export const removed = (old: StoredMember, absorber: StoredMember | undefined): EnumChange =>
  absorber
    ? breaking(
        'removed',
        [old.key],
        `${named(old)} was merged into ${named(absorber)}.`,
        `Rows that hold ${held(old)} would not be found as ${named(absorber)}.`,
        UNDO_OR_MIGRATE,
      )
    : breaking(
        'removed',
        [old.key],
        `${named(old)} was removed.`,
        `Rows that hold ${held(old)} would no longer read as ${named(old)}.`,
        'If it was renamed, declare that. Otherwise migrate its rows to a replacement.',
      );

/** `newOwner` is the member that now has the old stored form, if one does. */
export const renumbered = (
  old: StoredMember,
  now: StoredMember,
  newOwner: StoredMember | undefined,
): EnumChange => {
  const ifUnowned = isText(old.stored)
    ? 'match no filter, and fail to load unless an alias reads them'
    : 'fail to load';
  const outcome = newOwner && newOwner !== now ? `silently read as ${named(newOwner)}` : ifUnowned;
  return breaking(
    'renumbered',
    [now.key],
    `${named(now)} is stored as ${held(now)}, not ${held(old)}.`,
    `Rows that hold ${held(old)} would ${outcome}.`,
    UNDO_OR_MIGRATE,
  );
};

export const swapped = (left: StoredMember, right: StoredMember): EnumChange =>
  breaking(
    'swapped',
    [left.key, right.key],
    `${named(left)} and ${named(right)} swapped ${held(right)} and ${held(left)}.`,
    'The rows of each would silently read as the other.',
    UNDO_OR_MIGRATE,
  );

export const reused = (former: StoredMember, now: StoredMember): EnumChange =>
  breaking(
    'reused',
    [former.key, now.key],
    `${named(now)} reuses ${held(now)}, which meant ${named(former)}.`,
    `Rows and backups that still hold it would silently read as ${named(now)}.`,
    `Give ${named(now)} a value that was never used, or declare the rename if it is one.`,
  );

export const storageChanged = (from: string, to: string): EnumChange =>
  breaking(
    'storage',
    [],
    `It is stored as ${to}, not as ${from}.`,
    'Rows in the old form would be misread or fail to load.',
    UNDO_OR_MIGRATE,
  );

export const storageRelabelled = (from: string, to: string): EnumChange =>
  safe('storage', [], `It is stored as ${to}, not as ${from}, with the same stored forms.`);

export const columnTypeChanged = (from: string, to: string): EnumChange => {
  const description = `The column needs the type ${to}, not ${from}.`;
  return from === 'integer' && to === 'bigint'
    ? safe('column-type', [], description, 'Widen the column before writing the new values.')
    : breaking(
        'column-type',
        [],
        description,
        'The column as it is could not hold every member.',
        'Undo it, or migrate the column.',
      );
};

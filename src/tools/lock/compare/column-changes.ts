import { signedRange } from '../../../dialects/catalog.js';
import type { Dialect } from '../../../dialects/dialect.js';
import { DIALECTS } from '../../../dialects/dialects.js';
import type { EnumChange } from '../../../snapshots/changes.js';
import { storedOf, typeOfSnapshot, type StoredMember } from '../../../snapshots/snapshot-format.js';
import { needsNewType } from '../../../storage/column-type.js';
import { columnPlace, typePlace } from '../../discover/places.js';
import { plain } from '../../shared/misuse.js';
import type { CurrentEntry } from '../current-entries.js';
import type { LockEntry, LockedColumn } from '../entry.js';
import { sameColumnIn } from '../places.js';

export type LockChange = EnumChange & {
  /** Set if `migrate` cannot make this change as the code stands. The advice says what to do. */
  readonly manual?: true;
};

/** Whether a column is an array, and its native type. No generated migration changes either. */
export const shapeOf = ({ native, array }: LockedColumn): string =>
  `${array ? 'an array' : 'one item'} of ${native ? typePlace(native).title : 'an ordinary type'}`;

const typeChange = (description: string, advice: string): EnumChange => ({
  type: 'column-type',
  breaking: true,
  keys: [],
  description,
  effect:
    'The column must be converted. An ORM may drop it and add it again, which loses its rows.',
  advice,
});

const hasOneIntegerType = (dialect: Dialect | undefined): boolean => {
  if (dialect === undefined) return false;
  const { integer, bigint } = DIALECTS[dialect].typeNames;
  return integer === bigint;
};

const INTEGER_BITS: Readonly<Record<string, number>> = { smallint: 16, integer: 32 };

/** Whether a member is stored as a number that this type cannot hold. */
export const outgrows = (member: StoredMember, sqlType: string | undefined): boolean => {
  const [bits, stored] = [INTEGER_BITS[sqlType ?? ''], storedOf(member)];
  if (!bits || (typeof stored !== 'number' && typeof stored !== 'bigint')) return false;
  const [least, greatest] = signedRange(bits);
  return stored < least || stored > greatest;
};

const shapeChange = (old: LockedColumn, column: LockedColumn): LockChange => {
  const steps =
    column.native && !old.native
      ? " It must drop the column's CHECK and default, change the type with USING, and set the default again. drizzle-kit 1.0 generates that. With 0.x, generate and then replace the SQL, which fails."
      : '';
  return {
    ...typeChange(
      plain(`${columnPlace(column).title} holds ${shapeOf(column)}, not ${shapeOf(old)}.`),
      `${plain(columnPlace(column).title)} changes its kind of type, which takes a migration of your own.${steps} Then run enumerant lock --allow-breaking.`,
    ),
    manual: true,
  };
};

const tooNarrow = (column: LockedColumn, member: StoredMember, needed: string): LockChange => ({
  ...typeChange(
    plain(
      `${columnPlace(column).title} is declared as ${column.sqlType}, which cannot hold ${storedOf(member)}.`,
    ),
    `Declare ${plain(columnPlace(column).title)} as ${needed} and run enumerant migrate, which widens it. Or give ${plain(member.key)} a value that fits.`,
  ),
  effect: `Writing ${plain(member.key)} would fail.`,
  manual: true,
});

/** Changes to the SQL type of the columns that both sides have. */
export const columnChanges = (
  before: LockEntry,
  after: CurrentEntry,
  dialect: Dialect | undefined,
): LockChange[] => {
  const [from, to] = [typeOfSnapshot(before.snapshot), typeOfSnapshot(after.snapshot)];
  return after.columns.flatMap((column) => {
    const old = sameColumnIn(before, column) ?? (before.knowsPlaces ? undefined : column);
    if (!old) return [];
    const { id, title } = columnPlace(column);
    if (shapeOf(old) !== shapeOf(column)) return shapeChange(old, column);
    const [was, is] = [old.sqlType ?? from, column.sqlType ?? to];
    const use = after.uses.find((each) => each.column && columnPlace(each.column).id === id);
    const ignoresWidth = hasOneIntegerType(use?.dialect ?? dialect);
    const misfit = after.snapshot.members.find((member) => outgrows(member, column.sqlType));
    const wasAccepted =
      was === is && before.snapshot.members.some((member) => outgrows(member, was));
    if (misfit && !ignoresWidth && !wasAccepted) return tooNarrow(column, misfit, to);
    const isAlike = hasOneIntegerType(use?.dialect) && was.includes('int') && is.includes('int');
    // Only an ORM makes a column narrower when its enum shrinks.
    const mayStay = use?.property === undefined && !column.sqlType && !needsNewType(from, to);
    if (was === is || column.native || isAlike || mayStay) return [];
    return typeChange(
      plain(`${title} needs the type ${is}, not ${was}.`),
      'Run enumerant migrate before the ORM generates a migration.',
    );
  });
};

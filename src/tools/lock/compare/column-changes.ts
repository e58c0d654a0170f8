import type { Dialect } from '../../../dialects/dialect.js';
import { DIALECTS } from '../../../dialects/dialects.js';
import type { EnumChange } from '../../../snapshots/changes.js';
import { typeOfSnapshot } from '../../../snapshots/snapshot-format.js';
import { needsNewType } from '../../../storage/column-type.js';
import { columnPlace, typePlace } from '../../discover/places.js';
import { plain } from '../../shared/misuse.js';
import type { CurrentEntry } from '../current-entries.js';
import type { LockEntry, LockedColumn } from '../entry.js';
import { sameColumnIn } from '../places.js';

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

/** Changes to the SQL type of the columns that both sides have. */
export const columnChanges = (before: LockEntry, after: CurrentEntry): EnumChange[] => {
  const [from, to] = [typeOfSnapshot(before.snapshot), typeOfSnapshot(after.snapshot)];
  return after.columns.flatMap((column) => {
    const old = sameColumnIn(before, column) ?? (before.knowsPlaces ? undefined : column);
    if (!old) return [];
    const { id, title } = columnPlace(column);
    if (shapeOf(old) !== shapeOf(column)) {
      return typeChange(
        plain(`${title} holds ${shapeOf(column)}, not ${shapeOf(old)}.`),
        'Undo it, or convert the column by hand.',
      );
    }
    const [was, is] = [old.sqlType ?? from, column.sqlType ?? to];
    const use = after.uses.find((each) => each.column && columnPlace(each.column).id === id);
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

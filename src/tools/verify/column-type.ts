import { isText } from '../../core/guards.js';
import type { EnumPrimitive } from '../../core/types/definition.js';
import { plain } from '../shared/misuse.js';
import { collationMismatchOf } from './collation.js';
import type { LiveColumn } from './readers/reader.js';
import { APPLY, formsOf, shown, type Difference, type Subject } from './subject.js';

/** Whether the column's type can hold the form at all. */
export const fits = ({ sort, range, length }: LiveColumn, form: EnumPrimitive): boolean => {
  if (sort === 'other') return length === undefined || [...`${form}`].length <= length;
  if (!range) return true;
  const digits = typeof form === 'boolean' ? `${+form}` : `${form}`;
  return /^-?\d+$/.test(digits) && BigInt(digits) >= range[0] && BigInt(digits) <= range[1];
};

const mismatchOf = ({ dialect, snapshot, column, live }: Subject): string | undefined => {
  if (column.native && !live.hasLockedType) return `, not ${plain(column.native.type)}`;
  if (column.sqlType === 'enum' && !live.labels) return ', which is not an ENUM';
  if (live.isArray !== undefined && live.isArray !== (column.array ?? false))
    return `, but the lock file has ${column.array ? 'a list' : 'one member'} in each row`;
  // JSON holds any item, and SQLite any value.
  if (dialect.name === 'sqlite' || (column.array && !live.isArray)) return undefined;
  const unfit = formsOf(snapshot).filter(
    (form) =>
      !fits(live, form) ||
      (live.sort === 'number' && isText(form)) ||
      (live.type === 'boolean' && typeof form !== 'boolean'),
  );
  return unfit.length > 0 ? `, which cannot hold ${shown(unfit)}` : undefined;
};

export const compareType = async (subject: Subject): Promise<Difference[]> => {
  const mismatch = mismatchOf(subject) ?? (await collationMismatchOf(subject));
  const description = `It has the type ${plain(subject.live.type)}${mismatch}.`;
  return mismatch === undefined ? [] : [{ type: 'type', description, advice: APPLY }];
};

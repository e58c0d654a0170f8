import { isText } from '../../core/guards.js';
import type { EnumPrimitive } from '../../core/types/definition.js';
import type { LiveColumn } from '../../dialects/catalog.js';
import { plain } from '../shared/misuse.js';
import type { ComparedColumn } from './compared-column.js';
import { APPLY_MIGRATIONS, listedForms, type Difference } from './difference.js';
import { formsOf } from './stored-forms.js';

/** Whether the column's type can hold the form at all. */
export const fits = ({ category, range, length }: LiveColumn, form: EnumPrimitive): boolean => {
  if (category === 'other') return length === undefined || [...`${form}`].length <= length;
  if (!range) return true;
  const digits = typeof form === 'boolean' ? `${+form}` : `${form}`;
  return /^-?\d+$/.test(digits) && BigInt(digits) >= range[0] && BigInt(digits) <= range[1];
};

const typeMismatchOf = ({
  catalog,
  snapshot,
  column,
  live,
}: ComparedColumn): string | undefined => {
  if (column.native && !live.hasExpectedType) return `, not ${plain(column.native.type)}`;
  if (column.sqlType === 'enum' && !live.labels) return ', which is not an ENUM';
  if (live.isArray !== undefined && live.isArray !== (column.array ?? false))
    return `, but the lock file has ${column.array ? 'a list' : 'one member'} in each row`;
  // JSON holds any item, and a dynamically typed column any value.
  if (catalog.hasDynamicType || (column.array && !live.isArray)) return undefined;
  const unfit = formsOf(snapshot).filter(
    (form) =>
      !fits(live, form) ||
      (live.category === 'number' && isText(form)) ||
      (live.type === 'boolean' && typeof form !== 'boolean'),
  );
  return unfit.length > 0 ? `, which cannot hold ${listedForms(unfit)}` : undefined;
};

const collationMismatchOf = async (compared: ComparedColumn): Promise<string | undefined> => {
  const { catalog, query, snapshot, column, live } = compared;
  if (!catalog.collationFaults) return undefined;
  const { lost, confused } = await catalog.collationFaults(query, live, formsOf(snapshot));
  if (lost.length > 0) return `, in a character set that cannot hold ${listedForms(lost)}`;
  // The items of a list are compared as JSON.
  return confused.length > 0 && !column.array
    ? `, in a collation that cannot tell apart ${listedForms(confused)}`
    : undefined;
};

export const compareType = async (compared: ComparedColumn): Promise<Difference[]> => {
  const mismatch = typeMismatchOf(compared) ?? (await collationMismatchOf(compared));
  const description = `It has the type ${plain(compared.live.type)}${mismatch}.`;
  return mismatch === undefined ? [] : [{ type: 'type', description, advice: APPLY_MIGRATIONS }];
};

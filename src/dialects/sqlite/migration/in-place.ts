import {
  caseOf,
  convertContent,
  convertsRows,
  holdsMoved,
  referenceTo,
  type SqliteColumnChange,
} from './change.js';
import { withPragma } from './script.js';
import { name, quote } from './text.js';
import { hasTriggers, quietUpdate, type Update, type WriteOptions } from './update.js';

/** Forms that no row holds, where rows wait so that a swap never meets itself in a unique index. */
type Parking = { readonly park: string; readonly isParked: string; readonly unpark: string };

const parkingOf = (change: SqliteColumnChange, old: string): Parking | undefined => {
  const { column, conversion, moved, stable } = change;
  if (change.isRepeatable) return undefined;
  if (column.array) {
    // JSON may start with white space, which nothing writes in this order.
    const prefix = 'char(13, 9, 13)';
    const isParked = `substr(${old}, 1, 3) = ${prefix}`;
    return { park: `${prefix} || ${old}`, isParked, unpark: convertContent(change, old) };
  }
  if (conversion.from.isFlags)
    return { park: `~${old}`, isParked: `${old} < 0`, unpark: convertContent(change, `(~${old})`) };
  const leaving = new Set(moved.map(([form]) => form));
  if (!moved.some(([, now]) => leaving.has(now))) return undefined;

  const taken = new Set([...moved.flat(), ...stable].map((form) => form.replaceAll("'", '')));
  const spare: string[] = [];
  for (let form = -(2 ** 31); spare.length < moved.length; form++)
    if (!taken.has(`${form}`)) spare.push(`${form}`);
  return {
    park: caseOf(
      old,
      moved.map(([form], index) => [form, spare[index] as string]),
    ),
    isParked: `${old} IN (${spare.join(', ')})`,
    unpark: caseOf(
      old,
      moved.map(([, now], index) => [spare[index] as string, now]),
    ),
  };
};

/** SQL: whether the column may be part of a unique index or the primary key. */
export const isUnique = ({ column: { table, column } }: SqliteColumnChange): string =>
  `EXISTS (SELECT 1 FROM pragma_index_list(${quote(table)}) AS list, pragma_index_info(list.name) AS part WHERE list."unique" AND coalesce(part.name = ${quote(column)} COLLATE NOCASE, 1)
    UNION ALL SELECT 1 FROM pragma_table_info(${quote(table)}) WHERE pk AND name = ${quote(column)} COLLATE NOCASE)`;

/** Changes the rows and no definition, so the column keeps its indexes and its position. */
export const rewriteInPlace = (change: SqliteColumnChange, options: WriteOptions): string[] => {
  const { column, moved } = change;
  if (moved.length === 0) return [];
  const old = referenceTo(column);
  // `IS 1` keeps SQLite from finding the rows through an index, which is slower than one scan.
  const isMoved = `(${holdsMoved(change)}) IS 1`;
  const update = (content: string, where: string): Update => ({
    table: column.table,
    assignments: `${name(column.column)} = ${content}`,
    when: convertsRows(change),
    where,
  });
  const direct = update(convertContent(change, old), isMoved);
  const parking = parkingOf(change, old);
  if (!parking)
    return quietUpdate(direct, hasTriggers(column.table), (run) => run(direct), options);
  return quietUpdate(
    direct,
    `${hasTriggers(column.table)} OR ${isUnique(change)}`,
    (run) => [
      ...withPragma('ignore_check_constraints', run(update(parking.park, isMoved))),
      ...run(update(parking.unpark, parking.isParked)),
    ],
    options,
  );
};

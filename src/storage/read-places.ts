import { badArgument } from '../core/arguments.js';
import { fail } from '../core/error.js';
import { listOf, printable, show, titleOf } from '../core/wording.js';
import { checkPlaces } from './check-places.js';
import type { Column, Places } from './places.js';
import type { StoredForm } from './stored-form.js';

const titleOfColumn = ({ table, column }: Column): string => show(`${table}.${column}`);

const checkDefault = ({ table, flags }: StoredForm, column: Column): void => {
  const keys = [column.default ?? []].flat();
  if (keys.length > 1 && !column.array && !flags)
    badArgument(column.default, `default of ${titleOfColumn(column)}`, 'one key');
  for (const key of keys) {
    if (table.names.has(key)) continue;
    fail({
      code: 'UNKNOWN_KEY',
      problem: `The default of ${titleOfColumn(column)} is ${show(key)}, which is not a key of ${titleOf(table.name)}.`,
      expected: listOf(table.keys, printable),
      resolution: 'Name the default by its key, not by its value or stored form.',
      enumName: table.name,
      input: key,
    });
  }
};

const readColumn = (form: StoredForm, column: Column): Column => {
  for (const part of ['table', 'column'] as const)
    if (!column[part]) badArgument(column[part], `${part} of an entry in columns`, 'a name');
  checkDefault(form, column);
  const keys = column.default;
  return Object.freeze({ ...column, ...(Array.isArray(keys) && { default: [...keys] }) });
};

/**
 * A checked copy of a codec's `type`, `schema` and `columns`, if it names any place. It also refuses
 * the blank names and unknown defaults that a migration would refuse only when it writes them.
 */
export const readPlaces = (
  form: StoredForm,
  { type, schema, columns }: Places,
): Places | undefined => {
  checkPlaces({ schema, columns }, { isFlags: !!form.flags, enumName: form.table.name });
  for (const [option, name] of Object.entries({ type, schema }))
    if (name === '') badArgument(name, `${option} option`, 'a name');
  if (type === undefined && schema === undefined && columns === undefined) return undefined;

  const copies = columns?.map((column) => readColumn(form, column));
  return Object.freeze({
    ...(type !== undefined && { type }),
    ...(schema !== undefined && { schema }),
    ...(copies && { columns: Object.freeze(copies) }),
  });
};

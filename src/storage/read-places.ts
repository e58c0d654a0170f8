import { badArgument, checkArray, checkOptions } from '../core/arguments.js';
import { fail } from '../core/error.js';
import { isText } from '../core/guards.js';
import { listOf, printable, show, titleOf } from '../core/wording.js';
import type { Column, Places } from './places.js';
import type { StoredForm } from './stored-form.js';

export const placeRules = { type: 'string', schema: 'string', columns: 'any' } as const;

export const columnRules = {
  table: 'string',
  column: 'string',
  schema: 'string',
  sqlType: ['smallint', 'integer', 'bigint', 'text', 'enum'],
  array: 'boolean',
  constraint: 'any',
  notNull: 'boolean',
  default: 'any',
} as const;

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
  checkOptions(column, columnRules);
  for (const part of ['table', 'column'] as const)
    if (!column[part]) badArgument(column[part], `${part} of an entry in columns`, 'a name');
  const { constraint = false, default: keys } = column;
  if (constraint !== false && !isText(constraint))
    badArgument(constraint, 'constraint', 'the name of a CHECK or false');
  if (column.array && form.flags) {
    fail({
      code: 'INVALID_ARGUMENT',
      problem: `${titleOfColumn(column)} is an array, but ${titleOf(form.table.name)} is a set of flags.`,
      expected: 'one integer column for flags',
      resolution: 'Remove the array option.',
      enumName: form.table.name,
      input: column,
    });
  }
  checkDefault(form, column);
  return Object.freeze({ ...column, ...(Array.isArray(keys) && { default: [...keys] }) });
};

/** A checked copy of a codec's `type`, `schema` and `columns`, if it names any place. */
export const readPlaces = (
  form: StoredForm,
  { type, schema, columns }: Places,
): Places | undefined => {
  if (columns !== undefined) checkArray(columns, 'list of columns');
  for (const [option, name] of Object.entries({ type, schema }))
    if (name === '') badArgument(name, `${option} option`, 'a name');
  if (type === undefined && schema === undefined && columns === undefined) return undefined;

  const seen = new Set<string>();
  const copies = Array.from(columns ?? [], (given) => {
    const column = readColumn(form, given);
    // Listed twice, a column would be converted twice.
    const place = JSON.stringify([column.schema ?? schema, column.table, column.column]);
    if (seen.has(place)) {
      fail({
        code: 'INVALID_ARGUMENT',
        problem: `${titleOfColumn(column)} is listed twice in columns.`,
        expected: 'each column once',
        resolution: 'Remove one of the two entries.',
        enumName: form.table.name,
        input: given,
      });
    }
    seen.add(place);
    return column;
  });
  return Object.freeze({
    ...(type !== undefined && { type }),
    ...(schema !== undefined && { schema }),
    ...(columns !== undefined && { columns: Object.freeze(copies) }),
  });
};

import { badArgument, checkArray } from '../core/arguments.js';
import { checkOptions, type OptionRule } from '../core/check-options.js';
import { fail } from '../core/error.js';
import { isText } from '../core/guards.js';
import { show } from '../core/wording.js';
import { SQL_TYPES, type Column, type Places } from './places.js';

type FieldRules = Readonly<Record<string, OptionRule>>;

export const placeRules = { type: 'string', schema: 'string', columns: 'any' } as const;

/** Checks the fields of a column. `moreRules` are for those that a caller adds, or checks itself. */
export const checkColumn = (column: Column, moreRules: FieldRules = {}): void => {
  checkOptions(column, {
    table: 'string',
    column: 'string',
    schema: 'string',
    sqlType: SQL_TYPES,
    array: 'boolean',
    constraint: 'any',
    notNull: 'boolean',
    default: 'any',
    ...moreRules,
  });
  const { constraint = false, definitions = [] } = column;
  if (!moreRules.constraint && constraint !== false && !isText(constraint))
    badArgument(constraint, 'constraint', 'the name of a CHECK or false');
  checkArray(definitions, 'list of definitions');
  for (const script of definitions)
    if (!isText(script)) badArgument(script, 'definition', 'a string of SQL');
};

type PlaceContext = {
  readonly isFlags: boolean;
  readonly enumName?: string | undefined;
  readonly columnRules?: FieldRules;
  /** The dialect's, where the database is known. */
  readonly foldName?: ((name: string) => string) | undefined;
};

/** Checks each column, and that together they can hold the enum. */
export const checkPlaces = (
  { schema, columns = [] }: Places,
  { isFlags, enumName, columnRules, foldName = (name) => name }: PlaceContext,
): void => {
  checkArray(columns, 'list of columns');
  const seen = new Set<string>();
  for (const column of columns) {
    checkColumn(column, columnRules);
    const input = column.column;
    if (column.array && isFlags) {
      fail({
        code: 'INVALID_ARGUMENT',
        problem: `The column ${show(input)} is declared as an array, but a set of flags is one integer.`,
        expected: 'a column for flags without the array option',
        resolution: 'Leave out array, or --array.',
        enumName,
        input,
      });
    }
    // Listed twice, a column would be converted twice.
    const id = foldName(JSON.stringify([column.schema ?? schema, column.table, column.column]));
    if (seen.has(id)) {
      fail({
        code: 'INVALID_ARGUMENT',
        problem: `The column ${show(input)} of ${show(column.table)} is listed twice.`,
        expected: 'each column once',
        resolution: 'Remove one of the two.',
        enumName,
        input,
      });
    }
    seen.add(id);
  }
};

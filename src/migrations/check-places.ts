import { badArgument, checkArray, checkOptions } from '../core/arguments.js';
import { fail } from '../core/error.js';
import { isText } from '../core/guards.js';
import { show } from '../core/wording.js';
import type { SqlDialect } from '../dialects/dialect.js';
import { folded } from '../dialects/sqlite/migration/text.js';
import type { EnumSnapshot } from '../snapshots/snapshot-format.js';
import type { Column, Places } from '../storage/places.js';
import { columnRules } from '../storage/read-places.js';

const checkColumn = (column: Column, { kind }: EnumSnapshot): void => {
  checkOptions(column, { ...columnRules, definitions: 'any' });
  const { definitions = [] } = column;
  checkArray(definitions, 'list of definitions');
  for (const script of definitions)
    if (!isText(script)) badArgument(script, 'definition', 'a string of SQL');
  if (column.array && kind === 'flags') {
    fail({
      code: 'INVALID_ARGUMENT',
      problem: `The column ${show(column.column)} is declared as an array, but a set of flags is one integer.`,
      expected: 'a column for flags without the array option',
      resolution: 'Leave out array, or --array.',
      input: column.column,
    });
  }
};

/** Listed twice, a column would be converted twice. */
const checkDistinct = (dialect: SqlDialect, { schema, columns = [] }: Places): void => {
  const seen = new Set<string>();
  for (const { table, column, schema: own = schema } of columns) {
    const place = JSON.stringify([own, table, column]);
    if (seen.size < seen.add(dialect.name === 'sqlite' ? folded(place) : place).size) continue;
    fail({
      code: 'INVALID_ARGUMENT',
      problem: `The column ${show(column)} of ${show(table)} is listed twice.`,
      expected: 'each column once',
      resolution: 'Remove one of the two.',
      input: column,
    });
  }
};

export const checkPlaces = (dialect: SqlDialect, places: Places, snapshot: EnumSnapshot): void => {
  const { type, schema, columns = [] } = places;
  checkArray(columns, 'list of columns');
  for (const column of columns) checkColumn(column, snapshot);
  const foreign = type ?? schema ?? columns.find((column) => column.schema !== undefined)?.schema;
  if (dialect.name === 'sqlite' && foreign !== undefined) {
    fail({
      code: 'INVALID_ARGUMENT',
      problem: `${show(foreign)} is given as a ${type === undefined ? 'schema' : 'native type'}, which SQLite does not have.`,
      expected: 'only tables and columns',
      resolution: 'Leave it out, or choose the dialect postgres.',
      input: foreign,
    });
  }
  const listing = columns.find(({ sqlType }) => sqlType === 'enum');
  if (listing && dialect.name !== 'mysql' && type === undefined) {
    fail({
      code: 'INVALID_ARGUMENT',
      problem: `The column ${show(listing.column)} is declared with the SQL type enum, which only MySQL has.`,
      expected: `a type that ${dialect.name} has`,
      resolution:
        'Choose the dialect mysql or another SQL type. Give a native PostgreSQL type as type, or --type.',
      input: listing.sqlType,
    });
  }
  if (type === undefined && columns.length === 0) {
    fail({
      code: 'INVALID_ARGUMENT',
      problem: 'Nothing says where the enum is stored.',
      expected: 'a native type, or at least one column',
      resolution: 'Pass columns: [{ table, column }], or the name of a PostgreSQL enum as type.',
    });
  }
  checkDistinct(dialect, places);
};

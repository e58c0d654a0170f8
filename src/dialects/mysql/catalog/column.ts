import type { Column } from '../../../storage/places.js';
import { signedRange, type LiveCheck, type LiveColumn, type Query } from '../../catalog.js';
import { identifier } from '../../sql/text.js';
import { termsQuery } from '../check-terms.js';
import { mysql } from '../dialect.js';
import { asText, DEFAULT_SQL, isConstant, onColumn, tableOf } from '../migration/catalog.js';

const BITS: Readonly<Record<string, number>> = {
  tinyint: 8,
  smallint: 16,
  mediumint: 24,
  int: 32,
  bigint: 64,
};
const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', 0: '\0' };
const QUOTED = /'(?:[^'\\]|\\.|'')*'|`(?:[^`]|``)*`/gs;
const NO_SUCH_COLUMN = 1054;
const NO_SUCH_TABLE = 1146;

const labelsIn = (type: string): string[] =>
  (type.match(QUOTED) ?? []).map((label) =>
    label
      .slice(1, -1)
      .replace(/\\(.)|''/gs, (_, letter: string = "'") => ESCAPES[letter] ?? letter),
  );

type ShownCheck = { readonly name: string; readonly clause: string; readonly columns: string[] };

/** From SHOW CREATE TABLE, since the catalog shows no CHECK to a user who may only read. */
const checksUsing = async (query: Query, column: Column): Promise<ShownCheck[]> => {
  const [{ 'Create Table': definition = '' } = {}] = await query(
    `SHOW CREATE TABLE ${tableOf(column)}`,
  );
  const namesIn = (sql: string): string[] =>
    (sql.match(QUOTED) ?? [])
      .filter((quoted) => quoted.startsWith('`'))
      .map((quoted) => quoted.slice(1, -1).replaceAll('``', '`'));
  // Blanks out names and text, which could hold the word CHECK or a line break.
  const masked = definition.replace(QUOTED, (quoted) => '_'.repeat(quoted.length));
  return (
    Array.from(masked.matchAll(/(?<= CHECK )\(.*\)(?=,?$)/gm), ({ index, 0: { length } }) => {
      const clause = definition.slice(index, index + length);
      // Its line starts with its name, or with the column that MariaDB names it after.
      const [name = ''] = namesIn(definition.slice(masked.lastIndexOf('\n', index), index));
      const columns = Array.from(new Set(namesIn(clause.toLowerCase())));
      return { name, clause, columns };
    })
      .filter(({ columns }) => columns.includes(column.column.toLowerCase()))
      // MariaDB adds json_valid to every JSON column.
      .filter(({ clause }) => !/^\(json_valid\([^(]*$/.test(clause))
  );
};

export const describeChecks = async (query: Query, column: Column): Promise<LiveCheck[]> => {
  const described: LiveCheck[] = [];
  for (const { name, clause } of await checksUsing(query, column)) {
    const rows = await query(termsQuery(asText(mysql.textLiteral(clause)), column));
    described.push({ name, terms: rows.map(({ term = '' }) => term) });
  }
  return described;
};

/** Beside an ENUM a number is the position of a label, which the text of a member cannot stand for. */
const usesPositions = (check: string): boolean => /\b\d/.test(check.replace(QUOTED, ''));

/** The catalog leaves out what the user may not read, so only a query tells that from absence. */
const exists = (query: Query, column: Column): Promise<boolean> =>
  query(`SELECT ${identifier(mysql, column.column)} FROM ${tableOf(column)} LIMIT 0`).then(
    () => true,
    (error: { errno?: number }) =>
      error.errno === NO_SUCH_COLUMN || error.errno === NO_SUCH_TABLE
        ? false
        : Promise.reject(error),
  );

export const describeColumn = async (
  query: Query,
  column: Column,
): Promise<LiveColumn | undefined> => {
  if (!(await exists(query, column))) return undefined;
  const [row = {}] = await query(`SELECT COLUMN_TYPE AS type, DATA_TYPE AS data_type,
  CHARACTER_SET_NAME AS charset, COLLATION_NAME AS collation, NUMERIC_PRECISION AS digits,
  CHARACTER_MAXIMUM_LENGTH AS length, ${DEFAULT_SQL} AS default_sql, ${isConstant(asText(DEFAULT_SQL))} AS is_constant
FROM information_schema.COLUMNS WHERE ${onColumn(column)}`);
  const { type = '', data_type: dataType = '', length, charset = 'utf8mb4', collation } = row;
  const isBit = dataType === 'bit';
  const bits = isBit ? Number(row.digits) : BITS[dataType];
  const category = bits ? 'integer' : /decimal|float|double/.test(dataType) ? 'number' : 'other';
  const isUnsigned = isBit || type.includes('unsigned');
  const defaultSql = row.default_sql?.replace(
    /^b'([01]+)'$/,
    (_, digits: string) => `${BigInt(`0b${digits}`)}`,
  );
  const checks = (await checksUsing(query, column))
    .filter(({ columns }) => columns.length === 1)
    .map(({ clause }) => clause);
  return {
    type,
    category,
    isArray: undefined,
    range: bits ? (isUnsigned ? [0n, (1n << BigInt(bits)) - 1n] : signedRange(bits)) : undefined,
    length: /char/.test(dataType) ? Number(length) : undefined,
    labels: dataType === 'enum' ? labelsIn(type) : undefined,
    hasExpectedType: false,
    defaultSql,
    computesDefault: row.is_constant === '0' && defaultSql === row.default_sql,
    formatsNumbers: isBit || (category !== 'other' && type.includes('zerofill')),
    checks: dataType === 'enum' ? checks.filter((check) => !usesPositions(check)) : checks,
    cast: (literal) =>
      category === 'other'
        ? `CONVERT(${literal} USING ${charset})${collation ? ` COLLATE ${collation}` : ''}`
        : literal,
  };
};

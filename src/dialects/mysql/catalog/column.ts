import type { Column } from '../../../storage/places.js';
import { signedRange, type LiveColumn, type Query } from '../../catalog.js';
import { identifier } from '../../sql/text.js';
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

/** From SHOW CREATE TABLE, since the catalog shows no CHECK to a user who may only read. */
const checksIn = (definition: string, column: string): string[] => {
  const name = identifier(mysql, column).toLowerCase();
  // Blanks out names and text, which could hold the word CHECK or a line break.
  const masked = definition.replace(QUOTED, (quoted) => '_'.repeat(quoted.length));
  return Array.from(masked.matchAll(/(?<= CHECK )\(.*\)(?=,?$)/gm))
    .map(({ index, 0: clause }) => definition.slice(index, index + clause.length))
    .filter((clause) => {
      const names = (clause.match(QUOTED) ?? []).filter((quoted) => quoted.startsWith('`'));
      // MariaDB adds json_valid to every JSON column.
      return (
        !/^\(json_valid\([^(]*$/.test(clause) &&
        names.length > 0 &&
        names.every((each) => each.toLowerCase() === name)
      );
    });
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
  const [shown] = await query(`SHOW CREATE TABLE ${tableOf(column)}`);
  const { type = '', data_type: dataType = '', length, charset = 'utf8mb4', collation } = row;
  const isBit = dataType === 'bit';
  const bits = isBit ? Number(row.digits) : BITS[dataType];
  const category = bits ? 'integer' : /decimal|float|double/.test(dataType) ? 'number' : 'other';
  const isUnsigned = isBit || type.includes('unsigned');
  const defaultSql = row.default_sql?.replace(
    /^b'([01]+)'$/,
    (_, digits: string) => `${BigInt(`0b${digits}`)}`,
  );
  const checks = checksIn(shown?.['Create Table'] ?? '', column.column);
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

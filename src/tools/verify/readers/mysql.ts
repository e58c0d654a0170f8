import { mysql } from '../../../dialects/mysql/dialect.js';
import {
  asText,
  DEFAULT_SQL,
  isConstant,
  onColumn,
  tableOf,
} from '../../../dialects/mysql/migration/catalog.js';
import { appliedWord, marksOf, pendingPrefix } from '../../../dialects/mysql/migration/marks.js';
import { identifier } from '../../../dialects/sql/text.js';
import type { LockedColumn } from '../../lock/entry.js';
import type { Query } from '../connection.js';
import { signedRange, type Reader } from './reader.js';

const BITS: Readonly<Record<string, number>> = {
  tinyint: 8,
  smallint: 16,
  mediumint: 24,
  int: 32,
  bigint: 64,
};
const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', 0: '\0' };
const QUOTED = /'(?:[^'\\]|\\.|'')*'|`(?:[^`]|``)*`/gs;
const [NO_SUCH_COLUMN, NO_SUCH_TABLE] = [1054, 1146];

const labelsIn = (type: string): string[] =>
  (type.match(QUOTED) ?? []).map((label) =>
    label
      .slice(1, -1)
      .replace(/\\(.)|''/gs, (_, letter: string = "'") => ESCAPES[letter] ?? letter),
  );

/** From SHOW CREATE TABLE, since the catalog shows no CHECK to a user who may only read. */
const checksIn = (definition: string, column: string): string[] => {
  const name = identifier(mysql, column).toLowerCase();
  const masked = definition.replace(QUOTED, (quoted) => '_'.repeat(quoted.length));
  return [...masked.matchAll(/ CHECK (\(.*\)),?$/gm)]
    .map(({ index, 1: clause = '' }) => definition.slice(index + 7, index + 7 + clause.length))
    .filter((clause) => {
      const names = (clause.match(QUOTED) ?? []).filter((quoted) => quoted.startsWith('`'));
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
const exists = (query: Query, column: LockedColumn): Promise<boolean> =>
  query(`SELECT ${identifier(mysql, column.column)} FROM ${tableOf(column)} LIMIT 0`).then(
    () => true,
    (error: { errno?: number }) =>
      error.errno === NO_SUCH_COLUMN || error.errno === NO_SUCH_TABLE
        ? false
        : Promise.reject(error),
  );

export const reader: Reader = {
  begin: (milliseconds) => [
    'SET NAMES utf8mb4',
    `SET SESSION sql_mode = '', sql_quote_show_create = 1, lock_wait_timeout = ${Math.ceil(milliseconds / 1000)}
  /*M! , max_statement_time = ${milliseconds / 1000} */ /*!50708 , max_execution_time = ${milliseconds} */`,
    'START TRANSACTION READ ONLY',
  ],

  async describe(query, column) {
    if (!(await exists(query, column))) return undefined;
    const [row = {}] = await query(`SELECT COLUMN_TYPE AS type, DATA_TYPE AS data_type,
  CHARACTER_SET_NAME AS charset, COLLATION_NAME AS collation, NUMERIC_PRECISION AS digits,
  CHARACTER_MAXIMUM_LENGTH AS length, ${DEFAULT_SQL} AS default_sql, ${isConstant(asText(DEFAULT_SQL))} AS is_constant
FROM information_schema.COLUMNS WHERE ${onColumn(column)}`);
    const [shown] = await query(`SHOW CREATE TABLE ${tableOf(column)}`);
    const { type = '', data_type: dataType = '', length, charset = 'utf8mb4', collation } = row;
    const isBit = dataType === 'bit';
    const bits = isBit ? Number(row.digits) : BITS[dataType];
    const sort = bits ? 'integer' : /decimal|float|double/.test(dataType) ? 'number' : 'other';
    const isUnsigned = isBit || type.includes('unsigned');
    const defaultSql = row.default_sql?.replace(
      /^b'([01]+)'$/,
      (_, digits: string) => `${BigInt(`0b${digits}`)}`,
    );
    const checks = checksIn(shown?.['Create Table'] ?? '', column.column);
    return {
      type,
      sort,
      isArray: undefined,
      range: bits ? (isUnsigned ? [0n, (1n << BigInt(bits)) - 1n] : signedRange(bits)) : undefined,
      length: /char/.test(dataType) ? Number(length) : undefined,
      labels: dataType === 'enum' ? labelsIn(type) : undefined,
      hasLockedType: false,
      defaultSql,
      computesDefault: row.is_constant === '0' && defaultSql === row.default_sql,
      disguisesNumbers: isBit || (sort !== 'other' && type.includes('zerofill')),
      checks: dataType === 'enum' ? checks.filter((check) => !usesPositions(check)) : checks,
      cast: (literal) =>
        sort === 'other'
          ? `CONVERT(${literal} USING ${charset})${collation ? ` COLLATE ${collation}` : ''}`
          : literal,
    };
  },

  async progress(query, column) {
    const [{ marks = '' } = {}] = await query(`SELECT ${marksOf(column)} AS marks`);
    if (marks.includes(pendingPrefix(column))) return 'begun';
    return marks.includes(appliedWord(column, column.mark ?? '')) ? 'done' : 'missing';
  },

  text: (value) => `CAST(CONVERT(${value} USING utf8mb4) AS BINARY)`,
  items: (list) => ({
    from: `JSON_TABLE(IF(IF(JSON_VALID(${list}), JSON_TYPE(${list}), NULL) = 'ARRAY', CAST(${list} AS CHAR),
  CAST(JSON_ARRAY(CONCAT('not a list: ', ${list})) AS CHAR)), '$[*]' COLUMNS (item JSON PATH '$')) AS items`,
    item: "IF(JSON_TYPE(items.item) = 'NULL', NULL, JSON_UNQUOTE(items.item))",
  }),
};

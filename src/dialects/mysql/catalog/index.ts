import type { Catalog } from '../../catalog.js';
import { exactItem } from '../../sql/expressions.js';
import { checkSpelling } from '../check-terms.js';
import { mysql } from '../dialect.js';
import { tableOf } from '../migration/catalog.js';
import { appliedWord, marksOf, pendingPrefix } from '../migration/marks.js';
import { collationFaults } from './collation.js';
import { describeChecks, describeColumn } from './column.js';
import { prepareUrl } from './url.js';

export const catalog: Catalog = {
  urlSchemes: ['mysql:', 'mariadb:'],
  isFile: false,
  prepareUrl,
  driverPackages: 'mysql2 or mariadb',
  errorCodes: {
    timeout: /^(1205|1969|3024)$/,
    loginRefused: /^(1045|1698)$/,
    noDatabase: /^1049$/,
    noPermission: /^(1044|114[23])$/,
  },

  begin: (milliseconds) => [
    'SET NAMES utf8mb4',
    `SET SESSION sql_mode = '', sql_quote_show_create = 1, lock_wait_timeout = ${Math.ceil(milliseconds / 1000)}
  /*M! , max_statement_time = ${milliseconds / 1000} */ /*!50708 , max_execution_time = ${milliseconds} */`,
    'START TRANSACTION READ ONLY',
  ],
  describeColumn,
  describeChecks,
  checkSpelling,
  collationFaults,

  async migrationState(query, column, mark) {
    const [{ marks = '' } = {}] = await query(`SELECT ${marksOf(column)} AS marks`);
    if (marks.includes(pendingPrefix(column))) return 'begun';
    if (mark === undefined) return 'missing';
    // Only the definition shows a plain script's marks to a user who may only read.
    const [shown] = await query(`SHOW CREATE TABLE ${tableOf(column)}`);
    const definition = shown?.['Create Table'] ?? '';
    return `${marks} ${definition}`.includes(appliedWord(column, mark)) ? 'done' : 'missing';
  },

  asExactText: (value) => exactItem(mysql, 'text', value),
  listItems: (list) => ({
    from: `JSON_TABLE(IF(IF(JSON_VALID(${list}), JSON_TYPE(${list}), NULL) = 'ARRAY', CAST(${list} AS CHAR),
  CAST(JSON_ARRAY(CONCAT('not a list: ', ${list})) AS CHAR)), '$[*]' COLUMNS (item JSON PATH '$')) AS items`,
    item: "IF(JSON_TYPE(items.item) = 'NULL', NULL, JSON_UNQUOTE(items.item))",
  }),
  checksListItems: true,
  hiddenCharacters: {
    pattern: /[^\0-\uffff]/gu,
    explanation: 'MySQL shows each emoji in a label or a default as "?"',
  },
};

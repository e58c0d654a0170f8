import type { Catalog } from '../../catalog.js';
import { exactItem } from '../../sql/expressions.js';
import { mysql } from '../dialect.js';
import { appliedWord, marksOf, pendingPrefix } from '../migration/marks.js';
import { collationFaults } from './collation.js';
import { describeColumn } from './column.js';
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
  collationFaults,

  async migrationState(query, column, mark) {
    const [{ marks = '' } = {}] = await query(`SELECT ${marksOf(column)} AS marks`);
    if (marks.includes(pendingPrefix(column))) return 'begun';
    return marks.includes(appliedWord(column, mark ?? '')) ? 'done' : 'missing';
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
